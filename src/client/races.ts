// Races, as the log tells them: which starts stood, and who finished.

import type { Client } from "./client.ts";
import { type LogRecord, readLog, WHOLE_LOG } from "./log.ts";

export interface FleetStart {
  fleet: number;
  /** On the race clock, which counts from the race's first start. */
  offsetSeconds: number;
}

export interface Finish {
  /** On the race clock. */
  elapsedSeconds: number;
  /** Empty when the Horn button took the finish. */
  sail: string;
  /** The board does not know a boat's fleet: whoever does can add it. */
  fleet?: number;
}

export interface Race {
  number: number;
  /** Without the starts that a general recall voided. */
  starts: FleetStart[];
  finishes: Finish[];
  abandoned: boolean;
  /** The race clock's zero in the board's local time, read as if UTC. Absent with no clock. */
  originMs?: number;
}

/** Oldest first. */
export function racesIn(records: LogRecord[]): Race[] {
  const races: Race[] = [];
  // From a Start until its first starting signal, an abandonment means the race to come.
  let nextRaceCalled = false;
  let suspended = false;

  for (const { kind, fields, time } of records) {
    if (fields.race && races.at(-1)?.number !== Number(fields.race)) {
      races.push({ number: Number(fields.race), starts: [], finishes: [], abandoned: false });
    }
    const race = races.at(-1);
    if (!race) continue;
    const dateFrom = (seconds: number): void => {
      // The latest date wins: the clock may have been set, or put right, during the race.
      if (time) race.originMs = Date.parse(`${time}Z`) - Math.round(seconds * 1000);
    };

    if (kind === "started") {
      race.starts.push({ fleet: Number(fields.fleet), offsetSeconds: Number(fields.offset) });
      dateFrom(Number(fields.offset));
    } else if (kind === "finish") {
      const sail = fields.sail === "-" ? "" : fields.sail;
      race.finishes.push({ elapsedSeconds: Number(fields.elapsed), sail });
      dateFrom(Number(fields.elapsed));
    } else if (kind === "recall" && fields.type === "general") {
      race.starts.pop();
      if (race.starts.length === 0) race.finishes = [];
      suspended = true;
    } else if (kind === "postpone") {
      suspended = true;
    } else if (kind === "start") {
      nextRaceCalled ||= !suspended;
    } else if (kind === "abandon") {
      race.abandoned ||= !nextRaceCalled;
    }
    if (["started", "cancel", "abandon", "boot"].includes(kind)) nextRaceCalled = suspended = false;
  }
  return races;
}

// A search ends this close to a race's first record, since a step costs a few records too.
const NEAR_ENOUGH_RECORDS = 32;
// The log may grow between the search and the reading.
const SLACK_RECORDS = 4;

/**
 * Reads one race, or gives undefined if the log does not hold it. A record costs the board about
 * 0.1 s, so this searches for where the race begins and stops where it ends.
 */
export async function readRace(
  client: Client,
  number: number,
  onRecord?: (record: LogRecord) => void,
): Promise<Race | undefined> {
  let tooFew = 0;
  let enough = NEAR_ENOUGH_RECORDS;
  while (!(await reachesBack(client, enough, number))) {
    tooFew = enough;
    enough = Math.min(enough * 2, WHOLE_LOG);
    if (tooFew === WHOLE_LOG) break;
  }
  while (enough - tooFew > NEAR_ENOUGH_RECORDS) {
    const middle = Math.floor((tooFew + enough) / 2);
    if (await reachesBack(client, middle, number)) enough = middle;
    else tooFew = middle;
  }
  const records = await readLog(client, Math.min(enough + SLACK_RECORDS, WHOLE_LOG), (record) => {
    onRecord?.(record);
    if (Number(record.fields.race) > number) return "enough";
  });
  return racesIn(records).find((race) => race.number === number);
}

/** Whether the last `count` records hold all that there is of a race. */
async function reachesBack(client: Client, count: number, race: number): Promise<boolean> {
  const records = await readLog(client, count, ({ fields }) =>
    fields.race ? "enough" : undefined,
  );
  const last = records.at(-1);
  // A reply a little short may have skipped torn records; one far short is the whole log.
  if (!last?.fields.race) return records.length < count / 2;
  const isFirstStart = last.kind === "started" && last.fields.fleet === "1";
  return Number(last.fields.race) < race || (Number(last.fields.race) === race && isFirstStart);
}
