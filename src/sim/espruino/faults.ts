import { EspruinoError } from "../errors.ts";
import type { Fault, FaultMoment } from "../types.ts";

/** An exception or a hang that waits for its moment to strike the script. */
export class Faults {
  private fault: Fault = "exception";
  private moment: FaultMoment | undefined;
  private callsLeft = 0;

  constructor(private readonly hang: () => never) {}

  get wantsCallback(): boolean {
    return this.moment === "now";
  }

  arm(fault: Fault, moment: FaultMoment): void {
    this.fault = fault;
    this.moment = moment;
    this.callsLeft = typeof moment === "object" ? moment.atCall : 0;
  }

  disarm(): void {
    this.moment = undefined;
    this.callsLeft = 0;
  }

  strikeCallback(): void {
    if (this.moment === "next callback") this.strike();
  }

  strikeCall(): void {
    if (this.callsLeft && !--this.callsLeft) this.strike();
  }

  strike(): never {
    this.disarm();
    if (this.fault === "hang") this.hang();
    throw new EspruinoError("injected fault");
  }
}
