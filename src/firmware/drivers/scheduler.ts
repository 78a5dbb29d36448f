// Owns all slow work: console, flash, display. It runs one short job a callback, so that presses
// get in between, and none while a signal edge is near.
import { max, min, NEVER } from "../maths.ts";
import { nowMs, startTimer, stopTimer, uptimeS } from "./timers.ts";

/** No job takes longer than 50 ms. */
const GUARD_MS = 60;
/** A wake time that no request can beat, while a job runs or an edge is awaited. */
const HELD = -1;

export type Job = number;

// Entry 0 is no job: it is when the guard before the next edge begins.
const duesMs = [NEVER];
const runs: (() => void)[] = [];
let timer = 0;
let wakeMs = NEVER;
let turnMs = 0;

/** Slow work may begin until this uptime. */
export let clearUntilS = NEVER;

function wakeAt(atMs: number): void {
  if (timer) stopTimer(timer);
  wakeMs = atMs;
  timer = atMs < NEVER ? startTimer(turn, max(0, atMs - uptimeS() * 1000)) : 0;
}

function turn(): void {
  timer = 0;
  wakeMs = HELD;
  if (uptimeS() < clearUntilS) runNext();
}

function runNext(): void {
  const dueMs = min.apply(0, duesMs);
  const due = duesMs.indexOf(dueMs);
  turnMs = nowMs();
  if (dueMs > turnMs) wakeAt(dueMs);
  else if (due) {
    duesMs[due] = NEVER;
    // Espruino may sleep until 0.1 s before the watchdog bites, and feeds it only after a callback.
    E.kickWatchdog();
    runs[due]();
    wakeAt(min.apply(0, duesMs));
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
  atMs = atMs || turnMs;
  if (atMs < duesMs[wanted]) duesMs[wanted] = atMs;
  if (atMs < wakeMs) wakeAt(atMs);
}

/** Names the next signal edge, and releases work that waited for the last. */
export function keepClearOf(edgeMs: number): void {
  duesMs[0] = edgeMs - GUARD_MS;
  clearUntilS = duesMs[0] / 1000;
  wakeAt(0);
}

/** After all timers were cleared: any job may have lost its request. */
export function restartJobs(): void {
  timer = 0;
  duesMs.fill(turnMs, 1);
}
