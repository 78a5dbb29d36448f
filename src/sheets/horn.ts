// Sounds as sailing instructions give them: "One long", "1 long, 3 short", "L SSS".

import { SILENT } from "../client/sequence.ts";
import { quote, SheetError } from "./error.ts";

const NUMBER_WORDS = "zero one two three four five six seven eight nine".split(" ");
const LENGTHS = { S: "short", M: "medium", L: "long" };
const SILENCE = /^(?:[-−–—]*|0|no|none|off|silent|silence|no (?:sound|horn)|n\/a)$/;
const NOISE = /\b(?:sounds?|signals?|blasts?|hoots?|horns?|guns?|whistles?)\b/g;
const FILLER = /\b(?:and|then)\b|[,;+&()]|(?<!\d)[./-]/g;

/** Gives the board's letters. A sound of no stated length, rule 26's "one", is medium. */
export function readHorn(cell: string): string {
  const text = cell.toLowerCase();
  if (SILENCE.test(text)) return SILENT;
  if (/^\d+([.,]\d+)? ?s$/.test(cell)) {
    throw new SheetError(`${quote(cell)} could be seconds or short blasts; write 2 short, or L`);
  }
  const groups = shorthand(text);
  if (/^[1-9]$/.test(groups)) return "M".repeat(Number(groups));
  if (!/^([1-9]?[sml])+$/.test(groups) || /\d ?ms\b/.test(text)) {
    throw new SheetError(
      `${quote(cell)} is not a sound; write 1 long, 3 short, L SSS or the like, or - for silence`,
    );
  }
  return groups
    .replace(/(\d)(.)/g, (_, count: string, letter: string) => letter.repeat(Number(count)))
    .toUpperCase();
}

/** `LSSS` is "1 long, 3 short". */
export function describeHorn(horn: string): string {
  if (horn === SILENT) return "silent";
  return (horn.match(/(.)\1*/g) ?? [])
    .map((run) => `${run.length} ${LENGTHS[run[0] as keyof typeof LENGTHS] ?? "blast"}`)
    .join(", ");
}

/** "One long and short x 3" is `1l3s`. */
function shorthand(text: string): string {
  return text
    .replace(/(?<![a-z])(short|medium|long)s?(?![a-wyz])/g, (word) => word[0])
    .replace(/[a-z]+/g, (word) => (NUMBER_WORDS.includes(word) ? digitOf(word) : word))
    .replace(/(\d) ?[x×*]/g, "$1")
    .replace(/([sml]) ?[x×*] ?(\d)/g, "$2$1")
    .replace(NOISE, "")
    .replace(FILLER, "")
    .replaceAll(" ", "");
}

function digitOf(word: string): string {
  return String(NUMBER_WORDS.indexOf(word));
}
