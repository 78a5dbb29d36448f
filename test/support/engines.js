import { afterEach, describe, it } from "vitest";
import { hostEngine } from "../../src/sim/espruino/host-engine.ts";
import { ESPRUINO_BIN, realEngine } from "./real/engine.js";
import { closeLinks } from "./real/link.js";

export const NO_ESPRUINO = "set ESPRUINO_BIN to a Linux build of Espruino to run this";

/** Defines tests that need the real interpreter. Without it, each is skipped with the reason. */
export function onRealInterpreter(define) {
  const title = ESPRUINO_BIN
    ? "on the real interpreter"
    : `on the real interpreter (${NO_ESPRUINO})`;
  describe(title, () => {
    afterEach(closeLinks);
    const skip = (name) => it(name, (context) => context.skip(NO_ESPRUINO));
    define({ engine: realEngine(), it: ESPRUINO_BIN ? it : skip });
  });
}

/** Defines the same tests twice. `define` passes `engine` to each `VirtualDK`, and uses `it`. */
export function onBothEngines(define) {
  describe("on the virtual DK", () => define({ engine: hostEngine, it }));
  onRealInterpreter(define);
}
