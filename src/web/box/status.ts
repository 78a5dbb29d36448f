import type { Fields } from "../../client/fields.ts";

/** The board's `status` line (docs/console.md). A value that does not apply is undefined. */
export interface Status {
  state: string;
  sequenceName: string;
  starts: string;
  lights: string;
  horn: boolean;
  fleet?: number;
  /** When the next start falls, on the clock of the box that was asked. */
  startAtMs?: number;
  /** The next signal, in seconds from that start. */
  nextS?: number;
  race: number;
  /** When each fleet of the latest race started. */
  fleetsStartedAtMs: number[];
  recall: boolean;
  batteryVolts?: number;
  power?: string;
  stuck: string[];
  faults: string[];
}

// Each reading is rounded, and a little late. Following that would make the seconds stutter.
const JITTER_MS = 150;

export function readStatus(fields: Fields, askedAtMs: number, earlier?: Status): Status {
  const steady = (atMs: number, beforeMs = Infinity): number =>
    Math.abs(atMs - beforeMs) < JITTER_MS ? beforeMs : atMs;
  const toStartS = numberIn(fields.tostart);
  return {
    state: fields.state,
    sequenceName: fields.seq,
    starts: fields.starts,
    lights: fields.lights,
    horn: fields.horn === "1",
    fleet: numberIn(fields.fleet),
    startAtMs:
      toStartS === undefined ? undefined : steady(askedAtMs + toStartS * 1000, earlier?.startAtMs),
    nextS: numberIn(fields.next),
    race: numberIn(fields.race) ?? 0,
    fleetsStartedAtMs: listIn(fields.clock).map((clockS, index) =>
      steady(askedAtMs - Number(clockS) * 1000, earlier?.fleetsStartedAtMs[index]),
    ),
    recall: fields.recall === "1",
    batteryVolts: numberIn(fields.battery),
    power: listIn(fields.power)[0],
    stuck: listIn(fields.stuck),
    faults: listIn(fields.faults),
  };
}

function numberIn(value: string): number | undefined {
  return Number.isFinite(Number(value)) ? Number(value) : undefined;
}

function listIn(value = "-"): string[] {
  return value === "-" ? [] : value.split(",");
}
