// The timeline's geometry: when each output is on, in seconds from the start.

import { blastsOf, type Signal } from "../../client/sequence.ts";
import type { Outputs } from "../../sim/types.ts";

export interface Span {
  fromS: number;
  toS: number;
}

export interface Lane {
  name: string;
  planned: Span[];
  traced: Span[];
}

const MARGIN = 0.04;
const LEAST_MARGIN_S = 5;
const MOST_TICKS = 6;
const TICK_STEPS_S = [10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400];

export function extentOf(signals: Signal[]): Span {
  const firstS = signals[0].atS;
  const lastS = signals[signals.length - 1].atS;
  const marginS = Math.max(LEAST_MARGIN_S, (lastS - firstS) * MARGIN);
  return { fromS: firstS - marginS, toS: lastS + marginS };
}

export function ticksOf({ fromS, toS }: Span): number[] {
  const stepS = TICK_STEPS_S.find((step) => (toS - fromS) / step < MOST_TICKS)!;
  const first = Math.ceil(fromS / stepS);
  return Array.from({ length: Math.floor(toS / stepS) - first + 1 }, (_, n) => (first + n) * stepS);
}

/** `changes` are the pins so far, with their times counted from the start. */
export function lanesOf(
  signals: Signal[],
  changes: (Outputs & { atS: number })[],
  nowS: number,
): Lane[] {
  const blasts = signals.flatMap(({ atS, horn }) =>
    blastsOf(horn).map(({ fromMs, toMs }) => ({
      fromS: atS + fromMs / 1000,
      toS: atS + toMs / 1000,
    })),
  );
  const lights = [0, 1, 2].map((index) => {
    const isLit = ({ lights }: { lights: string }): boolean => lights[index] === "1";
    return {
      name: `Light ${index + 1}`,
      planned: spansWhile(signals, isLit, Infinity),
      traced: spansWhile(changes, isLit, nowS),
    };
  });
  const traced = spansWhile(changes, ({ horn }) => horn, nowS);
  return [{ name: "Horn", planned: blasts, traced }, ...lights];
}

function spansWhile<Step extends { atS: number }>(
  steps: Step[],
  isOn: (step: Step) => boolean,
  endS: number,
): Span[] {
  const spans: Span[] = [];
  let open: Span | undefined;
  for (const step of steps) {
    if (isOn(step) && !open) {
      open = { fromS: step.atS, toS: endS };
      spans.push(open);
    } else if (!isOn(step) && open) {
      open.toS = step.atS;
      open = undefined;
    }
  }
  return spans;
}
