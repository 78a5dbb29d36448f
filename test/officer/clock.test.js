import { expect } from "vitest";
import { Box } from "../support/box.js";
import { onBothEngines } from "../support/engines.js";

const HOUR_MS = 3_600_000;
const rtcTime = "2026-06-03T18:00:00.370";

/** Presses the Horn button, and gives how far the recorded time is from the true one. */
function finishErrorMs(box, startedMs) {
  const pressedMs = box.dk.nowMs;
  box.dk.press("BTN3");
  const elapsed = /elapsed=(\S+)/.exec(box.wait(500).events("finish").at(-1))[1];
  return Math.abs(elapsed * 1000 - (pressedMs - startedMs));
}

onBothEngines(({ engine, it }) => {
  for (const ppm of [-500, 0, 500]) {
    it(`times finishes within 0.1 s for three hours, with the chip ${ppm} ppm off`, () => {
      const box = new Box({ engine, rtcTime, ppm }).switchOn();
      const startedMs = box.startRace();
      for (let finish = 0; finish < 24; finish++) {
        expect(finishErrorMs(box.wait(HOUR_MS / 8 + 1013), startedMs)).toBeLessThan(100);
      }
    });
  }

  it("is 1.8 s an hour out without the DS3231, which is why it is there", () => {
    const box = new Box({ engine, ppm: 500 }).switchOn();
    const startedMs = box.startRace();
    expect(finishErrorMs(box.wait(HOUR_MS), startedMs)).toBeGreaterThan(1700);
  });

  it("keeps the race clock through a change of the wall clock and a power cut", () => {
    const box = new Box({ engine, rtcTime, ppm: 500 }).switchOn();
    const startedMs = box.startRace();
    box.wait(600_000).do("time 2026-06-03T21:30:00").wait(600_000);
    expect(finishErrorMs(box, startedMs)).toBeLessThan(100);
    expect(finishErrorMs(box.powerCut(123_456).wait(10_000), startedMs)).toBeLessThan(100);
  });

  it("forgets a race that is over 12 hours old", () => {
    const box = new Box({ engine, rtcTime }).switchOn();
    box.startRace();
    expect(box.powerCut(12 * HOUR_MS).ask("finish")).toBe("error: no race is running");
  });

  it("trusts no time from an oscillator that has stopped, until it is set", () => {
    const box = new Box({ engine, rtcTime });
    box.dk.rtc.oscillatorStopped = true;
    expect(box.switchOn().ask("time")).toBe("ok time=-");
    expect(box.log().every((line) => line.startsWith("+"))).toBe(true);
    expect(box.events("fault")).toEqual(["event fault part=clock cause=time was lost"]);
    box.do("time 2026-06-04T09:00:00").wait(25_000);
    expect(box.fields("status").faults).toBe("-");
    expect(box.powerCut(60_000).wait(8000).ask("time")).toMatch(/=2026-06-04T09:01:3[34]$/);
  });

  it("does not follow a clock that jumps", () => {
    const box = new Box({ engine, rtcTime }).switchOn();
    const startedMs = box.startRace();
    box.dk.rtc.time = "2026-06-03T18:30:00";
    expect(finishErrorMs(box.wait(60_000), startedMs)).toBeLessThan(100);
    expect(box.fields("status").faults).toBe("clock");
  });

  it("puts `start at` on the minute after three hours of drift", () => {
    const box = new Box({ engine, rtcTime, ppm: 500 }).switchOn().wait(10_000);
    box.do("seq use 3-2-1", "start at 21:00").wait(3 * HOUR_MS);
    const started = box.dk.trace.findLast(({ horn }) => horn);
    const wallMs = box.dk.rtc.timeMs - (box.dk.nowMs - started.atMs);
    expect(Math.abs(wallMs - Date.parse("2026-06-03T21:00:00Z"))).toBeLessThan(150);
  });
});
