// Alone, the Recall button recalls. With Stop or Start held it never does, and sets the box up
// instead: Stop does nothing when idle, nor Start in a sequence, and no gesture uses the Horn button.
import { changedSince, held, vouchFor, type Control, type Source } from "../drivers/inputs.ts";
import { HORN, LIGHT_3, shown } from "../drivers/outputs.ts";
import { FIRST, job, request, turnMs } from "../drivers/scheduler.ts";
import { saveSetting } from "../journal/store.ts";
import { beep } from "../officer/buzzer.ts";
import { recall, recallLimitMs, state } from "../race/countdown.ts";
import { silentMs } from "../race/horn.ts";
import { allSequences, chosen } from "../race/library.ts";
import { SILENCE_MS } from "../race/sequence.ts";
import * as signals from "../race/signals.ts";
import { freeUntilMs } from "../race/timeline.ts";
import { settings } from "../settings.ts";
import { RECALL_BUTTON, SHIFTS, STOP_BUTTONS } from "./bits.ts";

const LONG_HOLD_MS = 1000;
const POSTPONE_HOLD_MS = 3000;
/** Longer than any press waits, so that what was foreseen is still so when it acts. */
const MARGIN_MS = 200;
const MOST_STARTS = 9;

let recallDownMs = 0;
let shift = 0;

function noteShift(): void {
  // Stop never waits for a signal edge, so it may have overtaken this button.
  shift |= (held ^ (changedSince & STOP_BUTTONS)) & SHIFTS;
}

function nextSequence(): void {
  const sequences = allSequences();
  const place = (sequences.indexOf(chosen) + 1) % sequences.length;
  saveSetting("seq", sequences[place].title);
  beep(place + 1);
}

function nextStarts(): void {
  const starts = settings["starts"] == "continuous" ? 1 : settings["starts"] + 1;
  saveSetting("starts", starts > MOST_STARTS ? "continuous" : starts);
  beep(starts);
}

let gesture: (() => void) | undefined;

const gestureJob = job(() => {
  const step = gesture;
  gesture = undefined;
  if (step && state == "idle") step();
});

const holdJob = job(() => {
  if (!recallDownMs) return;
  const heldMs = turnMs - recallDownMs;
  noteShift();
  if (heldMs < LONG_HOLD_MS) return request(holdJob, recallDownMs + LONG_HOLD_MS);
  if (shift && heldMs < POSTPONE_HOLD_MS) {
    beep(1);
    return request(holdJob, recallDownMs + POSTPONE_HOLD_MS);
  }
  recallDownMs = 0;
  (shift ? signals.postpone : signals.generalRecall)("button");
});

function pressRecall(_: Source, edgeMs: number): void {
  // Whole milliseconds, as the scheduler counts.
  recallDownMs = edgeMs - (edgeMs % 1);
  shift = 0;
  noteShift();
  if (shift) vouchFor(shift, edgeMs);
  request(holdJob, recallDownMs + LONG_HOLD_MS);
}

function releaseRecall(source: Source, edgeMs: number): void {
  if (!recallDownMs) return;
  const long = edgeMs - recallDownMs >= LONG_HOLD_MS;
  recallDownMs = 0;
  noteShift();
  if (shift) {
    gesture = shift & STOP_BUTTONS ? (long ? nextStarts : nextSequence) : undefined;
    request(gestureJob, FIRST);
  } else if (long) signals.generalRecall(source);
  else if (signals.recallIsUp()) signals.clearRecall(source);
  else signals.individualRecall(source);
}

function foreseeRecall(_: Source, edgeMs: number): number | undefined {
  const soonMs = edgeMs + MARGIN_MS;
  const free = edgeMs >= silentMs + SILENCE_MS && edgeMs < freeUntilMs;
  const tap = !shift && held == RECALL_BUTTON && soonMs < recallDownMs + LONG_HOLD_MS;
  if (free && tap && edgeMs > recall.untilMs && soonMs < recallLimitMs)
    return HORN | shown | LIGHT_3;
}

export const RECALL_DOWN: Control = { act: pressRecall, foresee: () => undefined };
export const RECALL_UP: Control = { act: releaseRecall, foresee: foreseeRecall };
