import { describe, expect, it, vi } from "vitest";
import { Agenda } from "../../src/sim/agenda.ts";
import { VirtualDK } from "../../src/sim/dk.ts";
import { pace } from "../../src/sim/pace.ts";
import { Random } from "../../src/sim/random.ts";
import { boot } from "./script.js";

it("runs the agenda by time, and ties in the order they were added", () => {
  const agenda = new Agenda();
  const random = new Random(1);
  const added = Array.from({ length: 500 }, (_, order) => [random.int32() & 31, order]);
  const ran = [];
  for (const entry of added) agenda.at(entry[0], () => ran.push(entry));
  while (agenda.nextMs < Infinity) agenda.runNext();
  expect(ran).toEqual(added.toSorted((a, b) => a[0] - b[0]));
});

describe("timers", () => {
  it("fire on the first tick of the 32,768 Hz clock that is not early", () => {
    const { dk, notes } = boot("setTimeout(word => note([word, getTime() * 32768]), 10, 'hello')");
    dk.advance(11);
    expect(notes).toEqual([["hello", 328]]);
  });

  it("fire in the order they were set, when several are overdue", () => {
    const firmware = "setTimeout(note, 20, 'later'); setTimeout(note, 10, 'sooner')";
    const { dk, notes } = boot(firmware, { cost: { afterMs: 30 } });
    dk.advance(100);
    expect(notes).toEqual(["later", "sooner"]);
  });

  it("wait for input that is already queued", () => {
    const firmware = `pinMode(D37, "input_pulldown");
      setTimeout(note, 1, "timer"); setWatch(() => note("watch"), D37);`;
    const { dk, notes } = boot(firmware, { cost: { afterMs: 30 } }, (dk) =>
      dk.at(20, () => dk.setInput("D37", true)),
    );
    dk.advance(100);
    expect(notes).toEqual(["watch", "timer"]);
  });

  it("repeat without drift, and count one wake-up each", () => {
    const { dk } = boot("setInterval(() => {}, 250)", { cost: { afterMs: 7 } });
    const before = dk.cpu.wakeUps;
    dk.advance(60_010);
    expect(dk.cpu.wakeUps - before).toBe(240);
  });

  it("run early in true time on a fast oscillator", () => {
    const { dk } = boot("setTimeout(() => digitalWrite(D33, 1), 3600e3)", { ppm: 500 });
    dk.advance(3_600_000);
    expect(dk.trace[0].atMs).toBeCloseTo(3_600_000 / 1.0005, 1);
  });
});

describe("advance", () => {
  it("moves exactly as far as asked, and leaves the processor busy", () => {
    const firmware = "setTimeout(() => note(getTime()), 1)";
    const { dk, notes } = boot(firmware, { cost: { afterMs: 125 } });
    dk.advance(100);
    expect([dk.nowMs, notes]).toEqual([100, []]);
    dk.advance(100);
    expect(notes).toEqual([0.125]);
  });

  it("stops as soon as it is told to", () => {
    const { dk } = boot("setTimeout(() => digitalWrite(D33, 1), 500)");
    expect(dk.advance(400, () => dk.outputs.horn)).toBe(false);
    expect(dk.advance(400, () => dk.outputs.horn)).toBe(true);
    expect(dk.nowMs).toBe(500);
  });

  it.each([-1, NaN, Infinity])("refuses %s ms", (ms) => {
    expect(() => new VirtualDK().advance(ms)).toThrow(RangeError);
  });

  it("passes on a listener's error, whatever the script catches", () => {
    const { dk } = boot("setTimeout(() => { try { digitalWrite(D33, 1) } catch (e) {} }, 1)");
    dk.onOutputs(() => dk.advance(1));
    expect(() => dk.advance(5)).toThrow("inside a listener");
  });
});

it("paces a board against real time, at a speed that can change", ({ onTestFinished }) => {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  onTestFinished(() => vi.useRealTimers());
  const dk = new VirtualDK();
  const pacing = pace(dk, { speed: 2 });
  vi.advanceTimersByTime(1000);
  pacing.speed = 10;
  vi.advanceTimersByTime(1000);
  pacing.stop();
  vi.advanceTimersByTime(1000);
  expect(dk.nowMs).toBe(12_000);
});
