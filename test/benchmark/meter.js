import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";

/** The project's rule of thumb for an nRF52840. Times made with it are estimates. */
export const INSTRUCTIONS_PER_MS = 32_000;

const CALLGRIND = [
  "valgrind",
  "--tool=callgrind",
  "--callgrind-out-file=count",
  "--separate-threads=yes",
  "--separate-recs=1",
  "--dump-line=no",
  // The driver calls these two functions on each side of a shim.
  "--zero-before=jswrap_espruino_reverseByte",
  "--dump-before=jswrap_espruino_HSBtoRGB",
];

/**
 * Counts, with callgrind, the instructions that the real interpreter spends in the script between
 * one call to the board and the next, and holds the virtual processor for as long.
 */
export class Meter {
  #dumps = 0;
  #shimExcess = 0;
  #callbackExcess = 0;

  /** `spend(ms, call)` is told of each stretch of script, and the call that ends it, if any. */
  constructor(spend) {
    this.spend = spend;
  }

  /** Counts are three times as quick to get from a copy without debugging information. */
  commandFor(binary) {
    const script = `strip -g -o espruino "$0" || cp "$0" espruino; LD_BIND_NOW=1 exec "$@"`;
    return ["sh", "-c", script, binary, ...CALLGRIND, "./espruino"];
  }

  /** Measures what a shim costs beyond a native call, and a callback's markers. */
  calibrate(link) {
    this.#dumps = 0;
    const count = (request, stretches) => {
      let total = 0;
      for (let left = stretches; left > 0; left--, request = "") {
        link.send(request);
        link.receive();
        total += this.#read(link);
      }
      return total;
    };
    this.#shimExcess = count("calibrate(emptyShim)", 2) - count("calibrate(isNaN)", 1);
    this.#callbackExcess = count("call(isNaN,[])", 1);
  }

  charge(link, message) {
    const excess = message.args ? this.#shimExcess : this.#callbackExcess;
    this.spend(Math.max(0, this.#read(link) - excess) / INSTRUCTIONS_PER_MS, message);
  }

  #read(link) {
    const file = join(link.folder, `count.${++this.#dumps}-01`);
    const total = /^totals: (\d+)/m.exec(readFileSync(file, "latin1"))[1];
    rmSync(file);
    return Number(total);
  }
}
