// Opens the user's CSV file, and names it in every error.

import { createReadStream } from "node:fs";
import { buffer } from "node:stream/consumers";
import { InvalidArgumentError } from "commander";
import { basename } from "node:path";
import { MAX_SHEET_BYTES } from "../sheets/decode.ts";
import { SheetError } from "../sheets/error.ts";
import { isFleetSheet } from "../sheets/fleet-sheet.ts";
import { nameFromFile } from "../sheets/limits.ts";
import { readSequenceSheet, type SequenceSheet } from "../sheets/sequence-sheet.ts";

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "no such file or folder",
  EISDIR: "this is a folder, not a file",
  EACCES: "permission denied",
};

export async function readSheetFile<Sheet>(
  path: string,
  read: (bytes: Uint8Array) => Sheet,
): Promise<Sheet> {
  try {
    // `end` is inclusive: the one byte past the limit shows that a file is too large.
    return read(await buffer(createReadStream(path, { end: MAX_SHEET_BYTES })));
  } catch (cause) {
    throw fileError(path, cause);
  }
}

export function readSequenceFile(path: string, name?: string): Promise<SequenceSheet> {
  return readSheetFile(path, (bytes) => {
    if (isFleetSheet(bytes)) {
      throw new SheetError('this is a fleet; "pierhead pursuit" makes a sequence from it');
    }
    return readSequenceSheet(bytes, name ?? nameFromFile(basename(path)));
  });
}

export function fileError(path: string, cause: unknown): unknown {
  const { code, message } = cause as NodeJS.ErrnoException;
  if (!(cause instanceof SheetError) && code === undefined) return cause;
  return new Error(`${path}: ${FILE_FAULTS[code ?? ""] ?? message}`, { cause });
}

/** Lets one of the sheets' readers parse an option, so that its complaint is a usage error. */
export function asOption<Value>(read: (text: string) => Value): (text: string) => Value {
  return (text) => {
    try {
      return read(text);
    } catch (error) {
      throw error instanceof SheetError ? new InvalidArgumentError(`${error.message}.`) : error;
    }
  };
}

export function printNotes(notes: string[]): void {
  for (const note of notes) console.error(`Note: ${note}`);
}
