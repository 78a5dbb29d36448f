import type { VirtualDK } from "./dk.ts";

/** After a longer gap (a hidden tab, a laptop asleep) the board goes on from where it was. */
const LONGEST_GAP_MS = 2000;

export interface PaceOptions {
  /** Virtual time for each unit of real time. */
  speed?: number;
  /** Real time between steps. */
  stepMs?: number;
  /** Called after each step. */
  onStep?: () => void;
}

export interface Pace {
  /** May be changed at any time; 0 pauses. */
  speed: number;
  /** Brings the board up to the present, so that an input is dated when it happens. */
  catchUp(): void;
  stop(): void;
}

/** Runs a virtual DK against real time. */
export function pace(dk: VirtualDK, { speed = 1, stepMs = 10, onStep }: PaceOptions = {}): Pace {
  let lastMs = performance.now();
  const timer = setInterval(() => {
    control.catchUp();
    onStep?.();
  }, stepMs);
  const control: Pace = {
    speed,
    catchUp() {
      const nowMs = performance.now();
      const passedMs = Math.min(nowMs - lastMs, LONGEST_GAP_MS);
      lastMs = nowMs;
      dk.advance(passedMs * control.speed);
    },
    stop: () => clearInterval(timer),
  };
  return control;
}
