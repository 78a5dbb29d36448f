// Runs a sequence, fleet after fleet, handing the timeline one signal at a time.
import { LIGHT_3 } from "../drivers/outputs.ts";
import { emit, WARMUP } from "../events.ts";
import { max, min, NEVER } from "../maths.ts";
import { settings } from "../settings.ts";
import type { Overlay } from "./lamps.ts";
import { chosen } from "./library.ts";
import { recordStart } from "./races.ts";
import { rowOf, spanMs, type Sequence } from "./sequence.ts";
import { schedule, type Signal } from "./timeline.ts";

export type State = "idle" | "warmup" | "countdown" | "recalled" | "postponed" | "test";

/** The lights stay dark so long to mark a start, when the next warning falls on it. */
const DARK_MS = 2000;
/** Longer than any group of blasts, so that no start is lost in the sound of the one before. */
const MIN_START_INTERVAL_MS = 15_000;
const RECALL_AFTER_START_MS = 4 * 60_000;
const RECALL_BEFORE_START_MS = 60_000;

export let state: State = "idle";
/** The fleet that starts next, and when. Every signal is counted from this one origin. */
export let fleet = 1;
export let startMs = 0;
let running = chosen;
let cursor = 0;
let warmupMs = 0;
/** No later fleet's signal shows, or sounds, before these times. */
let darkUntilMs = 0;
let quietUntilMs = 0;

/** The latest start that can be recalled; 0 if there is none. */
export let recallableMs = 0;
/** When an individual recall must end; 0 if there can be none. */
export let recallLimitMs = 0;
let recallBlinks = 0;
export let recall: Overlay = { mask: 0, untilMs: 0 };

export function isRunning(): boolean {
  return state == "countdown" || state == "warmup";
}

/**
 * Rule 29.1: the recall ends 4 minutes after its start, or 1 minute before the next, whichever is
 * first. Its light blinks if the sequence uses that light too.
 */
function limitRecall(nextStartMs: number, blinks: number): void {
  const limitMs = min(recallableMs + RECALL_AFTER_START_MS, nextStartMs - RECALL_BEFORE_START_MS);
  recallLimitMs = recallableMs && state != "postponed" ? limitMs : 0;
  recallBlinks = recall.flashing = blinks;
  if (recall.untilMs > limitMs) recall.untilMs = limitMs;
}

export function raiseRecall(): void {
  recall = { mask: LIGHT_3, untilMs: recallLimitMs, flashing: recallBlinks };
}

/** Its light is left to whatever takes its place. */
export function forgetRecall(): void {
  recall = { mask: 0, untilMs: 0 };
}

export function closeRecalls(): void {
  recallableMs = recallLimitMs = 0;
}

/** Leaves the sequence for a state that has none running. */
export function rest(next: State, nextFleet: number): void {
  state = next;
  fleet = nextFleet;
  limitRecall(NEVER, 0);
}

function nextStartAfter(signal: Signal): number {
  // In a pursuit the next start is the next signal, unless that is the finish.
  if (signal.atS! > 0) return cursor + 1 < running.flagged.length ? signal.atMs : NEVER;
  // A limit that fell inside the warm-up would give its length away.
  const tells = state == "warmup" && startMs - RECALL_BEFORE_START_MS < signal.atMs;
  return tells ? startMs - warmupMs : startMs;
}

function nextSignal(): Signal {
  const signal = rowOf(running, cursor) as Signal;
  signal.atMs = startMs + signal.atS! * 1000;
  if (signal.atMs < quietUntilMs) {
    signal.sounds = "";
    signal.atMs = max(signal.atMs, darkUntilMs);
  }
  if (!signal.sounds) signal.followedMs = startMs + rowOf(running, cursor + 1).atS * 1000;
  signal.onMade = made;
  if (recallableMs && state != "test") limitRecall(nextStartAfter(signal), running.usesLight3);
  return signal;
}

function roll(start: Signal): Signal {
  darkUntilMs = startMs + DARK_MS;
  quietUntilMs = max(darkUntilMs, startMs + spanMs(start.sounds));
  cursor = running.warning;
  startMs += max(MIN_START_INTERVAL_MS, (settings["gap"] - rowOf(running, cursor).atS) * 1000);
  fleet++;
  return nextSignal();
}

function finishRun(last: Signal): void {
  // A number is never at least "continuous".
  if (last.atS || state == "test" || fleet >= (settings["starts"] as number)) rest("idle", 1);
  else schedule(() => roll(last));
}

function made(signal: Signal): void {
  const more = ++cursor < running.flagged.length;
  if (state == "warmup") {
    state = "countdown";
    emit(WARMUP, "" + warmupMs, signal.atMs);
  }
  if (signal.atS! >= 0 && state == "countdown") {
    if (!signal.atS) recordStart(fleet, startMs);
    if (!signal.atS || (more && signal.sounds)) recallableMs = signal.atMs;
  }
  if (more) schedule(nextSignal);
  else finishRun(signal);
}

/** Runs a sequence from one of its rows, which falls at `atMs`. */
export function run(sequence: Sequence, row: number, atMs: number, as: State): void {
  state = as;
  running = sequence;
  cursor = row;
  quietUntilMs = 0;
  schedule(() => {
    startMs = atMs - rowOf(sequence, row).atS * 1000;
    return nextSignal();
  });
}

export function warmUp(fromMs: number, lengthMs: number): void {
  warmupMs = lengthMs;
  run(chosen, 0, fromMs + lengthMs, "warmup");
}

/** Whether the running sequence has signals after its start, and is among them. */
export function pastStart(): boolean {
  return state == "countdown" && rowOf(running, cursor).atS > 0;
}

/** When flags next move; never, while that is secret. */
export function nextFlagMs(): number {
  const row = state == "countdown" ? running.flagged.indexOf("1", cursor) : -1;
  return row < 0 ? NEVER : startMs + rowOf(running, row).atS * 1000;
}
