// A pursuit's fleet as a CSV table of classes and Portsmouth numbers.

import { decode } from "./decode.ts";
import { inRow, quote, SheetError } from "./error.ts";
import { SEQUENCE_COLUMNS } from "./sequence-sheet.ts";
import { type Column, hasTable, readTable } from "./table.ts";

// No two boats differ this much on one scale. The RYA's numbers are about ten times US Sailing's.
const MAX_PN_RATIO = 5;

// Read as a class, a total would be the slowest, and would move every start.
const SUMMARY = /^(total|sum|average|mean):?$/i;

const COLUMNS = {
  name: {
    title: "Class",
    headings: [
      /^(boat )?class(es)? ?(name)?$/,
      /^(boat type|type|design)$/,
      /^boat( name)?$/,
      /^name$/,
    ],
  },
  pn: {
    title: "PN",
    headings: [
      /^(rya |d ?)?(pn|py|pyn)( no| number)?$/,
      /^(portsmouth|yardstick)|\b(pn|py)\b/,
      /^handicap( number)?$/,
      /^rating$/,
      /^number$/,
    ],
  },
} satisfies Record<string, Column>;

export interface BoatClass {
  name: string;
  /** The Portsmouth number: the higher, the slower. */
  pn: number;
}

export interface FleetSheet {
  classes: BoatClass[];
  /** How anything doubtful was read, for the user to check. */
  notes: string[];
}

type Entry = BoatClass & { row: number };

/** Tells a fleet from a sequence, for a place that takes either. */
export function isFleetSheet(bytes: Uint8Array): boolean {
  const { text } = decode(bytes);
  return hasTable(text, COLUMNS) && !hasTable(text, SEQUENCE_COLUMNS);
}

export function readFleetSheet(bytes: Uint8Array, codePage?: string): FleetSheet {
  const { text, guessed } = decode(bytes, codePage);
  const entries = readTable(text, COLUMNS).rows.map(({ number, cells }) =>
    inRow(number, () => ({ name: cells.name, pn: readPn(cells), row: number })),
  );
  if (entries.length === 0) throw new SheetError("there are no classes under the header");
  checkScale(entries);
  const classes = oncePerClass(entries).map(({ name, pn }) => ({ name, pn }));
  const accented = guessed && classes.find(({ name }) => /[^ -~]/.test(name));
  return {
    classes,
    notes: accented
      ? [`The file is read as Windows-1252. If ${quote(accented.name)} is wrong, save it as UTF-8.`]
      : [],
  };
}

function readPn({ name, pn }: { name: string; pn: string }): number {
  if (name === "") throw new SheetError(`the class with the number ${quote(pn)} has no name`);
  if (pn === "") throw new SheetError(`${quote(name)} has no Portsmouth number`);
  if (SUMMARY.test(name)) throw new SheetError(`${quote(name)} is not a class; delete the row`);
  // No Portsmouth number is near 1, so the mark in 1,100 or 1.100 separates thousands.
  const digits = pn
    .normalize("NFKC")
    .replace(/^([1-9])[.,'’ ](\d{3})(?![\de])/i, "$1$2")
    .replace(",", ".");
  const number = /^\+?\d+(\.\d+)?(e\+?\d+)?$/i.test(digits) ? Number(digits) : NaN;
  if (number >= 10 && number < 10_000) return number;
  throw new SheetError(`${quote(pn)} is not a Portsmouth number, such as 1100 or 91.1`);
}

function checkScale(entries: Entry[]): void {
  const byPn = [...entries].sort((a, b) => a.pn - b.pn);
  const [fastest, slowest] = [byPn[0], byPn[byPn.length - 1]];
  if (slowest.pn <= fastest.pn * MAX_PN_RATIO) return;
  const middle = byPn[Math.floor(byPn.length / 2)].pn;
  const [odd, other] =
    slowest.pn / middle > middle / fastest.pn ? [slowest, fastest] : [fastest, slowest];
  throw new SheetError(
    `${odd.pn} and the ${other.pn} in row ${other.row} cannot be on the same scale`,
    odd.row,
  );
}

// An entry list names a class once for each boat.
function oncePerClass(entries: Entry[]): Entry[] {
  const byName = new Map<string, Entry>();
  for (const entry of entries) {
    const first = byName.get(entry.name.toLowerCase()) ?? entry;
    if (first.pn !== entry.pn) {
      throw new SheetError(
        `${quote(entry.name)} has ${entry.pn} here and ${first.pn} in row ${first.row}; ` +
          "give them one number, or two names",
        entry.row,
      );
    }
    byName.set(entry.name.toLowerCase(), first);
  }
  return [...byName.values()];
}
