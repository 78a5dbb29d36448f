// Start and Stop. Like the race signals, each gives the cause if it does nothing.
import { steadyMs } from "../clock.ts";
import type { Source } from "../drivers/inputs.ts";
import { LIGHT_1 } from "../drivers/outputs.ts";
import { job, request, turnMs } from "../drivers/scheduler.ts";
import { randomBelow } from "../drivers/system.ts";
import { nowMs } from "../drivers/timers.ts";
import { CANCEL, emit, START } from "../events.ts";
import { settings } from "../settings.ts";
import { isRunning, recall, rest, run, startMs, state, warmUp } from "./countdown.ts";
import { horn } from "./horn.ts";
import { NO_OVERLAY } from "./lamps.ts";
import { chosen } from "./library.ts";
import { rowOf } from "./sequence.ts";
import { BENCH_TEST } from "./standard.const.ts";
import * as timeline from "./timeline.ts";

export type Refusal = string | undefined;

const LEAD_IN_MS = 10_000;
const WARMUP_MIN_MS = 30_000;
const WARMUP_SPREAD_MS = 30_000;
const RESUME_MS = 60_000;
const BLAST_WAIT_MS = 1000;
const CANCEL_PAUSE_MS = 100;
const TEST_STEP_MS = 1000;
const LONGEST_WAIT_MS = 12 * 3600_000;
/** A start that waits for a time of day is aimed again, so long before its first signal. */
const LAST_AIM_MS = 35_000;

export function notIdle(): Refusal {
  if (state != "idle") return "not idle: state is " + state;
}

function stillSounding(atMs: number): Refusal {
  // With no sequence running, a scheduled signal is a cancel that is about to sound.
  if (timeline.scheduled || timeline.signalling(atMs)) return "the last signal still sounds";
}

function drawWarmup(blast: timeline.Signal): void {
  warmUp(blast.atMs, WARMUP_MIN_MS + randomBelow(WARMUP_SPREAD_MS + 1));
}

// Here and in `resume`, the sequence is counted from a blast that may have to wait for the horn.
// Until then it runs to the latest time that it could have.
function beginWarmup(atMs: number): void {
  warmUp(atMs + BLAST_WAIT_MS, WARMUP_MIN_MS + WARMUP_SPREAD_MS);
  timeline.announce({ atMs: 0, sounds: "A", lights: 0, eager: !horn, onMade: drawWarmup });
}

function beginCountdown(firstMs: number): void {
  timeline.setLights(0);
  run(chosen, 0, firstMs, "countdown");
}

function runOn(signal: timeline.Signal): void {
  run(chosen, chosen.warning, signal.atMs + RESUME_MS, "countdown");
}

function resume(atMs: number): void {
  run(chosen, chosen.warning, atMs + BLAST_WAIT_MS + RESUME_MS, "countdown");
  timeline.announce({ atMs: 0, sounds: "M", lights: 0, overlay: NO_OVERLAY, onMade: runOn });
}

function begin(source: Source, atMs: number): undefined {
  emit(START, source + " " + chosen.title, atMs);
  if (state != "idle") resume(atMs);
  else if (chosen.warmsUp || source == "remote") beginWarmup(atMs);
  else beginCountdown(nowMs() + LEAD_IN_MS);
  timeline.replan();
}

export function start(source: Source, atMs: number): Refusal {
  if (isRunning()) return "a sequence is running";
  if (state != "test") return stillSounding(atMs) || begin(source, atMs);
  timeline.withdraw();
  rest("idle", 1);
  return begin(source, atMs);
}

/** A start that waits for a time of day: its first signal, in uptime and in steady time. */
let aimedStartMs = 0;
let aimedFirstMs = 0;
let aimedSteadyMs = 0;

// The chip's clock may drift 1.8 s in an hour of waiting.
const aimJob = job(() => {
  if (state != "countdown" || startMs != aimedStartMs) return;
  if (turnMs < aimedFirstMs - LAST_AIM_MS) return request(aimJob, aimedFirstMs - LAST_AIM_MS);
  aimedStartMs = 0;
  run(chosen, 0, aimedSteadyMs - steadyMs(0), "countdown");
  timeline.replan();
});

/** Times the sequence so that its starting signal falls then. Only for slow work to call. */
export function startAt(gunMs: number): Refusal {
  const atMs = turnMs;
  const firstMs = gunMs + rowOf(chosen, 0).atS * 1000;
  const refusal = notIdle() || stillSounding(atMs);
  if (refusal) return refusal;
  if (gunMs > atMs + LONGEST_WAIT_MS) return "that time is past, or over 12 hours away";
  if (firstMs < atMs + LEAD_IN_MS) return "too soon for this sequence";
  beginCountdown(firstMs);
  if (firstMs > atMs + LAST_AIM_MS) {
    aimedStartMs = gunMs;
    aimedFirstMs = firstMs;
    aimedSteadyMs = steadyMs(firstMs);
    request(aimJob);
  }
  emit(START, "console " + chosen.title, atMs);
  timeline.replan();
}

/** Everything off and idle. The race clock runs on. */
export function goIdle(): void {
  timeline.blackOut();
  recall.untilMs = 0;
  rest("idle", 1);
}

export function stop(source: Source): Refusal {
  if (state == "idle") return "nothing to stop";
  const atMs = nowMs() + CANCEL_PAUSE_MS;
  const cancels = isRunning();
  goIdle();
  if (cancels) timeline.schedule(() => ({ atMs, sounds: "CC", gapMs: settings["cancel-gap"] }));
  emit(CANCEL, source);
  timeline.replan();
}

export function benchTest(): Refusal {
  const refusal = notIdle() || stillSounding(nowMs());
  if (refusal) return refusal;
  timeline.setLights(LIGHT_1);
  run(BENCH_TEST, 0, nowMs() + TEST_STEP_MS, "test");
  timeline.replan();
}
