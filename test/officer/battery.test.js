import { expect } from "vitest";
import { Box } from "../support/box.js";
import { onBothEngines } from "../support/engines.js";

const SETTLE_MS = 5 * 60_000;

onBothEngines(({ engine, it }) => {
  it("goes low and critical at the limits, and comes back only 0.3 V above them", () => {
    const box = new Box({ engine, batteryVolts: 12.6 }).switchOn();
    const levels = [12.6, 11.9, 11.7, 12.0, 11.7, 11.1, 11.4, 11.6, 12.2].map((volts) => {
      box.dk.battery.volts = volts;
      const { battery, power } = box.wait(SETTLE_MS).fields("status");
      expect(Math.abs(battery - volts)).toBeLessThan(0.11);
      return power;
    });
    expect(levels.join(" ")).toBe("ok ok low low low critical critical low ok");
    const logged = box.log().flatMap((line) => /battery power=(\w+)/.exec(line)?.[1] ?? []);
    expect(logged).toEqual(["low", "critical", "low", "ok"]);
  });

  it("warns with two long beeps when low, four when critical, and still starts", () => {
    for (const [batteryVolts, beeps] of [
      [11.5, 2],
      [10.5, 4],
    ]) {
      const box = new Box({ engine, batteryVolts }).switchOn().wait(60_000);
      expect(box.dk.trace.filter(({ buzzer }) => buzzer)).toHaveLength(beeps);
      expect(box.ask("start")).toBe("ok");
    }
  });

  it("takes no reading under the horn's load", () => {
    const box = new Box({ engine, batteryVolts: 12.0 }).switchOn();
    box.dk.battery.hornSagVolts = 4;
    for (let blast = 0; blast < 40; blast++) box.do("horn 5000").wait(7300);
    expect(box.events("battery")).toEqual([]);
  });

  it("rides out one low reading", () => {
    const box = new Box({ engine, batteryVolts: 12.6 }).switchOn().wait(5000);
    box.dk.battery.volts = 11;
    box.wait(15_000).dk.battery.volts = 12.6;
    expect(box.wait(SETTLE_MS).events("battery")).toEqual([]);
  });

  it("raises no alarm from an unwired input, whatever it floats to", () => {
    const box = new Box({ engine });
    box.dk.battery.floatingVolts = 3;
    box.switchOn().wait(60 * 60_000);
    expect(box.fields("status")).toMatchObject({ battery: "-", power: "-" });
    expect(box.dk.trace).toEqual([]);
  });
});
