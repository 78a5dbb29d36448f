// A race as the page keeps it: the board's times, with what the officer wrote beside them.

import type { Finish, Race } from "../../client/races.ts";

export interface Entry extends Finish {
  /** Left out of the results: a slip of the finger, or a boat that had not finished. */
  struck?: boolean;
}

export interface KeptRace extends Race {
  /** A spare board counts its races from 1 again, so the number does not tell races apart. */
  id: number;
  finishes: Entry[];
}

export function hasFleets({ starts }: Race): boolean {
  return starts.some(({ fleet }) => fleet > 1);
}

export function isSameRace(kept: KeptRace, logged: Race): boolean {
  const isLogged = ({ elapsedSeconds }: Entry): boolean =>
    logged.finishes.some((finish) => finish.elapsedSeconds === elapsedSeconds);
  return kept.number === logged.number && kept.finishes.some(isLogged);
}

/** A finish that the log lacks stays, since a board whose flash has failed still reports them. */
export function merged(kept: KeptRace, logged: Race): KeptRace {
  const wasRecalled = logged.starts.length === 0 && logged.finishes.length === 0;
  const unmatched = wasRecalled ? [] : [...kept.finishes];
  const matched = logged.finishes.map((finish) => {
    const index = unmatched.findIndex((entry) => entry.elapsedSeconds === finish.elapsedSeconds);
    return index < 0 ? finish : unmatched.splice(index, 1)[0];
  });
  const finishes = [...matched, ...unmatched].sort((a, b) => a.elapsedSeconds - b.elapsedSeconds);
  return { ...logged, id: kept.id, finishes };
}

export function forScoring(kept: KeptRace): Race {
  const finishes = kept.finishes
    .filter(({ struck }) => !struck)
    .map((entry) => ({ ...entry, sail: entry.sail.trim().toUpperCase() }));
  return { ...kept, finishes };
}
