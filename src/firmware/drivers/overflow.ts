// Owns Espruino's error flags, which tell that its input queue, or the UART, has lost something.
import { FIRST, job, request } from "./scheduler.ts";
import { uptimeS } from "./timers.ts";

/** What came in before this uptime may have holes in it. */
export let lostS = 0;
let handledS = 0;
let recover: () => void;

const recoverJob = job(() => {
  if (handledS < lostS) recover();
  handledS = lostS;
});

/** Espruino's own event comes only after it has handed over the whole queue. */
export function checkOverflow(): void {
  // Reading the flags clears them, so that the next overflow is told too.
  const flags: string[] = E.getErrorFlags();
  if (flags.length && (flags.indexOf("FIFO_FULL") >= 0 || flags.indexOf("UART_OVERFLOW") >= 0)) {
    lostS = uptimeS();
    request(recoverJob, FIRST);
  }
}

export function onOverflow(listener: () => void): void {
  recover = listener;
  E.on("errorFlag", checkOverflow);
}
