// Finds a table in CSV text by its headings, whatever the delimiter and whatever stands above it.

import Papa from "papaparse";
import { quote, SheetError } from "./error.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const HEADER_WITHIN = { rows: 50, characters: 65_536 };
const MAX_CELL_CHARACTERS = 200;

export interface Column {
  /** The heading that messages suggest. */
  title: string;
  /** Tried in order, on a heading in lower case with only its words left. */
  headings: RegExp[];
  optional?: boolean;
}

export interface Row<Key extends string> {
  number: number;
  cells: Record<Key, string>;
}

export interface Table<Key extends string> {
  headings: Record<Key, string>;
  rows: Row<Key>[];
}

interface Header {
  delimiter: string;
  index: number;
  cells: string[];
  missing: Column[];
}

export function hasTable(text: string, columns: Record<string, Column>): boolean {
  return findHeader(text, Object.values(columns))?.missing.length === 0;
}

export function readTable<Key extends string>(
  text: string,
  columns: Record<Key, Column>,
): Table<Key> {
  const header = requireHeader(text, Object.values(columns));
  const places = Object.entries<Column>(columns).map(
    ([key, column]) => [key, placeOf(column, header)] as const,
  );
  const pick = (cells: string[]): Record<Key, string> =>
    Object.fromEntries(places.map(([key, place]) => [key, cells[place] ?? ""])) as never;

  const { data, errors } = parse(text, header.delimiter);
  const broken = errors.find(({ row }) => row !== undefined && row > header.index);
  if (broken) throw new SheetError('a quotation mark (") is not closed', broken.row! + 1);

  const rows: Row<Key>[] = [];
  const headerWords = wordsOf(header.cells.join(" "));
  for (let index = header.index + 1; index < data.length; index++) {
    if (data[index].every((cell) => cell === "")) continue;
    const cells = data[index].map(clean);
    if (isRemark(cells) || wordsOf(cells.join(" ")) === headerWords) continue;
    checkWidth(cells, header, index + 1);
    const picked = pick(cells);
    if (Object.values(picked).some(Boolean)) rows.push({ number: index + 1, cells: picked });
  }
  return { headings: pick(header.cells), rows };
}

export function wordsOf(text: string): string {
  return text
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

function parse(text: string, delimiter: string, preview = 0): Papa.ParseResult<string[]> {
  return Papa.parse<string[]>(text.replace(/\r\n?/g, "\n"), { delimiter, newline: "\n", preview });
}

function requireHeader(text: string, columns: Column[]): Header {
  if (text.trim() === "") throw new SheetError("the file is empty");
  const header = findHeader(text, columns);
  if (header?.missing.length === 0) return header;
  const titles = columns.filter(({ optional }) => !optional).map(({ title }) => title);
  const advice = `the table needs the headings ${titles.join(", ")}`;
  if (!header) throw new SheetError(`no header row: ${advice}`);
  throw new SheetError(`no ${header.missing[0].title} column: ${advice}`, header.index + 1);
}

/** The first row that lacks the fewest columns. A title has one cell, so it never counts. */
function findHeader(text: string, columns: Column[]): Header | undefined {
  const required = columns.filter(({ optional }) => !optional);
  const top = text.slice(0, HEADER_WITHIN.characters);
  let best: Header | undefined;
  for (const delimiter of DELIMITERS) {
    for (const [index, row] of parse(top, delimiter, HEADER_WITHIN.rows).data.entries()) {
      const cells = row.map(clean);
      if (cells.filter(Boolean).length < 2 || isRemark(cells)) continue;
      const missing = required.filter((column) => candidates(column, cells).length === 0);
      if (missing.length < (best?.missing ?? required).length) {
        best = { delimiter, index, cells, missing };
      }
    }
  }
  return best;
}

function candidates(column: Column, cells: string[]): number[] {
  const words = cells.map(wordsOf);
  for (const heading of column.headings) {
    const places = words.flatMap((text, place) => (heading.test(text) ? [place] : []));
    if (places.length > 0) return places;
  }
  return [];
}

function placeOf(column: Column, header: Header): number {
  const [first = -1, second] = candidates(column, header.cells);
  if (second === undefined) return first;
  const both = `${quote(header.cells[first])} and ${quote(header.cells[second])}`;
  throw new SheetError(
    `both ${both} could be the ${column.title} column; keep one`,
    header.index + 1,
  );
}

// A comma typed inside a cell ("1 long, 3 short", "1,100") moves the rest of its row along.
function checkWidth(cells: string[], header: Header, row: number): void {
  const extra = cells.slice(header.cells.length).find(Boolean);
  if (extra === undefined) return;
  throw new SheetError(
    `${quote(extra)} lies beyond the last heading; give its column a heading, ` +
      `or put quotation marks round the cell that holds ${quote(header.delimiter)}`,
    row,
  );
}

// The space matters: #VALUE! is a spreadsheet's error, and its row must not be passed over.
function isRemark(cells: string[]): boolean {
  return /^#+ /.test(cells.find(Boolean) ?? "");
}

/** Leaves text that is safe to print, less the marks that keep a cell as text in a spreadsheet. */
function clean(cell: string): string {
  return cell
    .replace(/(?!\p{Join_Control})\p{Cf}/gu, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .slice(0, MAX_CELL_CHARACTERS)
    .normalize("NFC")
    .replace(/^=?"(.*)"$|^'(?=[-+=@\d])/, "$1");
}
