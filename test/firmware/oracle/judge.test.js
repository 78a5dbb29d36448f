import { describe, expect, it } from "vitest";
import { judge } from "./judge.js";

// The club start, from the specification's table, with a press at 1 s and a warm-up of 40 s.
const actions = [{ rule: "start", text: "start", fromMs: 1010, toMs: 1020, accepted: true }];
const blast = (atMs, ms, lights) => [
  { atMs, horn: true, lights },
  { atMs: atMs + ms, horn: false, lights },
];
const clubStart = (warningMs = 41_012) => [
  ...blast(1012, 800, "000"),
  ...blast(warningMs, 1200, "111"),
  ...blast(warningMs + 60_000, 400, "011"),
  ...blast(warningMs + 120_000, 400, "001"),
  ...blast(warningMs + 180_000, 2000, "000"),
];
const moved = (place, ms) =>
  clubStart().map((write, at) => (at === place ? { ...write, atMs: write.atMs + ms } : write));
const judging = (trace, others) => () =>
  judge({ actions, trace, endMs: 300_000, toleranceMs: 1, ...others });

describe("the judge", () => {
  it.each([
    ["the club start", clubStart()],
    ["the shortest warm-up", clubStart(31_012)],
    ["the longest warm-up", clubStart(61_012)],
    ["a signal 0.9 ms late", moved(8, 0.9)],
  ])("accepts %s", (_, trace) => expect(judging(trace)).not.toThrow());

  it.each([
    ["a signal 2 ms late", moved(8, 2)],
    ["a signal 2 ms early", moved(4, -2)],
    ["a blast 2 ms long", moved(5, 2)],
    ["a missing signal", clubStart().toSpliced(6, 2)],
    ["a stray blast", [...clubStart(), ...blast(250_000, 2, "000")]],
    ["the wrong lights", clubStart().toSpliced(4, 2, ...blast(101_012, 400, "110"))],
    ["a horn left on", clubStart().slice(0, -1)],
    ["a warm-up too short", clubStart(31_000)],
    ["a warm-up too long", clubStart(61_030)],
    ["a slow answer to the press", clubStart().toSpliced(0, 2, ...blast(1023, 800, "000"))],
  ])("rejects %s", (_, trace) => expect(judging(trace)).toThrow(/expected horn/));

  it("rejects a sequence that nobody started", () => {
    expect(judging(clubStart(), { actions: [] })).toThrow("at 0:01.012 expected horn off");
  });

  it("rejects a refusal with no cause", () => {
    const refused = [{ ...actions[0], accepted: false }];
    expect(judging([], { actions: refused })).toThrow('"start" must be accepted');
  });
});
