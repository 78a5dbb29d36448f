// A sequence drawn to scale: time runs to the right, with a lane for the horn and each light.

import { type Signal, SILENT } from "../../client/sequence.ts";
import { formatDuration } from "../../sheets/duration.ts";

const LABEL_COLUMNS = 9;

export interface Chart {
  axis: string;
  horn: string;
  lights: string[];
  /** Where a time falls in any of those lines. */
  columnOf(atS: number): number;
}

export function drawChart(signals: Signal[], columns: number): Chart {
  const width = columns - LABEL_COLUMNS;
  const firstS = signals[0].atS;
  const spanS = signals[signals.length - 1].atS - firstS || 1;
  const placeOf = (atS: number): number => Math.round(((atS - firstS) / spanS) * (width - 1));

  const horn = Array<string>(width).fill("·");
  const lights = [0, 1, 2].map(() => Array<string>(width).fill("·"));
  for (const signal of signals) {
    const place = placeOf(signal.atS);
    if (signal.horn !== SILENT) horn[place] = "┃";
    lights.forEach((lane, light) => lane.fill(signal.lights[light] === "1" ? "━" : "·", place));
  }
  const line = (label: string, cells: string[]): string =>
    label.padEnd(LABEL_COLUMNS) + cells.join("");
  return {
    axis: line("", axisOf(signals, width, placeOf)),
    horn: line("Horn", horn),
    lights: lights.map((lane, light) => line(`Light ${light + 1}`, lane)),
    columnOf: (atS) => LABEL_COLUMNS + placeOf(atS),
  };
}

/** Labels as many signals as have room: the start and the two ends first. */
function axisOf(signals: Signal[], width: number, placeOf: (atS: number) => number): string[] {
  const axis = Array<string>(width).fill(" ");
  const times = signals.map(({ atS }) => atS);
  for (const atS of [0, times[times.length - 1], ...times]) {
    const label = `${atS > 0 ? "+" : ""}${formatDuration(Math.abs(atS))}`;
    const from = Math.min(placeOf(atS), width - label.length);
    const room = axis.slice(Math.max(from - 1, 0), from + label.length + 1);
    if (room.every((cell) => cell === " ")) axis.splice(from, label.length, ...label);
  }
  return axis;
}
