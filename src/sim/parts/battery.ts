import type { Random } from "../random.ts";

export const VDD_VOLTS = 3;
/** The 100k/20k divider. */
const DIVIDER = 6;
/** What is left against the chip's 13k pull-down: the divider is a source of 16.7k. */
const PULLED_DOWN = 13 / (13 + 100 / DIVIDER);

/** The 12 V battery, as the sense input sees it. */
export class Battery {
  /** Unset, the divider is not wired and the input floats. */
  volts: number | undefined;
  /** How far the horn's current pulls it down. */
  hornSagVolts = 1.5;
  /** A reading is off by up to this much either way. */
  noiseVolts = 0.02;
  hornOn = false;

  constructor(private readonly random: Random) {}

  /** A floating input reads anything at all, until the chip pulls it down. */
  pinVolts(pulledDown: boolean): number {
    if (this.volts === undefined) return pulledDown ? 0 : this.random.fraction() * VDD_VOLTS;
    const noise = (2 * this.random.fraction() - 1) * this.noiseVolts;
    const volts = Math.max(0, this.volts - (this.hornOn ? this.hornSagVolts : 0) + noise);
    return (volts / DIVIDER) * (pulledDown ? PULLED_DOWN : 1);
  }
}
