import { actualEdges, clockText } from "../support/scenario/pins.js";

const LONGEST_BLAST_MS = 10_000;

export function checkHornLimit(dk) {
  actualEdges(dk.trace, "horn").forEach(({ atMs, value }, at, edges) => {
    const ms = (edges[at + 1]?.atMs ?? dk.nowMs) - atMs;
    if (value && ms > LONGEST_BLAST_MS) {
      throw new Error(`from ${clockText(atMs)} the horn was on for ${Math.round(ms)} ms`);
    }
  });
}
