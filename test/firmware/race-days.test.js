import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { onRealInterpreter } from "../support/engines.js";
import { readFirmware } from "../support/firmware.js";
import { campaign } from "./day/campaign.js";
import { checkDay } from "./day/check.js";
import { racePlan } from "./day/plan.js";

const firmware = readFirmware();

function expectGoodDays(firstSeed, days, options) {
  const results = [...campaign(firstSeed, days, { firmware, ...options })];
  const failures = results.filter(({ error }) => error);
  expect(failures.map(({ seed, error }) => `seed ${seed}: ${error.message}`)).toEqual([]);
  expect(results.some(({ day }) => day.dk.trace.length)).toBe(true);
}

const holdsOn = (plans, options, parameters) =>
  fc.assert(
    fc.property(plans, (plan) => void checkDay(plan, { firmware, ...options })),
    parameters,
  );

describe("over random race days, the pins do what the oracle says and nothing else", () => {
  it("to 1 ms", () => holdsOn(racePlan(40), {}, { seed: 1, numRuns: 100 }));

  it("to 2 ms, when every callback takes 0.7 ms", () => {
    const options = { cost: { beforeMs: 0.2, afterMs: 0.5 }, toleranceMs: 2 };
    holdsOn(racePlan(25), options, { seed: 2, numRuns: 80 });
  });

  it("in a short campaign", () => expectGoodDays(1, 150));
});

onRealInterpreter(({ engine, it }) => {
  it("passes the first days of the campaign", () => expectGoodDays(1, 2, { engine }));
});
