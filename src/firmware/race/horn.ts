// What the horn is doing, and when it next changes. It sounds one thing at a time: a signal's
// group of blasts, or the hand on the Horn button. The timeline writes the pins.
import { HORN } from "../drivers/outputs.ts";
import { max, min, NEVER } from "../maths.ts";
import { BLAST_MS, SILENCE_MS } from "./sequence.ts";

/** Under the 10 s that the horn may ever be held on. */
const LONGEST_MS = 9900;

/** HORN while it sounds. */
export let horn = 0;
export let hornEdgeMs = NEVER;
/** Whether that edge is the hand's. */
export let byHand = false;
/** When the horn last fell silent, and when a signal did. */
export let silentMs = -NEVER;
export let signalEndMs = -NEVER;
export let handUntilMs = 0;

let blasts = "";
let gapMs = 0;
let soundingSinceMs = 0;

export function passHornEdge(): void {
  if (horn) {
    silentMs = hornEdgeMs;
    if (!byHand) signalEndMs = silentMs;
    hornEdgeMs += blasts ? gapMs : NEVER;
  } else {
    soundingSinceMs = hornEdgeMs;
    hornEdgeMs = byHand ? handUntilMs : hornEdgeMs + BLAST_MS[blasts.charAt(0)];
    blasts = blasts.substr(1);
  }
  horn ^= HORN;
}

/** Begins a group of blasts, or with no sounds, the hand's one. */
export function beginSound(atMs: number, sounds: string, betweenMs?: number): void {
  horn = 0;
  hornEdgeMs = atMs;
  byHand = !sounds;
  blasts = sounds;
  gapMs = betweenMs || SILENCE_MS;
  passHornEdge();
}

/** Ends the present sound by this time, which may be to come. */
export function endSoundBy(atMs: number): void {
  if (hornEdgeMs < atMs) return;
  blasts = "";
  hornEdgeMs = horn ? atMs : NEVER;
}

export function endSoundNow(atMs: number): void {
  if (horn) silentMs = atMs;
  if (horn && !byHand) signalEndMs = atMs;
  horn = 0;
  hornEdgeMs = NEVER;
  blasts = "";
}

/** A hand that stays on the button is not heard again. */
export function forgetHand(): void {
  handUntilMs = 0;
}

/** The hand wants the horn until then. Pressing again cannot stretch one sound past the limit. */
export function wantHornUntil(atMs: number, untilMs: number): void {
  const sounding = horn && byHand;
  handUntilMs = min(untilMs, (sounding ? soundingSinceMs : atMs) + LONGEST_MS);
  if (sounding) hornEdgeMs = max(atMs, handUntilMs);
  else if (byHand) hornEdgeMs = NEVER;
}

/** Gives a free horn to the hand, for as much of its time as lies clear of signals. */
export function offerToHand(atMs: number, hushMs: number): void {
  const fromMs = max(atMs, signalEndMs + SILENCE_MS);
  if (fromMs < min(handUntilMs, hushMs)) {
    hornEdgeMs = fromMs;
    byHand = true;
  }
}
