const QUOTED_CHARACTERS = 40;

/** A fault in the user's file. Rows are counted as a spreadsheet counts them, from 1. */
export class SheetError extends Error {
  readonly row: number | undefined;

  constructor(cause: string, row?: number) {
    super(row === undefined ? cause : `row ${row}: ${cause}`);
    this.name = "SheetError";
    this.row = row;
  }
}

/** Runs `read`, and gives any fault that it finds the row's number. */
export function inRow<Value>(row: number, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof SheetError ? new SheetError(error.message, row) : error;
  }
}

export function quote(cell: string): string {
  return `"${shorten(cell, QUOTED_CHARACTERS)}"`;
}

export function shorten(text: string, characters: number): string {
  return text.length > characters ? `${text.slice(0, characters - 1)}…` : text;
}
