// What each button and remote key means.
import * as board from "../../boards/nrf52840dk.ts";
import { held, vouchFor, watch, type Handler, type Source } from "./drivers/inputs.ts";
import { job, request } from "./drivers/scheduler.ts";
import { nowMs } from "./drivers/timers.ts";
import { emit, FINISH } from "./events.ts";
import { saveSetting } from "./journal/store.ts";
import { NEVER } from "./maths.ts";
import { beep } from "./officer/buzzer.ts";
import { state } from "./race/countdown.ts";
import { allSequences, chosen } from "./race/library.ts";
import { finishAt } from "./race/races.ts";
import * as signals from "./race/signals.ts";
import { start, stop, type Refusal } from "./race/starting.ts";
import { soundByHand } from "./race/timeline.ts";
import { settings } from "./settings.ts";

// Bits of `held`, in the order that `watchControls` watches them.
const STOP_BUTTONS = 0b00011;
const REMOTE_STOP = 0b00100;
const START_BUTTONS = 0b11000;

const LONG_HOLD_MS = 1000;
const POSTPONE_HOLD_MS = 3000;
const MOST_STARTS = 9;
const URGENT = true;

export function stopIsHeld(): Refusal {
  if (held & (settings["remote"] == "on" ? STOP_BUTTONS | REMOTE_STOP : STOP_BUTTONS)) {
    return "a Stop input is held";
  }
}

function pressStart(source: Source, edgeMs: number): unknown {
  return (held && stopIsHeld()) || start(source, edgeMs);
}

function unlessRemoteOff(handler: Handler): Handler {
  return (source, edgeMs) => settings["remote"] == "on" && handler(source, edgeMs);
}

function pressHorn(_: Source, edgeMs: number): void {
  soundByHand(NEVER);
  const record = finishAt(edgeMs, "-");
  if (record) emit(FINISH, record, edgeMs);
}

// Alone, Recall recalls. With Stop or Start held it never does, and sets the box up instead: those
// two do nothing by themselves when idle and in a sequence, and no gesture touches the Horn button.
let recallDownMs = 0;
let shift = 0;

function noteShift(): void {
  shift |= held & (STOP_BUTTONS | START_BUTTONS);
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

const holdJob = job(() => {
  if (!recallDownMs) return;
  const heldMs = nowMs() - recallDownMs;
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
  if (shift) vouchFor(shift);
  request(holdJob, recallDownMs + LONG_HOLD_MS);
}

function releaseRecall(source: Source, edgeMs: number): void {
  if (!recallDownMs) return;
  const long = edgeMs - recallDownMs >= LONG_HOLD_MS;
  recallDownMs = 0;
  noteShift();
  if (shift) {
    if (shift & STOP_BUTTONS && state == "idle") (long ? nextStarts : nextSequence)();
  } else if (long) signals.generalRecall(source);
  else if (signals.recallIsUp()) signals.clearRecall(source);
  else signals.individualRecall(source);
}

export function watchControls(): void {
  const remoteStop = unlessRemoteOff(stop);
  watch("stop", board.STOP_PIN, "button", stop, URGENT);
  watch("btn2", board.DK_STOP_PIN, "button", stop, URGENT);
  watch("remote-stop", board.REMOTE_STOP_PIN, "remote", remoteStop, URGENT);
  watch("start", board.START_PIN, "button", pressStart);
  watch("btn1", board.DK_START_PIN, "button", pressStart);
  watch("remote-start", board.REMOTE_START_PIN, "remote", unlessRemoteOff(pressStart));
  watch("horn", board.HORN_BUTTON_PIN, "button", pressHorn, false, () => soundByHand(0));
  watch("recall", board.RECALL_BUTTON_PIN, "button", pressRecall, false, releaseRecall);
}
