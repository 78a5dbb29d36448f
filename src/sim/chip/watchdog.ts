import type { Agenda } from "../agenda.ts";

/** Once started, it keeps its period and runs until the chip is reset. */
export class Watchdog {
  periodMs = Infinity;
  /** Espruino feeds it between callbacks and while asleep. */
  automatic = false;
  bitesAtMs = Infinity;

  constructor(private readonly agenda: Agenda) {}

  enable(periodMs: number, automatic: boolean): void {
    this.automatic = automatic;
    if (this.periodMs !== Infinity) return;
    this.periodMs = periodMs;
    this.feed();
  }

  feed(): void {
    this.bitesAtMs = this.agenda.nowMs + this.periodMs;
  }

  feedIfAutomatic(): void {
    if (this.automatic) this.feed();
  }

  stop(): void {
    this.periodMs = this.bitesAtMs = Infinity;
    this.automatic = false;
  }
}
