import fc from "fast-check";
import { checkDay } from "./check.js";
import { racePlan } from "./plan.js";

const MOST_MOVES = 16;
const plans = racePlan(MOST_MOVES);

/** Plays the day of each seed from `firstSeed` on. Yields `{ seed }` with its `day` or `error`. */
export function* campaign(firstSeed, days, options) {
  for (let seed = firstSeed; seed < firstSeed + days; seed++) {
    const [plan] = fc.sample(plans, { seed, numRuns: 1, unbiased: true });
    try {
      yield { seed, day: checkDay(plan, options) };
    } catch (error) {
      yield { seed, error };
    }
  }
}
