import type { Outputs } from "./types.ts";

const WIRES: [name: string, isHigh: (outputs: Outputs) => boolean][] = [
  ["horn", ({ horn }) => horn],
  ["light1", ({ lights }) => lights[0] === "1"],
  ["light2", ({ lights }) => lights[1] === "1"],
  ["light3", ({ lights }) => lights[2] === "1"],
  ["buzzer", ({ buzzer }) => buzzer],
];

// PulseView makes a sample of every step, so a finer one would make a race too long to open.
const STEPS_PER_MS = 10;
/** Viewers end at the last time stamp, which would hide the last change. */
const TAIL_MS = 1000;

const codeOf = (wire: number): string => String.fromCharCode("a".charCodeAt(0) + wire);

/** A trace as a Value Change Dump, for PulseView or GTKWave. */
export function toVcd(trace: readonly Outputs[]): string {
  const lines = [
    "$version Pierhead virtual DK $end",
    `$timescale ${1000 / STEPS_PER_MS} us $end`,
    "$scope module pierhead $end",
    ...WIRES.map(([name], wire) => `$var wire 1 ${codeOf(wire)} ${name} $end`),
    "$upscope $end",
    "$enddefinitions $end",
    "#0",
    ...WIRES.map((_, wire) => `0${codeOf(wire)}`),
  ];
  const levels = WIRES.map(() => false);
  let lastStep = 0;
  for (const outputs of trace) {
    const step = Math.round(outputs.atMs * STEPS_PER_MS);
    if (step > lastStep) lines.push(`#${(lastStep = step)}`);
    WIRES.forEach(([, isHigh], wire) => {
      if (isHigh(outputs) === levels[wire]) return;
      levels[wire] = !levels[wire];
      lines.push(`${Number(levels[wire])}${codeOf(wire)}`);
    });
  }
  lines.push(`#${lastStep + TAIL_MS * STEPS_PER_MS}`, "");
  return lines.join("\n");
}
