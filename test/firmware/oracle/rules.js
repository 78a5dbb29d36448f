// What each press and command does to the box, by the specification. A rule returns false where
// the box must refuse, and then changes nothing.
import { Model, LIGHT_3 } from "./model.js";
import { hornEdges, SILENCE_MS } from "./sequences.js";

const LEAD_IN_MS = 10_000;
export const WARM_UP_MS = [30_000, 60_000];
const CANCEL_WAIT_MS = 100;
const CANCEL_BLAST_MS = 300;
const RESUME_MS = 60_000;
const LONGEST_BY_HAND_MS = 9900;
const ALL_LIGHTS = 0b111;

/**
 * How long it can be before the pins show that the box has acted. The last is the Horn button
 * giving way to a first signal that is then cancelled.
 */
export const SHOWS_AFTER_MS = [
  0,
  CANCEL_WAIT_MS,
  LEAD_IN_MS,
  LONGEST_BY_HAND_MS,
  LEAD_IN_MS - SILENCE_MS,
];

const STARTS = ["start", "btn1", "remote-start"];
export const STOPS = ["stop", "btn2", "remote-stop"];

const isRemote = (input) => input.startsWith("remote");
const isHeeded = (box, input) => !isRemote(input) || box.settings.remote === "on";
const ask = (box, horn, show) => void (box.waiting = [...box.waiting, { horn, show }]);

export const hasWarmUp = (box, input = "") =>
  box.state === "idle" && (box.settings.seq === "westray" || isRemote(input));

const isSignalling = (box) => box.nowMs < box.soundEndMs || box.waiting.length > 0;

/** When a signal that is asked for now can begin, with no sequence in its way. */
const freeFromMs = (box) =>
  Math.max(box.nowMs, (box.horn ? box.nowMs : box.silentFromMs) + SILENCE_MS);

function start(box, { input, warmUpEndMs }) {
  if (box.state === "running" || isSignalling(box)) return false;
  if (box.held.some((held) => STOPS.includes(held) && isHeeded(box, held))) return false;
  const darken = (later) => later.show(0);
  if (box.state !== "idle") {
    ask(box, "M", darken);
    return box.run(freeFromMs(box) + RESUME_MS, { attention: false });
  }
  box.fleet = 1;
  if (!hasWarmUp(box, input)) {
    darken(box);
    return box.run(box.nowMs + LEAD_IN_MS, { attention: true });
  }
  if (box.horn) ask(box, "A", darken);
  else {
    darken(box);
    box.sound = hornEdges("A", box.nowMs);
  }
  box.run(warmUpEndMs, { attention: true, warmUp: true });
}

function stop(box) {
  if (box.state === "idle") return false;
  const firstMs = box.nowMs + CANCEL_WAIT_MS;
  const secondMs = firstMs + CANCEL_BLAST_MS + box.settings["cancel-gap"];
  const cancel = [firstMs, firstMs + CANCEL_BLAST_MS, secondMs, secondMs + CANCEL_BLAST_MS];
  const cutShort = box.sound.filter((atMs) => atMs <= box.nowMs);
  if (cutShort.length % 2) cutShort.push(box.nowMs);
  box.sound = box.state === "running" ? cancel : cutShort;
  box.withdraw("idle");
  box.show(0);
  box.handUntilMs = -Infinity;
}

function recall(box) {
  if (box.recall || box.state === "postponed" || box.nowMs >= box.recallEndMs) return false;
  const show = (later) => (later.recall = { fromMs: later.nowMs });
  box.recall = {};
  box.waiting = [...box.waiting, { horn: "M", show, isRecall: true }];
}

const clearRecall = (box) => Boolean(box.recall) && box.lowerRecall();

/** Ends the sequence with a race signal, which sets the lights as it sounds. */
function interrupt(box, state, horn, flashingLights) {
  // A cancel signal that has not begun is withdrawn with the rest.
  if (box.sound[0] > box.nowMs) box.sound = [];
  if (box.recall) box.freeLights = LIGHT_3;
  box.withdraw(state);
  ask(box, horn, (later) => later.show(0, flashingLights));
}

function generalRecall(box) {
  if (box.startedMs < 0 || box.state === "postponed") return false;
  box.fleet = box.racing.at(-1);
  box.racing = box.racing.slice(0, -1);
  box.startedMs = -Infinity;
  interrupt(box, "recalled", "MM", LIGHT_3);
}

function postpone(box) {
  if (box.state === "postponed" || box.signals[0]?.offsetMs > 0) return false;
  if (box.state === "idle") box.fleet = 1;
  interrupt(box, "postponed", "MM", ALL_LIGHTS);
}

function abandon(box) {
  box.racing = [];
  box.raceInDoubt = false;
  box.startedMs = -Infinity;
  interrupt(box, "idle", "MMM");
}

const hasRace = (box) => box.racing.length > 0 || box.raceInDoubt;

function powerCut(box) {
  // The record of an abandonment or a general recall may not have reached the flash.
  Object.assign(box, new Model(box.nowMs, box.settings), { raceInDoubt: true });
}

function wantHorn(box, ms) {
  const fromMs = box.horn && !isSignalling(box) ? box.hornFromMs : box.nowMs;
  box.handUntilMs = Math.min(box.nowMs + ms, fromMs + LONGEST_BY_HAND_MS);
}

const hold = (box, { input }) => void (box.held = [...box.held, input]);
const ignore = (box, { input }) => void (box.held = box.held.filter((held) => held !== input));

function press(box, action) {
  const { input } = action;
  hold(box, action);
  if (!isHeeded(box, input)) return;
  if (STARTS.includes(input)) start(box, action);
  if (STOPS.includes(input)) stop(box);
  if (input === "horn") wantHorn(box, Infinity);
}

function release(box, action) {
  ignore(box, action);
  if (action.input === "horn") box.handUntilMs = -Infinity;
}

function set(box, { key, value }) {
  if (box.state !== "idle") return false;
  box.settings = { ...box.settings, [key]: value };
}

function light(box, { lights }) {
  if (box.state !== "idle") return false;
  box.steadyLights = lights;
}

export const RULES = {
  hold,
  press,
  release,
  stuck: ignore,
  start,
  stop,
  recall,
  postpone,
  abandon,
  set,
  light,
  "recall clear": clearRecall,
  "recall general": generalRecall,
  tap: (box) => (box.recall ? clearRecall(box) : recall(box)),
  shorten: (box) => hasRace(box) && ask(box, "MM"),
  finish: hasRace,
  settings: (box, { reply }) =>
    Object.entries(box.settings).every((pair) => reply.includes(` ${pair.join("=")} `)),
  horn: (box, { ms }) => wantHorn(box, ms),
  "power cut": powerCut,
};

const hasBacklog = (box) => box.waiting.length > 1;

/** Where the specification leaves the box free to refuse. */
export const MAY_REFUSE = {
  press: (box, { input, downMs }) => STARTS.includes(input) && downMs < box.soundEndMs + 1,
  recall: hasBacklog,
  tap: (box) => !box.recall && hasBacklog(box),
  shorten: (box) => hasBacklog(box) || box.raceInDoubt,
  finish: (box) => box.raceInDoubt,
  horn: (box) => box.nowMs < box.handUntilMs || isSignalling(box),
};
