// Owns all slow work: console, flash, display. It runs one short job a callback, so that presses
// get in between, and none while a signal edge is near.
import { min, NEVER, round } from "../maths.ts";
import { startTimer, stopTimer, uptimeS } from "./timers.ts";

/** Room for a job or a press, and for the new plan that it may call for. */
const GUARD_MS = 110;
/** A time to request that goes before all other work. */
export const FIRST = -1;
/** A wake time that no request can beat, while a job runs or an edge is awaited. */
const HELD = -NEVER;

export type Job = number;

// Entry 0 is no job: it is when the guard before the next edge begins.
const duesMs = [NEVER];
let wakeMs = NEVER;
let timer = 0;
let paused = false;
const runs: (() => void)[] = [];
const feedWatchdog = E.kickWatchdog;

/** When the present job began: the time, to a job that need not be more exact. */
export let turnMs = 0;
/** Slow work may begin until this time. */
export let clearUntilMs = NEVER;

function wakeAt(atMs: number): void {
  if (timer) stopTimer(timer);
  wakeMs = atMs;
  timer = atMs < NEVER ? startTimer(turn, atMs > turnMs ? atMs - uptimeS() * 1000 : 0) : 0;
}

function turn(): void {
  const due = duesMs.indexOf(wakeMs);
  timer = 0;
  wakeMs = HELD;
  turnMs = round(uptimeS() * 1000);
  if (turnMs < clearUntilMs) {
    if (due > 0) {
      duesMs[due] = NEVER;
      // Espruino may sleep until 0.1 s before the watchdog bites, and feeds it after a callback.
      feedWatchdog();
      runs[due]();
    }
    if (!paused) wakeAt(min.apply(0, duesMs));
  }
}

export function job(run: () => void): Job {
  runs[duesMs.length] = run;
  return duesMs.push(NEVER) - 1;
}

/**
 * Runs a job at a time, or else behind those already due. Of two requests the earlier wins, so a
 * job checks for itself whether its moment has come, and asks again if not.
 */
export function request(wanted: Job, atMs?: number): void {
  if ((atMs = atMs || turnMs) < duesMs[wanted]) {
    duesMs[wanted] = atMs;
    if (atMs < wakeMs) wakeAt(atMs);
  }
}

/** Names the next signal edge, and releases work that waited for the last. */
export function keepClearOf(edgeMs: number): void {
  duesMs[0] = clearUntilMs = edgeMs - GUARD_MS;
  paused = false;
  wakeAt(FIRST);
}

/** Begins no job until `resume`, or until an edge is named. */
export function pause(): void {
  if (timer) stopTimer(timer);
  timer = 0;
  wakeMs = HELD;
  paused = true;
}

export function resume(): void {
  if (paused) keepClearOf(clearUntilMs + GUARD_MS);
}

/** The next edge is not known, so no time is clear of it. */
export function awaitPlan(): void {
  clearUntilMs = 0;
  pause();
}

/** After all timers were cleared: any job may have lost its request. */
export function restartJobs(): void {
  timer = 0;
  duesMs.fill(turnMs, 1);
}
