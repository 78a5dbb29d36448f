import { readdirSync, readFileSync } from "node:fs";
import { describe } from "vitest";
import { onBothEngines } from "./engines.js";
import { readFirmware } from "./firmware.js";
import { parseScenarios } from "./scenario/parse.js";
import { runScenario } from "./scenario/run.js";

/** Makes two tests, one for each engine, of every scenario in the folder's `.txt` files. */
export function describeScenarios(folderUrl) {
  const firmware = readFirmware();
  const files = readdirSync(folderUrl, { recursive: true }).filter((file) => file.endsWith(".txt"));
  for (const file of files.sort()) {
    const scenarios = parseScenarios(readFileSync(new URL(file, folderUrl), "utf8"), file);
    describe(file, () =>
      onBothEngines(({ engine, it }) => {
        for (const scenario of scenarios) {
          it(scenario.title, () => void runScenario(scenario, { firmware, engine }));
        }
      }),
    );
  }
}
