// The only work that goes on when nothing else does: one look at the clock and the battery.
import { syncClock } from "../clock.ts";
import { openRtc } from "../drivers/ds3231.ts";
import { job, request } from "../drivers/scheduler.ts";
import { attempt } from "../faults.ts";
import { checkBattery } from "./battery.ts";
import { redraw } from "./display.ts";

const ROUND_MS = 15_000;

const roundJob = job(() => {
  request(roundJob, syncClock(ROUND_MS));
  if (attempt("battery", checkBattery)) redraw();
});

/** The clock is read at once, because the journal needs it to restore a race. */
export function beginRounds(): void {
  attempt("clock", openRtc);
  syncClock(ROUND_MS);
  request(roundJob);
}
