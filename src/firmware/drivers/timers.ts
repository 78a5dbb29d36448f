// Owns Espruino's clock and timers. Nothing calls setTime, so this clock never jumps.
import { round } from "../maths.ts";

/** The chip's clock in seconds, on the scale that stamps pin edges. */
export const uptimeS = getTime;
export const startTimer = setTimeout;
export const stopTimer = clearTimeout;

/** The same in whole milliseconds, so that deadlines counted from it compare exactly. */
export function nowMs(): number {
  return round(uptimeS() * 1000);
}

/** The clock runs on through a watchdog reset or `load()`, so this need not be near 0. */
export const bootMs = nowMs();
