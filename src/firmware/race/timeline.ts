// Merges the sequence, the race signals and the Horn button into the next pin write, which is
// always worked out ahead. The sequence keeps its times; the others fit around it.
//
// Whoever changes something here calls `replan` when done.
import { ALL_LIGHTS, allOff, HORN, lightDigits, show, showAt, shown } from "../drivers/outputs.ts";
import { awaitPlan, keepClearOf } from "../drivers/scheduler.ts";
import { nowMs } from "../drivers/timers.ts";
import { emit, SIGNAL } from "../events.ts";
import { max, NEVER, round, tenths } from "../maths.ts";
import * as sound from "./horn.ts";
import { lampsAt, NO_OVERLAY, overlayEdgeAfter, type Overlay } from "./lamps.ts";
import { SILENCE_MS, spanMs } from "./sequence.ts";

/** A lesser change this close before a greater one waits for it, or its work would delay it. */
const NEAR_MS = 60;
/** Room for one medium blast, the silence after it, and a press that is slow to act. */
const SURELY_FREE_MS = 1700;

export interface Signal {
  /** Set by the timeline, for a signal that is announced. */
  atMs: number;
  sounds: string;
  /** Its time in the sequence, if it belongs to one. */
  atS?: number;
  /** Left as they are, if missing. */
  lights?: number;
  overlay?: Overlay;
  gapMs?: number;
  /** Needs no silence before it. */
  eager?: boolean;
  /** For a silent one: the time of the signal after it, if there is one. */
  followedMs?: number;
  onMade?: (signal: Signal) => void;
}

export let lights = 0;
let overlay = NO_OVERLAY;
/** The sequence's next signal, and the race signals that wait for the horn. */
export let scheduled: Signal | undefined;
let upcoming: (() => Signal) | undefined;
export let waiting: Signal[] = [];
/** From here the horn stays silent, so that the scheduled signal is heard to begin. */
let hushMs = NEVER;

/** A press before this finds the horn free, and no edge near. */
export let freeUntilMs = NEVER;

let plannedMs = 0;
/** The next change of the pins, be it only a flash. */
export let dueMs = NEVER;
let dueSignal: Signal | undefined;

export let signalCount = 0;
export let worstLateMs = 0;

function signalWords(signal: Signal, pins: number, lateMs: number): string {
  const late = tenths(max(0, lateMs) * 1000);
  return (signal.atS ?? "-") + " " + (signal.sounds || "-") + " " + lightDigits(pins) + " " + late;
}

function begin(signal: Signal, lateMs: number): void {
  lights = signal.lights ?? lights;
  if (signal.overlay) (overlay = signal.overlay).sinceMs = signal.atMs;
  if (signal.sounds) sound.beginSound(signal.atMs, signal.sounds, signal.gapMs);
  signalCount++;
  if (lateMs > worstLateMs) worstLateMs = lateMs;
  emit(SIGNAL, signalWords.bind(0, signal, shown, lateMs), signal.atMs);
  if (signal.onMade) signal.onMade(signal);
  soon(plan);
}

function written(writtenS: number): void {
  const signal = dueSignal;
  if (sound.hornEdgeMs <= dueMs) sound.passHornEdge();
  if (signal) {
    if (signal == scheduled) scheduled = undefined;
    // One that was due at once had no deadline, and is timed from when it was made.
    else if (waiting.shift()!.atMs == plannedMs) signal.atMs = dueMs = round(writtenS * 1000);
    begin(signal, writtenS * 1000 - dueMs);
  } else plan();
}

/** A press has already shown the pins of the signal that it then announced. */
function struck(): void {
  const signal = waiting.shift()!;
  signal.atMs = dueMs;
  begin(signal, 0);
}

function fits(signal: Signal): boolean {
  const limitMs = scheduled && (scheduled.sounds ? scheduled.atMs : scheduled.followedMs);
  return !limitMs || signal.atMs + spanMs(signal.sounds) <= limitMs;
}

function planWaiting(atMs: number): void {
  const first = waiting[0];
  first.atMs = first.eager ? atMs : max(atMs, sound.silentMs + SILENCE_MS);
  if (first.overlay && first.overlay.untilMs <= first.atMs) {
    // A recall that was cleared, or ran out, before the horn was free for it.
    waiting.shift();
    planFreeHorn(atMs);
  } else if (fits(first) && !(scheduled && scheduled.atMs < first.atMs + NEAR_MS)) {
    dueSignal = first;
  }
}

function planFreeHorn(atMs: number): void {
  if (waiting.length) planWaiting(atMs);
  else if (sound.handUntilMs > atMs) sound.offerToHand(atMs, hushMs);
}

function planLamps(atMs: number): void {
  const edgeMs = overlayEdgeAfter(atMs, overlay);
  if (edgeMs <= atMs) overlay = NO_OVERLAY;
  else if (edgeMs < dueMs - NEAR_MS) {
    dueMs = edgeMs;
    dueSignal = undefined;
  }
}

function refresh(): void {
  const pins = sound.horn | (overlay.mask ? lampsAt(dueMs, lights, overlay) : lights);
  if (pins != shown) show(pins);
}

/** Plans on from `dueMs`, the last moment at which the pins are known to have been right. */
function plan(): void {
  const atMs = (plannedMs = dueMs);
  if (upcoming) scheduled = upcoming();
  upcoming = undefined;
  // A recall may have been shortened, or begun or ceased to blink.
  if (overlay.mask) refresh();
  dueSignal = scheduled;
  hushMs = scheduled && scheduled.sounds ? scheduled.atMs - SILENCE_MS : NEVER;
  if (sound.hornEdgeMs < NEVER) sound.endSoundBy(hushMs);
  if (sound.hornEdgeMs == NEVER) planFreeHorn(atMs);
  dueMs = dueSignal ? dueSignal.atMs : NEVER;
  if (sound.hornEdgeMs < dueMs - NEAR_MS) {
    dueMs = sound.hornEdgeMs;
    dueSignal = undefined;
  }
  keepClearOf(dueMs);
  freeUntilMs = sound.hornEdgeMs < NEVER || waiting.length ? 0 : dueMs - SURELY_FREE_MS;
  if (overlay.mask) planLamps(atMs);
  const next: Partial<Signal> = dueSignal || {};
  if (next.overlay) next.overlay.sinceMs = dueMs;
  const horn = next.sounds ? HORN : sound.hornEdgeMs > dueMs ? sound.horn : sound.horn ^ HORN;
  showAt(dueMs, horn | lampsAt(dueMs, next.lights ?? lights, next.overlay || overlay), written);
}

// Planning gets a callback of its own, and nothing but Stop can come before it.
function soon(next: () => void): void {
  freeUntilMs = 0;
  awaitPlan();
  showAt(0, shown, next);
}

export function replan(): void {
  dueMs = nowMs();
  if (waiting.length && (shown & HORN) > sound.horn) soon(struck);
  else {
    refresh();
    soon(plan);
  }
}

/** The sequence's next signal is asked for when the plan is made. */
export function schedule(next: () => Signal): void {
  upcoming = next;
}

export function setLights(wanted: number): void {
  lights = wanted;
}

/** Drops every signal that has not begun. */
export function withdraw(): void {
  scheduled = upcoming = undefined;
  hushMs = NEVER;
  waiting = [];
}

/** Everything off, at once. */
export function blackOut(): void {
  allOff();
  withdraw();
  lights = 0;
  overlay = NO_OVERLAY;
  sound.endSoundNow(nowMs());
  sound.forgetHand();
}

/** Makes a signal as soon as it can be heard apart from all others. */
export function announce(signal: Signal): void {
  if (sound.byHand && sound.hornEdgeMs < NEVER) {
    if (sound.horn) show(shown & ALL_LIGHTS);
    sound.endSoundNow(nowMs());
  }
  waiting.push(signal);
}

/** Whether a signal was sounding at that time, or has yet to finish. */
export function signalling(atMs: number): unknown {
  return atMs < sound.signalEndMs || waiting.length || (sound.hornEdgeMs < NEVER && !sound.byHand);
}

/** Sounds the horn by hand for so long, signals permitting; 0 lets go. */
export function soundByHand(lengthMs: number): void {
  const atMs = nowMs();
  sound.wantHornUntil(atMs, atMs + lengthMs);
  if (lengthMs && sound.hornEdgeMs == NEVER && !waiting.length) sound.offerToHand(atMs, hushMs);
  if (sound.byHand && sound.hornEdgeMs <= atMs) sound.passHornEdge();
  replan();
}
