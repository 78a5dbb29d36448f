// Owns Espruino's clock and timers. Nothing calls setTime, so this clock never jumps.
import { round } from "../maths.ts";

/** Seconds since boot, on the scale that stamps pin edges. */
export const uptimeS = getTime;
export const startTimer = setTimeout;
export const stopTimer = clearTimeout;

/** Whole milliseconds since boot, so that deadlines counted from it compare exactly. */
export function nowMs(): number {
  return round(uptimeS() * 1000);
}
