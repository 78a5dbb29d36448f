// Owns the interpreter itself: its REPL, Bluetooth, watchdog, randomness and exceptions.
import { resample } from "./inputs.ts";
import { allOff, forgetOutputTimer } from "./outputs.ts";
import { restartJobs } from "./scheduler.ts";
import { startTimer, stopTimer } from "./timers.ts";

const WATCHDOG_S = 2.8;
const LAST_REPLY_MS = 150;

/** Takes the board from the REPL, which would otherwise follow any phone that connects. */
export function takeBoard(): void {
  E.setConsole(null, { force: true });
  NRF.sleep();
  // Espruino's idle loop feeds it, so it costs no callback, and survives `repl` and `load()`.
  E.enableWatchdog(WATCHDOG_S, true);
}

/** Gives the board back to the REPL on one port, after a pause for the last reply to leave. */
export function releaseBoard(serial: Serial): void {
  startTimer(() => {
    allOff();
    stopTimer();
    clearWatch();
    Serial1.removeAllListeners("data");
    USB.removeAllListeners("data");
    E.removeAllListeners("errorFlag");
    process.removeAllListeners("uncaughtException");
    E.setConsole(serial, { force: true });
    NRF.wake();
  }, LAST_REPLY_MS);
}

/** Any timer may have died with the exception, so all are dropped; `recover` starts afresh. */
export function onException(recover: (error: unknown) => void): void {
  process.on("uncaughtException", (error) => {
    allOff();
    stopTimer();
    forgetOutputTimer();
    restartJobs();
    resample(true);
    recover(error);
  });
}

export function randomBelow(limit: number): number {
  return (E.hwRand() & 0x7fffffff) % limit;
}

export function espruinoVersion(): string {
  return process.version;
}

/** `used/total`, in blocks. A garbage collection would take too long. */
export function memoryUse(): string {
  const memory = process.memory(false);
  return memory.usage + "/" + memory.total;
}
