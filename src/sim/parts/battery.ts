import type { Random } from "../random.ts";

export const VDD_VOLTS = 3;
/** The 100k/20k divider. */
const DIVIDER = 6;

/** The 12 V battery, as the sense input sees it. */
export class Battery {
  /** Unset, the divider is not wired and the input floats. */
  volts: number | undefined;
  /** How far the horn's current pulls it down. */
  hornSagVolts = 1.5;
  /** A reading is off by up to this much either way. */
  noiseVolts = 0.02;
  /** A floating input reads anything from 0 V up to this, at the pin. */
  floatingVolts = 0.5;
  hornOn = false;

  constructor(private readonly random: Random) {}

  pinVolts(): number {
    if (this.volts === undefined) return this.random.fraction() * this.floatingVolts;
    const noise = (2 * this.random.fraction() - 1) * this.noiseVolts;
    return Math.max(0, this.volts - (this.hornOn ? this.hornSagVolts : 0) + noise) / DIVIDER;
  }
}
