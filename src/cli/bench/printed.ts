// The bench with no terminal: the board's pins as a timeline, a row for each blast or new lights.

import { readSequence, type Signal } from "../../client/sequence.ts";
import { formatDuration, formatSignalTime } from "../../sheets/duration.ts";
import type { VirtualDK } from "../../sim/dk.ts";
import { INPUT_PINS } from "../../sim/wiring.ts";
import type { Rig } from "./rig.ts";

const LOOK_EVERY_MS = 10_000;
// The race clock, which places the start, is given to 0.1 s.
const SAME_MOMENT_MS = 300;

interface Row {
  atMs: number;
  hornMs?: number;
  lights: string;
}

/** Presses Start, and runs at full speed until the board is idle again. */
export async function printOneRace(rig: Rig): Promise<void> {
  const { dk, client } = rig;
  const { name, signals } = await rig.runUntil(readSequence(client));
  const rows: Row[] = [];
  const pressedMs = dk.nowMs;
  watchRows(dk, (row) => rows.push(row));
  dk.press(INPUT_PINS.start);
  let status;
  do {
    dk.advance(LOOK_EVERY_MS);
    status = await rig.runUntil(client.status());
  } while (status.state !== "idle");
  if (status.clock === "-") throw new Error(`the race did not start: faults=${status.faults}`);
  const startMs = dk.nowMs - parseFloat(status.clock) * 1000;
  // The last signal may still be sounding.
  dk.advance(2 * LOOK_EVERY_MS);

  console.log(`One race of ${name} on the simulated board, timed from the press of Start.\n`);
  console.log(columns("Time", "Horn", "Lights", "To start"));
  for (const row of rows) {
    console.log(format(row, pressedMs, signalTimeAt(signals, row.atMs - startMs)));
  }
}

/** Prints whatever the board does from now on. */
export function printAsItHappens(dk: VirtualDK): void {
  console.log(columns("Time", "Horn", "Lights"));
  watchRows(dk, (row) => console.log(format(row, 0)));
}

/** A blast's length is known only when it ends, so rows wait for silence. */
function watchRows(dk: VirtualDK, onRow: (row: Row) => void): void {
  const waiting: Row[] = [];
  let before = dk.outputs;
  dk.onOutputs((outputs) => {
    const { atMs, horn, lights } = outputs;
    if (before.horn && !horn) waiting[0].hornMs = atMs - waiting[0].atMs;
    if ((horn && !before.horn) || lights !== before.lights) waiting.push({ atMs, lights });
    if (!horn) waiting.splice(0).forEach(onRow);
    before = outputs;
  });
}

function signalTimeAt(signals: Signal[], fromStartMs: number): string {
  const signal = signals.find(({ atS }) => Math.abs(atS * 1000 - fromStartMs) < SAME_MOMENT_MS);
  if (!signal) return "";
  return signal.atS === 0 ? "start" : formatSignalTime(signal.atS);
}

function format({ atMs, hornMs, lights }: Row, originMs: number, toStart = ""): string {
  const ms = Math.round(atMs - originMs);
  const time = `${formatDuration(Math.floor(ms / 1000))}.${String(ms % 1000).padStart(3, "0")}`;
  return columns(time, hornMs === undefined ? "-" : `${Math.round(hornMs)} ms`, lights, toStart);
}

function columns(time: string, horn: string, lights: string, toStart = ""): string {
  return `${time.padStart(11)}  ${horn.padStart(7)}  ${lights.padEnd(6)}  ${toStart}`.trimEnd();
}
