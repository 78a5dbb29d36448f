/** An exception that Espruino itself would throw, and that the script may catch. */
export class EspruinoError extends Error {}

/** Stops the simulation, whatever the script would catch. */
export class SimulatorError extends Error {}

/** The script used something that the virtual DK cannot vouch for. */
export class NotModelledError extends SimulatorError {
  constructor(what: string) {
    super(`The virtual DK does not model ${what}`);
  }
}

/** Unwinds a script whose processor has stopped: the power is gone, or it hangs. */
export const HALT = new Error("The processor has stopped");
