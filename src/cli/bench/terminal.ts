// Takes over the terminal, and gives it back as it was, however the program ends.

import { emitKeypressEvents, type Key } from "node:readline";

const CSI = "\x1b[";
const ENTER = `${CSI}?1049h${CSI}?25l${CSI}2J`;
const LEAVE = `${CSI}0m${CSI}?25h${CSI}?1049l`;

export interface Terminal {
  show(draw: (columns: number, rows: number) => string[]): void;
  restore(): void;
}

export function hasTerminal(): boolean {
  return process.stdin.isTTY && process.stdout.isTTY && process.env.TERM !== "dumb";
}

export function takeTerminal(onKey: (key: Key) => void): Terminal {
  const { stdin, stdout } = process;
  let shown: string[] = [];
  const hear = (_: string, key: Key): void => onKey(key);
  const forget = (): void => void (shown = []);

  function show(draw: (columns: number, rows: number) => string[]): void {
    // A bare pseudo-terminal has no size.
    const lines = draw(stdout.columns || 80, stdout.rows || 24);
    const changes = lines.map((line, row) =>
      line === shown[row] ? "" : `${CSI}${row + 1}H${CSI}K${line}`,
    );
    stdout.write(changes.join(""));
    shown = lines;
  }

  function restore(): void {
    process.off("exit", restore);
    stdout.off("resize", forget).write(LEAVE);
    stdin.off("keypress", hear).setRawMode(false).pause();
  }

  emitKeypressEvents(stdin);
  stdin.setRawMode(true).on("keypress", hear);
  stdout.on("resize", forget).write(ENTER);
  process.on("exit", restore);
  return { show, restore };
}
