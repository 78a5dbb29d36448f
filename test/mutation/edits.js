import drivers from "./edits/drivers.js";
import journal from "./edits/journal.js";
import race from "./edits/race.js";

export const EDITS = Object.entries({ ...race, ...journal, ...drivers }).flatMap(([file, edits]) =>
  edits.map(([breaks, from, to]) => ({ file, breaks, from, to })),
);
