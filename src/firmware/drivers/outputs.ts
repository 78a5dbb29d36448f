// Owns the horn, light and buzzer pins, and the one timer that changes them on a deadline.
import * as board from "../../../boards/nrf52840dk.ts";
import { NEVER } from "../maths.ts";
import { startTimer, stopTimer, uptimeS } from "./timers.ts";

/** The pins as one number: the horn, then lights 1, 2 and 3. */
export const HORN = 0b1000;
export const ALL_LIGHTS = 0b111;
export const LIGHT_1 = 0b100;
export const LIGHT_3 = 0b001;

// Espruino writes the last pin first, so the drivers come before the LEDs that mirror them.
const PINS = [
  board.HORN_MIRROR_PIN,
  board.LIGHT_1_MIRROR_PIN,
  board.LIGHT_2_MIRROR_PIN,
  board.LIGHT_3_MIRROR_PIN,
  board.HORN_PIN,
  board.LIGHT_1_PIN,
  board.LIGHT_2_PIN,
  board.LIGHT_3_PIN,
];
const MIRRORED = 0x11;
const writePins = digitalWrite;

export let shown = 0;
/** Moves on at every change of plan, so that pins worked out before it are known to be stale. */
export let revision = 1;
let nextBits = 0;
let timer = 0;
let afterWrite: (writtenS: number) => void;

export function show(pins: number): void {
  writePins(PINS, pins * MIRRORED);
  shown = pins;
}

export function showBuzzer(on: boolean): void {
  writePins(board.BUZZER_PIN, on);
}

export function allOff(): void {
  show(0);
  showBuzzer(false);
}

// Here, not in main.ts: the pins float until this runs, and the rest of the script takes a while.
allOff();

function showNext(): void {
  writePins(PINS, nextBits);
  timer = 0;
  shown = nextBits >> 4;
  afterWrite(uptimeS());
}

export function revise(): void {
  revision++;
}

/** Replaces the pending write. A time of 0 is the next callback. */
export function showAt(dueMs: number, pins: number, then: typeof afterWrite): void {
  if (timer) stopTimer(timer);
  nextBits = pins * MIRRORED;
  afterWrite = then;
  revision++;
  timer = dueMs < NEVER ? startTimer(showNext, dueMs && dueMs - uptimeS() * 1000) : 0;
}

/** After all timers were cleared. Espruino reuses ids, so a stale one would stop a stranger. */
export function forgetOutputTimer(): void {
  timer = 0;
}

export function lightDigits(pins: number): string {
  return (pins | HORN).toString(2).substr(1);
}
