// A sequence as data. Its signals are rows of fixed width in one string: on the chip that takes a
// tenth of the memory of objects, and any row can be read without a search.

/** The silence between the blasts of a group, and on each side of a signal. */
export const SILENCE_MS = 400;

/** Short, medium and long; then the blast that Accepts a start, the club's Warning, and Cancel. */
export const BLAST_MS: Record<string, number> = {
  "S": 400,
  "M": 1000,
  "L": 2000,
  "A": 800,
  "W": 1200,
  "C": 300,
};

export interface Row {
  /** Seconds from the start; negative before it. */
  atS: number;
  /** One letter a blast. */
  sounds: string;
  lights: number;
}

export interface Sequence {
  title: string;
  /** Each row is the lights as one digit, 6 characters of seconds, and 6 of sounds. */
  rows: string;
  /** A digit a row: 1 where flags move, which is the start and any change of lights. */
  flagged: string;
  /** The row that each fleet begins from. Those before it are attention signals. */
  warning: number;
  usesLight3: number;
  /** Begins with the random warm-up, whatever starts it. */
  warmsUp?: number;
}

const ROW_WIDTH = 13;

export function emptySequence(title: string): Sequence {
  return { title, rows: "", flagged: "", warning: 0, usesLight3: 0 };
}

export function rowOf(sequence: Sequence, index: number): Row {
  const row = sequence.rows.substr(index * ROW_WIDTH, ROW_WIDTH);
  return {
    atS: parseInt(row.substr(1), 10),
    sounds: row.substr(7).trim(),
    lights: row.charCodeAt(0) & 7,
  };
}

export function appendRow(sequence: Sequence, row: Row, lightsBefore: number): void {
  sequence.rows += ("" + row.lights + row.atS).padEnd(7) + row.sounds.padEnd(6);
  sequence.flagged += row.lights != lightsBefore || !row.atS ? 1 : 0;
  sequence.usesLight3 |= row.lights & 1;
}

/** How long a group sounds, with the silence that must follow it. */
export function spanMs(sounds: string): number {
  let total = 0;
  for (let i = sounds.length; i--;) total += BLAST_MS[sounds[i]] + SILENCE_MS;
  return total;
}
