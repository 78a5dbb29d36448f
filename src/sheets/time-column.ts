// The Time column. It is read as a whole, because what a spreadsheet did to one cell shows only
// beside the others.

import {
  formatDuration,
  HOUR_S,
  MINUTE_S,
  secondsIn,
  secondsOnClock,
  secondsWithUnits,
} from "./duration.ts";
import { inRow, quote, SheetError } from "./error.ts";
import { type Row, wordsOf } from "./table.ts";

const AFTER = /^(?:t ?)?\+ ?|^after | after(?: the)?(?: start)?$/;
const BEFORE = /^(?:t ?)?[-−–—] ?|^before | (?:before(?: the)?(?: start)?|to start|to go)$/;
const THE_START = /^(?:start|go|gun|0+(?:[.,]0+)?)$/;
const SPREADSHEET_ERROR = /^(?:#|err:|=)/;
const TIME_OF_DAY = /^(\d\d?)(:\d\d(?::\d\d)?) ?([ap])\.?m\.?$/;
const SHORTEST_USUAL_WARNING_S = 30;

interface Time {
  row: Row<"time">;
  /** Negative before the start. */
  atS: number;
  /** 2 for m:ss and 3 for h:mm:ss. 0 for a cell with words, which a spreadsheet leaves alone. */
  parts: number;
}

export function readTimes(
  rows: Row<"time">[],
  heading: string,
): { atS: number[]; notes: string[] } {
  const times = rows.map((row) => inRow(row.number, () => readTime(row, unitOf(heading))));
  const shifted = shiftedTime(times);
  if (!shifted) return { atS: times.map(({ atS }) => atS), notes: doubtsAbout(times[0]) };
  return {
    atS: times.map(({ atS, parts }) => (parts === 3 ? atS / 60 : atS)),
    notes: [
      `${quote(shifted.row.cells.time)} is read as ${formatDuration(-shifted.atS / 60)}, ` +
        "and the other times likewise: a spreadsheet takes m:ss for h:mm.",
    ],
  };
}

// A column formatted as hh:mm shows ten minutes as 00:10.
function doubtsAbout({ row, atS, parts }: Time): string[] {
  if (parts !== 2 || atS >= 0 || atS <= -SHORTEST_USUAL_WARNING_S) return [];
  return [`${quote(row.cells.time)} is read as ${-atS} seconds. For minutes, write ${-atS} min.`];
}

function readTime(row: Row<"time">, unitS: number | undefined): Time {
  const cell = row.cells.time;
  const text = on24HourClock(cell.toLowerCase());
  const after = AFTER.test(text);
  const length = text.replace(after ? AFTER : BEFORE, "");
  const seconds = secondsOnClock(length) ?? secondsWithUnits(length) ?? bare(length, unitS, cell);
  return {
    row,
    atS: after ? seconds : 0 - seconds,
    parts: /^[-+−]?[\d:]+$/.test(text) ? text.split(":").length : 0,
  };
}

function bare(text: string, unitS: number | undefined, cell: string): number {
  if (THE_START.test(text)) return 0;
  if (cell === "") throw new SheetError("the time is missing");
  if (SPREADSHEET_ERROR.test(text)) {
    throw new SheetError(
      `the spreadsheet took the time for a formula (${quote(cell)}); write 5 min or 5 min after`,
    );
  }
  if (!/^\d+([.,]\d+)?$/.test(text)) {
    throw new SheetError(`${quote(cell)} is not a time; write 5:00, 5 min, 30 s or 15 min after`);
  }
  if (unitS !== undefined) return secondsIn(text, unitS);
  if (/^0[.,]\d{4}/.test(text)) {
    throw new SheetError(`${quote(cell)} is a fraction of a day; format the column as a time`);
  }
  throw new SheetError(
    `${quote(cell)} could be minutes or seconds; write the unit in the cell or in the heading`,
  );
}

function unitOf(heading: string): number | undefined {
  const minutes = /\b(min|mins|minutes)\b/.test(wordsOf(heading));
  const seconds = /\b(s|sec|secs|seconds)\b/.test(wordsOf(heading));
  if (minutes === seconds) return undefined;
  return minutes ? MINUTE_S : 1;
}

// In an American locale, 0:30 comes back as 12:30:00 AM.
function on24HourClock(text: string): string {
  return text.replace(
    TIME_OF_DAY,
    (_, hour: string, rest: string, half: string) =>
      `${(Number(hour) % 12) + (half === "p" ? 12 : 0)}${rest}`,
  );
}

/**
 * Typed into a spreadsheet, 5:00 becomes five hours and may be saved as 05:00:00. No start is
 * warned of two hours ahead, so such a time gives the shift away. One hour could be either.
 */
function shiftedTime(times: Time[]): Time | undefined {
  const withHours = times.filter(({ parts }) => parts === 3);
  const [first] = withHours;
  if (!first || first.atS > -HOUR_S) return undefined;
  if (withHours.some(({ atS }) => atS % MINUTE_S !== 0)) return undefined;
  const hours = -first.atS / HOUR_S;
  // A spreadsheet changes the whole column, or only the times from 24:00 up.
  const othersUnchanged = times.some(({ parts, atS }) => parts === 2 && atS !== 0);
  if (hours >= (othersUnchanged ? 24 : 2)) return first;
  const minutes = -first.atS / MINUTE_S;
  throw new SheetError(
    `${quote(first.row.cells.time)} could be ${minutes} minutes, or ${formatDuration(minutes)} ` +
      `changed by a spreadsheet; write the times with units, as in 60 min, 1 min or 30 s`,
    first.row.number,
  );
}
