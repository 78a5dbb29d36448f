// The race signals: recalls, postponement, abandonment and a shortened course.
import type { Source } from "../drivers/inputs.ts";
import { ALL_LIGHTS, LIGHT_3 } from "../drivers/outputs.ts";
import { nowMs } from "../drivers/timers.ts";
import { ABANDON, emit, POSTPONE, RECALL, SHORTEN } from "../events.ts";
import { NEVER } from "../maths.ts";
import * as countdown from "./countdown.ts";
import { NO_OVERLAY } from "./lamps.ts";
import { endRace, fleetsStarted, raceIsOn, voidStart } from "./races.ts";
import type { Refusal } from "./starting.ts";
import { announce, replan, waiting, withdraw } from "./timeline.ts";

const NO_START = "no start to recall";

/** Withdraws the sequence, and signals what takes its place. */
function interrupt(sounds: string, flashMask: number, state: countdown.State, fleet: number): void {
  const overlay = flashMask ? { mask: flashMask, untilMs: NEVER, flashing: 1 } : NO_OVERLAY;
  withdraw();
  announce({ atMs: 0, sounds, lights: 0, overlay });
  countdown.forgetRecall();
  countdown.rest(state, fleet);
  replan();
}

function cannotRecall(): Refusal {
  if (countdown.state == "postponed") return "racing is postponed";
  if (!countdown.recallableMs) return NO_START;
}

function hornBacklog(): Refusal {
  if (waiting.length > 1) return "other signals are waiting";
}

export function recallIsUp(): boolean {
  return nowMs() < countdown.recall.untilMs;
}

export function individualRecall(source: Source): Refusal {
  const refusal = cannotRecall() || hornBacklog();
  if (refusal) return refusal;
  if (recallIsUp()) return "a recall is already up";
  countdown.raiseRecall();
  if (!recallIsUp()) return "too late for an individual recall";
  emit(RECALL, "individual " + source);
  announce({ atMs: 0, sounds: "M", overlay: countdown.recall });
  replan();
}

export function clearRecall(source: Source): Refusal {
  if (!recallIsUp()) return "no recall to clear";
  countdown.recall.untilMs = 0;
  replan();
  emit(RECALL, "clear " + source);
}

export function generalRecall(source: Source): Refusal {
  const refusal = raceIsOn() ? cannotRecall() : NO_START;
  if (refusal) return refusal;
  emit(RECALL, "general " + source);
  interrupt("MM", LIGHT_3, "recalled", fleetsStarted);
  voidStart();
  countdown.closeRecalls();
}

export function postpone(source: Source): Refusal {
  if (countdown.state == "postponed") return "already postponed";
  if (countdown.pastStart()) return "the race has started";
  emit(POSTPONE, source);
  interrupt("MM", ALL_LIGHTS, "postponed", countdown.fleet);
}

export function abandon(source: Source): undefined {
  emit(ABANDON, source);
  interrupt("MMM", 0, "idle", 1);
  endRace();
  countdown.closeRecalls();
}

export function shorten(source: Source): Refusal {
  const refusal = raceIsOn() ? hornBacklog() : "no race to shorten";
  if (refusal) return refusal;
  emit(SHORTEN, source);
  announce({ atMs: 0, sounds: "MM" });
  replan();
}
