import { describe } from "vitest";
import { onBothEngines } from "./engines.js";
import { readFirmware } from "./firmware.js";
import { readScenarios } from "./scenario/read.js";
import { runScenario } from "./scenario/run.js";

/** Makes two tests, one for each engine, of every scenario in the folder's `.txt` files. */
export function describeScenarios(folderUrl) {
  const firmware = readFirmware();
  for (const { file, scenarios } of readScenarios(folderUrl)) {
    describe(file, () =>
      onBothEngines(({ engine, it }) => {
        for (const scenario of scenarios) {
          it(scenario.title, () => void runScenario(scenario, { firmware, engine }));
        }
      }),
    );
  }
}
