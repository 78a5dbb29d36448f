// How commands answer, and the words they take.
import { request } from "../drivers/scheduler.ts";
import type { Draft } from "../race/draft.ts";
import type { Editor } from "./editor.ts";

export interface Port extends Editor {
  /** A line that has ended and waits to be obeyed. */
  entered?: string;
  /** A command has not given its last line yet. */
  busy?: boolean;
  /** The next step of a long reply. */
  more?: () => void;
  /** Events that wait to be sent. */
  news: string;
  draft?: Draft;
}

/** The reply's last line; nothing if the command will `answer` later; USAGE if the words are off. */
export type Outcome = string | undefined;
export const USAGE = "?";

export type Action = (port: Port, words: string[]) => Outcome;

/** How it is used, the most words it takes after its name, and what it does. */
export type Command = [usage: string, mostWords: number, action: Action];
export type Commands = Record<string, Command>;

export function say(port: Port, line: string): void {
  port.outbox += line + "\r\n";
}

export function refuse(cause: string): string {
  return "error: " + cause;
}

export function okUnless(refusal: string | undefined): string {
  return refusal ? refuse(refusal) : "ok";
}

export function answer(port: Port, outcome: Outcome): void {
  if (!outcome || !port.busy) return;
  say(port, outcome);
  port.busy = false;
  port.more = undefined;
  request(port.worker);
}

/** Goes on with a reply in steps, a callback each, until one gives the last line. */
export function continueWith(port: Port, step: () => Outcome): undefined {
  port.more = () => answer(port, step());
}

/** Says one line a step, then the last. */
export function list(
  port: Port,
  count: number,
  line: (i: number) => string,
  last: string,
): Outcome {
  let i = 0;
  return continueWith(port, () => (i < count ? void say(port, line(i++)) : last));
}

/** The number that a word spells, if it is within the limits; else NaN. */
export function numberIn(word: string, least: number, most: number, decimals?: boolean): number {
  const digits = word && word.length < 8 && (decimals ? word.replace(".", "") : word);
  // Without a point, Espruino reads a leading zero as octal.
  const value = digits && /^[-\d]\d*$/.test(digits) ? parseFloat(word + ".") : NaN;
  return value >= least && value <= most ? value : NaN;
}
