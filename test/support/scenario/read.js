import { readdirSync, readFileSync } from "node:fs";
import { parseScenarios } from "./parse.js";

/** The scenarios of each `.txt` file under a folder. */
export const readScenarios = (folderUrl) =>
  readdirSync(folderUrl, { recursive: true })
    .filter((file) => file.endsWith(".txt"))
    .sort()
    .map((file) => ({
      file,
      scenarios: parseScenarios(readFileSync(new URL(file, folderUrl), "utf8"), file),
    }));
