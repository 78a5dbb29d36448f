import { readFileSync } from "node:fs";
import { readSequenceSheet } from "../../src/sheets/sequence-sheet.ts";

export const bytesOf = (sheet) => (typeof sheet === "string" ? Buffer.from(sheet) : sheet);

export const example = (name) =>
  readFileSync(new URL(`../../docs/examples/${name}`, import.meta.url));

/** A signal as `seq show` prints it and `seq add` takes it. */
export const lineOf = ({ atS, horn, lights, attention }) =>
  `${atS} ${horn} ${lights}${attention ? " attention" : ""}`;

export const linesOf = (sheet) =>
  readSequenceSheet(bytesOf(sheet), "own").sequence.signals.map(lineOf);
