// Owns the eight pin watches, and turns their edges into presses and releases.
//
// Espruino's own debounce loses a press whose two edges both arrive during one callback, and can
// make a press of two spikes. So edges are judged here, by the times the interrupt gave them.
import { emit, RELEASED, STUCK } from "../events.ts";
import { clearUntilS, job, request } from "./scheduler.ts";
import { nowMs, startTimer, stopTimer, uptimeS } from "./timers.ts";

const SETTLE_MS = 12;
const STUCK_MS = 10_000;

export type Source = "button" | "remote" | "console";
export type Handler = (source: Source, edgeMs: number) => unknown;

interface Edge extends Pick<WatchEvent, "state" | "time"> {
  /** The pin has once been seen to disagree with it. */
  doubted?: boolean;
}

interface Input {
  label: string;
  wire: Pin;
  source: Source;
  onPress: Handler;
  onRelease?: Handler;
  /** Acts even when a signal edge is near. Any other press waits for the edge. */
  urgent?: boolean;
  bit: number;
  down: boolean;
  lastEdge: Edge;
  /** The edge that the timer was started for. */
  awaited?: Edge;
  settling: number;
  /** The first edge of the present bounce. */
  edgeMs: number;
  stuckMs: number;
}

/** One bit an input, in the order they are watched. A stuck input is not held. */
export let held = 0;
let stuck = 0;
const readPin = digitalRead;
const deferred: (() => void)[] = [];
const inputs: Input[] = [];

const deferredJob = job(() => {
  if (deferred.length > 1) request(deferredJob);
  if (deferred.length) deferred.shift()!();
});

const stuckJob = job(() => {
  const atMs = nowMs();
  inputs.forEach((input) => {
    if (held & input.bit) checkStuck(input, atMs);
  });
});

function checkStuck(input: Input, atMs: number): void {
  if (atMs < input.stuckMs) return request(stuckJob, input.stuckMs);
  held ^= input.bit;
  stuck |= input.bit;
  emit(STUCK, input.label);
}

function noteHeld(input: Input): void {
  held |= input.bit;
  input.stuckMs = nowMs() + STUCK_MS;
  request(stuckJob, input.stuckMs);
}

function press(input: Input, edgeMs: number): void {
  input.onPress(input.source, edgeMs);
  noteHeld(input);
}

function release(input: Input, edgeMs: number): void {
  if (input.onRelease) input.onRelease(input.source, edgeMs);
  if (stuck & input.bit) emit(RELEASED, input.label);
  held &= ~input.bit;
  stuck &= ~input.bit;
}

function defer(act: typeof press, input: Input, edgeMs: number): void {
  deferred.push(() => act(input, edgeMs));
  request(deferredJob);
}

function accept(input: Input): void {
  if (input.down == input.lastEdge.state) return;
  const act = (input.down = !input.down) ? press : release;
  if (input.urgent || (uptimeS() < clearUntilS && !deferred.length)) act(input, input.edgeMs);
  else defer(act, input, input.edgeMs);
}

function awaitQuiet(input: Input): void {
  input.awaited = input.lastEdge;
  input.settling = startTimer(settle, (input.awaited.time - uptimeS()) * 1000 + SETTLE_MS, input);
}

function settle(input: Input): void {
  input.settling = 0;
  if (input.lastEdge != input.awaited) awaitQuiet(input);
  else if (!readPin(input.wire) != input.lastEdge.state) accept(input);
  else doubt(input, input.lastEdge);
}

// The pin has moved on. Its edge is either next in Espruino's queue, or was lost from it.
function doubt(input: Input, edge: Edge): void {
  if (edge.doubted) {
    input.lastEdge = { state: !edge.state, time: uptimeS() };
    input.edgeMs = nowMs();
  }
  edge.doubted = true;
  awaitQuiet(input);
}

function firstEdge(input: Input, edge: Edge): void {
  // The level before this edge lasted, but the timer has not had its turn to say so.
  if (input.settling) {
    stopTimer(input.settling);
    accept(input);
  }
  input.lastEdge = edge;
  input.edgeMs = edge.time * 1000;
  awaitQuiet(input);
}

export function watch(
  label: string,
  wire: Pin,
  source: Source,
  onPress: Handler,
  urgent?: boolean,
  onRelease?: Handler,
): void {
  const input = { label, wire, source, onPress, urgent, onRelease } as Input;
  input.bit = 1 << (inputs.push(input) - 1);
  pinMode(wire, "input_pulldown");
  setWatch(
    (edge: WatchEvent) => {
      if (input.settling && edge.time - edge.lastTime < SETTLE_MS / 1000) input.lastEdge = edge;
      else firstEdge(input, edge);
    },
    wire,
    { repeat: true, edge: "both", debounce: 0 },
  );
  // High at power-on is held, but it is no press.
  input.down = !!readPin(wire);
  input.lastEdge = { state: input.down, time: 0 };
  if (input.down) noteHeld(input);
}

/** Checks each input against its pin, after edges were lost or all timers were cleared. */
export function resample(timersCleared: boolean): void {
  inputs.forEach((input) => {
    if (timersCleared || !input.settling) awaitQuiet(input);
  });
}

/** A hand is plainly on these inputs: their time to count as stuck begins again. */
export function vouchFor(bits: number): void {
  inputs.forEach((input) => {
    if (held & bits & input.bit) noteHeld(input);
  });
}

export function stuckInputs(): string[] {
  return stuck ? inputs.filter((input) => stuck & input.bit).map((input) => input.label) : [];
}
