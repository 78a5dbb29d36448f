// A race's finishes, in the form that Sailwave imports.

import { toCsv } from "./csv.ts";
import type { Finish, FleetStart, Race } from "./races.ts";

const DAY_SECONDS = 86_400;

/** `elapsed` is RaceNo, SailNo, Elapsed; `times` is RaceNo, SailNo, Start, Finish. */
export type ResultsForm = "elapsed" | "times";

export interface Results {
  csv: string;
  /** What the scorer should know before importing. */
  warnings: string[];
}

/** The start that a boat's time counts from, if that can be known. */
export function startOf(race: Race, finish: Finish): FleetStart | undefined {
  const earlier = race.starts.filter((start) => start.offsetSeconds <= finish.elapsedSeconds);
  if (finish.fleet !== undefined) return earlier.find((start) => start.fleet === finish.fleet);
  // A lone start with a later number means that the log has lost the ones before it.
  return earlier.length === 1 && earlier[0].fleet === 1 ? earlier[0] : undefined;
}

export function results(race: Race, form: ResultsForm = "elapsed"): Results {
  const header = form === "elapsed" ? ["Elapsed"] : ["Start", "Finish"];
  const cells = form === "elapsed" ? elapsedCells : timeCells;
  const rows = race.finishes.map((finish) => [race.number, finish.sail, ...cells(race, finish)]);
  return { csv: toCsv([["RaceNo", "SailNo", ...header], ...rows]), warnings: warningsFor(race) };
}

/** Whole seconds only: Sailwave reads a decimal point as one more separator. */
export function hoursMinutesSeconds(wholeSeconds: number): string {
  return [wholeSeconds / 3600, (wholeSeconds / 60) % 60, wholeSeconds % 60]
    .map((part) => String(Math.floor(part)).padStart(2, "0"))
    .join(":");
}

function sailedSeconds(finish: Finish, start?: FleetStart): number {
  const tenths = Math.round((finish.elapsedSeconds - (start?.offsetSeconds ?? 0)) * 10);
  return Math.round(tenths / 10);
}

function elapsedCells(race: Race, finish: Finish): string[] {
  const start = startOf(race, finish);
  return [start ? hoursMinutesSeconds(sailedSeconds(finish, start)) : ""];
}

function timeCells(race: Race, finish: Finish): string[] {
  if (race.originMs === undefined) {
    throw new Error(`race ${race.number} has only elapsed times: the board's clock was not set`);
  }
  const start = startOf(race, finish);
  const originSeconds = (race.originMs / 1000) % DAY_SECONDS;
  const startSeconds = Math.round(originSeconds + (start?.offsetSeconds ?? 0));
  // Counted from the rounded start, so that both forms give the same elapsed time.
  const finishSeconds = startSeconds + sailedSeconds(finish, start);
  if (finishSeconds >= DAY_SECONDS) {
    throw new Error(`race ${race.number} ran past midnight: use its elapsed times`);
  }
  return [start ? hoursMinutesSeconds(startSeconds) : "", hoursMinutesSeconds(finishSeconds)];
}

function warningsFor(race: Race): string[] {
  const { number, finishes } = race;
  const warnings: string[] = [];
  const warnOf = (problem: string, applies: (finish: Finish, place: number) => boolean): void => {
    const names = finishes.flatMap((finish, place) =>
      applies(finish, place) ? [finish.sail || `finish ${place + 1}`] : [],
    );
    if (names.length > 0) warnings.push(`${problem}: ${[...new Set(names)].join(", ")}`);
  };
  if (race.abandoned) warnings.push(`race ${number} was abandoned`);
  if (finishes.length === 0) warnings.push(`race ${number} has no finishes`);
  warnOf("no sail number", ({ sail }) => !sail);
  warnOf("finished more than once", ({ sail }, place) =>
    finishes.slice(0, place).some((other) => sail && other.sail === sail),
  );
  warnOf("fleet not known", (finish) => finish.fleet === undefined && !startOf(race, finish));
  warnOf("its fleet had not started", (finish) => !!finish.fleet && !startOf(race, finish));
  return warnings;
}
