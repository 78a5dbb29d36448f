import { expect, it } from "vitest";
import { isSameRace, merged } from "../../src/web/box/kept-race.ts";

const at = (elapsedSeconds, sail = "") => ({ elapsedSeconds, sail });
const race = (finishes, starts = [{ fleet: 1, offsetSeconds: 0 }]) => ({
  number: 1,
  starts,
  finishes,
  abandoned: false,
});

it("does not take a spare board's race 1 for the one that it has", () => {
  expect(isSameRace(race([at(1800.4, "42")]), race([at(1800.4), at(1830)]))).toBe(true);
  expect(isSameRace(race([at(1800.4, "42")]), race([at(2100.9)]))).toBe(false);
});

it("keeps each sail number with its finish, even in a dead heat", () => {
  const kept = race([at(60, "A"), at(60, "B")]);
  const logged = race([at(50, "TYPED"), at(60), at(60), at(70)]);
  expect(merged(kept, logged).finishes).toEqual([
    at(50, "TYPED"),
    at(60, "A"),
    at(60, "B"),
    at(70),
  ]);
});

it("keeps a finish that the log has lost", () => {
  const { finishes } = merged(race([at(60, "A"), at(70, "B")]), race([at(70)]));
  expect(finishes).toEqual([at(60, "A"), at(70, "B")]);
});

it("drops the finishes of a start that was recalled", () => {
  expect(merged(race([at(3)]), race([], [])).finishes).toEqual([]);
});
