// The sequences on this box, and the one in use.
import { settings } from "../settings.ts";
import type { Sequence } from "./sequence.ts";
import { BUILT_IN, BUILT_IN_TITLES } from "./standard.const.ts";

export let chosen = BUILT_IN[0];

/** A club's own sequences, each in the place where the journal keeps it. */
export const own: (Sequence | undefined)[] = [undefined, undefined, undefined, undefined];

export function allSequences(): Sequence[] {
  return BUILT_IN.concat(own.filter(Boolean) as Sequence[]);
}

export function sequenceNamed(title: string): Sequence | undefined {
  return (
    BUILT_IN[BUILT_IN_TITLES.indexOf(title)] || own.find((other) => other && other.title == title)
  );
}

/** Follows the `seq` setting. If flash has lost that sequence, the club start takes its place. */
export function choose(known?: Sequence): void {
  chosen = known || sequenceNamed(settings["seq"]) || BUILT_IN[0];
  settings["seq"] = chosen.title;
}
