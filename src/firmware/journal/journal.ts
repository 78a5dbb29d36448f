// The journal's rings, and the one writer of them all. It works in steps, as slow work, and erases
// only when that can delay no signal and no Stop.
import { freePages } from "../drivers/flash.ts";
import { clearUntilS, job, request } from "../drivers/scheduler.ts";
import { nowMs } from "../drivers/timers.ts";
import type { Saved } from "../events.ts";
import { attempt, reportFault } from "../faults.ts";
import { min } from "../maths.ts";
import { state } from "../race/countdown.ts";
import { byHand, horn } from "../race/horn.ts";
import * as ring from "./ring.ts";

const LOG_FIRST_PAGE = 14;
const LOG_PAGES = 90;
const LEAST_LOG_PAGES = 8;
/** An erase stalls the chip for up to 90 ms. */
const ERASE_MS = 90;
const MOST_TRIES = 6;
const MOST_WAITING = 40;

export const settingsRing = ring.ringAt(0, 2, 252, 0);
export const sequenceRings = [2, 4, 6, 8].map((page) => ring.ringAt(page, 2, 1016, 0));
export const raceRing = ring.ringAt(10, 4, 252, 2);
export const logRing = ring.ringAt(LOG_FIRST_PAGE, LOG_PAGES, 32, 5);

interface Write {
  into: ring.Ring;
  text: string;
  onSaved?: Saved;
  tries: number;
}

const writes: Write[] = [];
/** False if the journal cannot be used, or is not ours to touch. */
let usable = false;
/** The second half of an erase or a write, which gets a callback of its own. */
let finish: (() => void) | undefined;

function settle(saved: boolean): void {
  const onSaved = writes.shift()!.onSaved;
  if (onSaved) onSaved(saved);
}

function prepare(into: ring.Ring): void {
  const atMs = nowMs();
  if (atMs + ERASE_MS > clearUntilS * 1000 || (horn && byHand)) return request(writeJob, atMs + 50);
  ring.clearPage(into);
  goOn(() => ring.markPageReady(into) || reportFault("flash", "page is worn"));
}

function goOn(next?: () => void): void {
  finish = next;
  request(writeJob);
}

function write(first: Write): void {
  const written = ring.writeSlot(first.into, first.text);
  first.tries++;
  goOn(() => {
    if (ring.confirmSlot(first.into, written)) settle(true);
    else reportFault("flash", "write failed");
  });
}

function giveUp(first: Write): void {
  // The race's state is written again later; anything else is lost.
  if (usable && first.into != raceRing) reportFault("flash", "no room");
  settle(false);
  goOn();
}

function runsLow(into: ring.Ring): boolean {
  return ring.freeSlots(into) <= into.ahead * into.slots;
}

function step(): void {
  const first = writes[0];
  const mayErase = usable && state == "idle";
  if (!first) {
    const low = mayErase && [logRing, raceRing].find(runsLow);
    if (low) prepare(low);
  } else if (!usable || first.tries == MOST_TRIES) giveUp(first);
  else if (ring.freeSlots(first.into)) write(first);
  else if (mayErase) prepare(first.into);
  else giveUp(first);
}

function guarded(work: () => void): void {
  const worked = attempt("flash", () => {
    work();
    return true;
  });
  if (worked) return;
  usable = false;
  goOn();
}

const writeJob = job(() => {
  const work = finish || step;
  if (finish) goOn();
  guarded(work);
});

export function append(into: ring.Ring, text: string, onSaved?: Saved): void {
  if (writes.length < MOST_WAITING) writes.push({ into, text, onSaved, tries: 0 });
  else if (onSaved) onSaved(false);
  request(writeJob);
}

export function writesPending(): unknown {
  return writes.length || finish;
}

/** Opens the rings, then lets `load` read them. */
export function openJournal(load: () => void): void {
  guarded(() => {
    logRing.pages = min(LOG_PAGES, freePages() - LOG_FIRST_PAGE);
    if (logRing.pages < LEAST_LOG_PAGES) throw "pages are not free";
    sequenceRings.concat(settingsRing, raceRing).forEach(ring.openRing);
    load();
    ring.openRing(logRing);
    usable = true;
    // A new board must be able to log a Start that comes at once.
    [logRing, raceRing].forEach((into) => {
      if (ring.freeSlots(into)) return;
      ring.clearPage(into);
      ring.markPageReady(into);
    });
  });
}
