// The latest race: its number, when its fleets started, and its finishes. Times here are steady
// time, which the DS3231 keeps true and setting the wall clock does not move.
import { steadyMs } from "../clock.ts";
import { nowMs } from "../drivers/timers.ts";
import { emit, STARTED } from "../events.ts";
import { tenths } from "../maths.ts";

const LONGEST_RACE_MS = 12 * 3600_000;
const MAX_CLOCKS = 9;
/** Race numbers begin again here, to fit a log record. */
const MAX_RACES = 9999;

export let race = 0;
export let fleetsStarted = 0;
export let startsMs: number[] = [];
export let lastFinish: { sail: string; elapsedMs: number } | undefined;

export function restoreRace(number: number, starts: number[]): void {
  race = number;
  startsMs = starts;
}

export function raceIsOn(): boolean {
  const elapsedMs = steadyMs(nowMs()) - startsMs[0];
  return elapsedMs > -1000 && elapsedMs < LONGEST_RACE_MS;
}

function timedWords(before: string | number, timeMs: number, after: string): string {
  return before + " " + tenths(timeMs) + after;
}

export function recordStart(fleet: number, atMs: number): void {
  const startMs = steadyMs(atMs);
  if (fleet == 1) {
    race = (race % MAX_RACES) + 1;
    startsMs = [];
    lastFinish = undefined;
  }
  if (fleet <= MAX_CLOCKS) startsMs.push(startMs);
  fleetsStarted = fleet;
  emit(STARTED, timedWords.bind(0, race + " " + fleet, startMs - startsMs[0], ""), atMs);
}

/** Takes back the latest start. A race with no start left gives back its number too. */
export function voidStart(): void {
  startsMs = startsMs.slice(0, --fleetsStarted);
  if (!fleetsStarted) race--;
}

export function endRace(): void {
  startsMs = [];
}

/** Gives the words of a finish event, or nothing if no race was on at that time. */
export function finishAt(atMs: number, sail: string): (() => string) | undefined {
  const elapsedMs = steadyMs(atMs) - startsMs[0];
  if (!(elapsedMs >= 0 && elapsedMs < LONGEST_RACE_MS)) return;
  lastFinish = { sail, elapsedMs };
  return timedWords.bind(0, race, elapsedMs, " " + sail);
}
