import { describe, expect, it, vi } from "vitest";
import { INPUT_PINS } from "../../src/sim/wiring.ts";
import { EVERY_PART, switchOn } from "./bench.js";

const SHORTEST_MS = 30_000;
const LONGEST_MS = 60_000;

/** Presses the remote, and gives the time from its blast to the warning's lights. */
function warmUpMs(dk) {
  dk.press(INPUT_PINS["remote-start"]);
  dk.advance(100, () => dk.outputs.horn);
  const fromMs = dk.outputs.atMs;
  expect(dk.advance(LONGEST_MS + 1, () => dk.outputs.lights !== "000")).toBe(true);
  return dk.outputs.atMs - fromMs;
}

function chiSquare(values, bins, binOf) {
  const counts = new Array(bins).fill(0);
  for (const value of values) counts[binOf(value)]++;
  const expected = values.length / bins;
  return counts.reduce((sum, count) => sum + (count - expected) ** 2 / expected, 0);
}

it("the warm-up is uniform from 30 to 60 s, to the millisecond, and drawn afresh", () => {
  const { dk } = switchOn({ seed: 7 }, ["set buzzer off"]);
  const lengths = Array.from({ length: 3000 }, () => {
    const ms = Math.round(warmUpMs(dk));
    dk.press(INPUT_PINS.stop);
    dk.advance(1000);
    return ms - SHORTEST_MS;
  });
  expect(Math.min(...lengths)).toBeGreaterThanOrEqual(0);
  expect(Math.min(...lengths)).toBeLessThan(100);
  expect(Math.max(...lengths)).toBeGreaterThan(29_900);
  expect(Math.max(...lengths)).toBeLessThanOrEqual(30_000);

  // With 24 degrees of freedom, a fair draw passes 51.2 once in a thousand seeds.
  const fifth = (ms) => Math.floor(ms / 6000.1);
  const pairs = lengths.slice(1).map((ms, at) => fifth(ms) * 5 + fifth(lengths[at]));
  expect(chiSquare(lengths, 25, (ms) => Math.floor(ms / 1200.1))).toBeLessThan(51.2);
  expect(chiSquare(lengths, 25, (ms) => ms % 25)).toBeLessThan(51.2);
  expect(chiSquare(pairs, 25, (pair) => pair)).toBeLessThan(51.2);
});

describe("until a warm-up ends, boxes that drew different lengths look the same", () => {
  const QUESTIONS = ["status", "stats", "log", "time", "settings", "seq show", "recall", "start"];
  const OWN = ["seq new sprint", "seq add -5 S 100", "seq add 0 M 000", "seq save"];

  function prepare(seed, commands, waitMs) {
    const box = switchOn({ ...EVERY_PART, seed, drawing: true }, commands);
    box.dk.battery.noiseVolts = 0;
    box.dk.advance(waitMs);
    return box;
  }

  /** All that the console, display, buzzer, lights and flash gave away in that time. */
  function watch({ dk, terminal }, forMs) {
    const sent = vi.spyOn(dk.display, "receive");
    const spi = [];
    sent.mockImplementation((data) => spi.push(`${dk.nowMs} ${Buffer.from(data).toString("hex")}`));
    terminal.ask("recall");
    dk.advance(2000);
    terminal.lines.length = dk.trace.length = 0;
    dk.press(INPUT_PINS["remote-start"]);
    for (let ms = 500; ms < forMs - 1000; ms += 4000) {
      dk.at(dk.nowMs + ms, () => terminal.type(QUESTIONS));
    }
    dk.advance(forMs);
    expect(spi.length).toBeGreaterThan(0);
    return { lines: terminal.lines, pins: dk.trace, spi, flash: dk.flash.exportImage() };
  }

  it.each([
    ["the club start", [], 0],
    ["rule26", ["seq use rule26"], 0],
    ["a short sequence, with a recall up", [...OWN, "seq use sprint", "start"], 20_000],
  ])("%s", (_, commands, waitMs) => {
    const setUp = ["set display on", "set battery-critical 6", ...commands];
    const draws = [1, 2, 3, 4, 5, 6, 7, 8]
      .map((seed) => ({ seed, ms: warmUpMs(prepare(seed, setUp, waitMs).dk) }))
      .sort((a, b) => a.ms - b.ms);
    const [short, long] = [draws[0], draws.at(-1)];
    expect(long.ms - short.ms).toBeGreaterThan(10_000);
    const [first, second] = [short, long].map(({ seed }) =>
      watch(prepare(seed, setUp, waitMs), short.ms - 100),
    );
    expect(first.pins).toEqual(second.pins);
    expect(first.lines).toEqual(second.lines);
    expect(first.spi.join() === second.spi.join()).toBe(true);
    expect(first.flash).toEqual(second.flash);
  });
});
