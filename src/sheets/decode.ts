// From a file's bytes to its text, however it was saved.

import { quote, SheetError } from "./error.ts";

export const MAX_SHEET_BYTES = 1024 * 1024;

const SIGNATURES: [start: number[], what: string][] = [
  [[0x50, 0x4b, 0x03, 0x04], "a workbook (.xlsx, .ods or .numbers)"],
  [[0xd0, 0xcf, 0x11, 0xe0], "an Excel workbook (.xls)"],
  [[0x25, 0x50, 0x44, 0x46], "a PDF"],
];

export interface Decoded {
  text: string;
  /** Nothing in the file named its code page, so letters outside ASCII may be wrong. */
  guessed: boolean;
}

/** Takes a size, so that a caller can refuse a file without reading it. */
export function checkSheetSize(bytes: number): void {
  if (bytes > MAX_SHEET_BYTES) throw new SheetError("the file is over the limit of 1 MB");
}

/** `codePage` applies only to a file that is neither UTF-8 nor UTF-16. */
export function decode(bytes: Uint8Array, codePage?: string): Decoded {
  checkSheetSize(bytes.length);
  for (const [start, what] of SIGNATURES) {
    if (start.every((byte, index) => bytes[index] === byte)) {
      throw new SheetError(`this is ${what}; save the table as CSV`);
    }
  }
  const unicode = decodeUnicode(bytes);
  const text = unicode ?? decodeCodePage(bytes, codePage ?? "windows-1252");
  if (text.includes("\0")) throw new SheetError("this is not a text file; save the table as CSV");
  return { text, guessed: unicode === undefined && codePage === undefined };
}

function decodeUnicode(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder(unicodeForm(bytes), { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

// Without a byte-order mark, UTF-16 shows in the zero byte beside each digit and comma.
function unicodeForm(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  if (bytes.filter((byte) => byte === 0).length * 8 <= bytes.length) return "utf-8";
  return bytes.indexOf(0) % 2 === 1 ? "utf-16le" : "utf-16be";
}

function decodeCodePage(bytes: Uint8Array, codePage: string): string {
  try {
    // Unless it streams, Node 20 reads windows-1252 as Latin-1 and loses its dashes and quotes.
    return new TextDecoder(codePage).decode(bytes, { stream: true });
  } catch {
    throw new SheetError(`${quote(codePage)} is not a known encoding; try windows-1250, say`);
  }
}
