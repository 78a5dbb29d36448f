// The files that ship beside the CLI, in a checkout and in an installed package alike.

import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

// This code runs as dist/cli.js, or from src/cli/ under the tests.
const ROOT = new URL(import.meta.url.endsWith(".ts") ? "../../" : "../", import.meta.url);

const inPackage = (path: string): string => fileURLToPath(new URL(path, ROOT));

function built(path: string): string {
  const file = inPackage(path);
  if (!existsSync(file)) throw new Error(`${file} is missing: run "npm run build"`);
  return file;
}

export function readFirmware(): string {
  return readFileSync(built("dist/firmware.js"), "latin1");
}

export function webFolder(): string {
  return built("dist/web");
}

export function uploaderFile(): string {
  return built("dist/uploader.js");
}
