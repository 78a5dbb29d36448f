// What each button and remote key means.
import * as board from "../../boards/nrf52840dk.ts";
import { held, vouchFor, watch, type Control, type Source } from "./drivers/inputs.ts";
import { HORN, LIGHT_3, shown } from "./drivers/outputs.ts";
import { FIRST, job, request, turnMs } from "./drivers/scheduler.ts";
import { emit, FINISH } from "./events.ts";
import { saveSetting } from "./journal/store.ts";
import { NEVER } from "./maths.ts";
import { beep } from "./officer/buzzer.ts";
import { recall, recallLimitMs, state } from "./race/countdown.ts";
import { signalEndMs, silentMs } from "./race/horn.ts";
import { allSequences, chosen } from "./race/library.ts";
import { finishAt } from "./race/races.ts";
import { SILENCE_MS } from "./race/sequence.ts";
import * as signals from "./race/signals.ts";
import { start, stop, type Refusal } from "./race/starting.ts";
import { freeUntilMs, scheduled, soundByHand } from "./race/timeline.ts";
import { settings } from "./settings.ts";

// Bits of `held`, in the order that `watchControls` watches them.
const STOP_BUTTONS = 0b00011;
const REMOTE_STOP = 0b00100;
const STOPS = STOP_BUTTONS | REMOTE_STOP;
const START_BUTTONS = 0b11000;
const RECALL_BUTTON = 0x80;
const SHIFTS = STOP_BUTTONS | START_BUTTONS;

const LONG_HOLD_MS = 1000;
const POSTPONE_HOLD_MS = 3000;
/** Longer than any press waits, so that what was foreseen is still so when it acts. */
const MARGIN_MS = 200;
const MOST_STARTS = 9;

export function stopIsHeld(): Refusal {
  if (held & (settings["remote"] == "on" ? STOPS : STOP_BUTTONS)) {
    return "a Stop input is held";
  }
}

// Each `foresee` has only the settling time to work in, which is too short for many calls.
const STOP: Control = {
  act: (source) => (source != "remote" || settings["remote"] == "on") && stop(source),
  foresee: (source) => {
    if (state != "idle" && (source != "remote" || settings["remote"] == "on")) return 0;
  },
  urgent: true,
};

const START: Control = {
  act: (source, edgeMs) => {
    if (source != "remote" || settings["remote"] == "on") {
      return (held && stopIsHeld()) || start(source, edgeMs);
    }
  },
  foresee: (source, edgeMs) => {
    const remote = source == "remote";
    if (held & STOPS || scheduled || edgeMs > freeUntilMs || (remote && settings["remote"] != "on"))
      return;
    if (state != "idle") return edgeMs < silentMs + SILENCE_MS ? undefined : HORN;
    if ((chosen.warmsUp || remote) && edgeMs >= signalEndMs) {
      return edgeMs < recall.untilMs ? HORN | LIGHT_3 : HORN;
    }
  },
};

const HORN_DOWN: Control = {
  act: (_, edgeMs) => {
    soundByHand(NEVER);
    const record = finishAt(edgeMs, "-");
    if (record) emit(FINISH, record, edgeMs);
  },
  foresee: (_, edgeMs) => {
    if (edgeMs >= signalEndMs + SILENCE_MS && edgeMs < freeUntilMs) return HORN | shown;
  },
};

function unforeseen(act: Control["act"]): Control {
  return { act, foresee: () => undefined };
}

// Alone, Recall recalls. With Stop or Start held it never does, and sets the box up instead: those
// two do nothing by themselves when idle and in a sequence, and no gesture touches the Horn button.
let recallDownMs = 0;
let shift = 0;

function noteShift(): void {
  shift |= held & SHIFTS;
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

export function watchControls(): void {
  watch("stop", board.STOP_PIN, "button", STOP);
  watch("btn2", board.DK_STOP_PIN, "button", STOP);
  watch("remote-stop", board.REMOTE_STOP_PIN, "remote", STOP);
  watch("start", board.START_PIN, "button", START);
  watch("btn1", board.DK_START_PIN, "button", START);
  watch("remote-start", board.REMOTE_START_PIN, "remote", START);
  watch(
    "horn",
    board.HORN_BUTTON_PIN,
    "button",
    HORN_DOWN,
    unforeseen(() => soundByHand(0)),
  );
  const released = { act: releaseRecall, foresee: foreseeRecall };
  watch("recall", board.RECALL_BUTTON_PIN, "button", unforeseen(pressRecall), released);
}
