// A start sequence as the host sees it, and its way to and from a board.

import type { Client } from "./client.ts";
import { LinkError } from "./errors.ts";

export interface Signal {
  /** Whole seconds from the start: negative before it, positive after it. */
  atS: number;
  /** A letter for each blast, such as `LSSS`, or `-` for silence. */
  horn: string;
  /** Three digits, light 1 first. */
  lights: string;
  /** Made before the first fleet only. */
  attention: boolean;
  /** What a sheet calls this signal. The board does not keep it. */
  label?: string;
}

export interface Sequence {
  name: string;
  signals: Signal[];
  /** Whether a random warm-up comes first even when a button starts it. */
  warmup?: boolean;
}

export interface Blast {
  /** From the beginning of the signal. */
  fromMs: number;
  toMs: number;
}

type Board = Pick<Client, "demand">;

export const SILENT = "-";
export const DARK = "000";
export const BLAST_GAP_MS = 400;
const BLAST_MS: Record<string, number> = { S: 400, M: 1000, L: 2000, A: 800, W: 1200 };

export function blastsOf(horn: string): Blast[] {
  let nextMs = 0;
  return [...horn.replace(SILENT, "")].map((letter) => {
    const blast = { fromMs: nextMs, toMs: nextMs + BLAST_MS[letter] };
    nextMs = blast.toMs + BLAST_GAP_MS;
    return blast;
  });
}

export async function listSequences(board: Board): Promise<{ name: string; own: boolean }[]> {
  const { lines } = await board.demand("seq");
  return matching(lines, /^(\S+) (built-in|own)$/).map(([, name, kind]) => ({
    name,
    own: kind === "own",
  }));
}

/** Reads the named sequence, or without a name the one in use. */
export async function readSequence(board: Board, name = ""): Promise<Sequence> {
  const { lines, fields } = await board.demand(`seq show ${name}`.trim());
  const signals = matching(lines, /^(-?\d+) (\S+) ([01]{3})( attention)?$/).map(
    ([, atS, horn, lights, attention]) => ({
      atS: Number(atS),
      horn,
      lights,
      attention: attention !== undefined,
    }),
  );
  if (signals.length !== Number(fields.signals)) {
    throw new LinkError(`${signals.length} of the board's ${fields.signals} signals arrived`);
  }
  return { name: fields.seq, signals, warmup: fields.warmup !== "0" };
}

/**
 * Stores a sequence whole or not at all: the board only drafts it until the last command.
 * `saved` is false when its flash has failed, and the sequence lasts only until power is lost.
 */
export async function loadSequence(board: Board, sequence: Sequence): Promise<{ saved: boolean }> {
  await board.demand(`seq new ${sequence.name}`);
  for (const { atS, horn, lights, attention } of sequence.signals) {
    await board.demand(`seq add ${atS} ${horn} ${lights}${attention ? " attention" : ""}`);
  }
  const { fields } = await board.demand("seq save");
  return { saved: fields.saved !== "no" };
}

export async function useSequence(board: Board, name: string): Promise<void> {
  await board.demand(`seq use ${name}`);
}

function matching(lines: string[], pattern: RegExp): RegExpExecArray[] {
  return lines.map((line) => pattern.exec(line)).filter((match) => match !== null);
}
