// The board's log, record by record.

import type { Client } from "./client.ts";
import { toCsv } from "./csv.ts";
import { RefusedError } from "./errors.ts";
import { type BoardEvent, type Fields, parseEvent } from "./fields.ts";

/** More records than a journal can hold. */
export const WHOLE_LOG = 99_999;
// The board counts back through its log before it prints the first record.
const SEEK_MS = 10_000;

export interface LogRecord extends BoardEvent {
  /** Local time, `2026-06-03T19:00:00.0`. Absent when the board's clock was unset. */
  time?: string;
  /** Seconds since the board was switched on, for a record with no `time`. */
  uptimeSeconds?: number;
}

export function parseRecord(line: string): LogRecord {
  const match = /^(?:\+(\d+(?:\.\d+)?)|(\d{4}-\d\d-\d\dT[\d:.]+)) (.+)$/.exec(line);
  if (!match) throw new Error(`the board sent a log line that cannot be read: "${line}"`);
  const [, uptime, time, event] = match;
  return { ...(time ? { time } : { uptimeSeconds: Number(uptime) }), ...parseEvent(event) };
}

/**
 * Reads the last `count` records, oldest first. `onRecord` hears each as it comes, and returns
 * "enough" to leave the rest unread.
 */
export async function readLog(
  client: Client,
  count: number,
  onRecord?: (record: LogRecord) => "enough" | void,
): Promise<LogRecord[]> {
  const records: LogRecord[] = [];
  const reading = new AbortController();
  let failure: unknown;
  const onLine = (line: string): void => {
    if (reading.signal.aborted) return;
    try {
      const record = parseRecord(line);
      records.push(record);
      if (onRecord?.(record) === "enough") reading.abort();
    } catch (error) {
      failure = error;
      reading.abort();
    }
  };
  try {
    await client.demand(`log ${count}`, { onLine, signal: reading.signal, silenceMs: SEEK_MS });
  } catch (error) {
    if (!(reading.signal.aborted && error instanceof RefusedError)) throw error;
  }
  if (failure) throw failure;
  return records;
}

export function fieldsText(fields: Fields): string {
  return Object.entries(fields)
    .map(([key, value]) => `${key}=${value}`)
    .join(" ");
}

export function logCsv(records: LogRecord[]): string {
  const rows = records.map(({ time, uptimeSeconds, kind, fields }) => {
    const { race = "", sail = "-", ...details } = fields;
    const when = [time?.replace("T", " ") ?? "", uptimeSeconds ?? ""];
    return [...when, kind, race, sail === "-" ? "" : sail, fieldsText(details)];
  });
  return toCsv([["Time", "Uptime", "Kind", "Race", "Sail", "Details"], ...rows]);
}
