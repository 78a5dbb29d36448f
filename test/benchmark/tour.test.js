import { expect, it } from "vitest";
import { hostEngine } from "../../src/sim/espruino/host-engine.ts";
import { checkNoFaults, fullJournal } from "./box.js";
import { Stopwatch } from "./stopwatch.js";
import { LEGS, Officer } from "./tour.js";

it("the benchmark's tour times every button, and uses every command that help lists", () => {
  const box = new Stopwatch(fullJournal(), hostEngine);
  const officer = new Officer(box);
  box.dk.powerOn();
  for (const leg of Object.values(LEGS)) {
    leg(officer);
    // A flood leaves the console a full inbox of commands to answer.
    officer.wait(120);
    expect(box.terminal.ask("status")).toContain("state=idle");
  }
  checkNoFaults(box.dk);
  expect(new Set(officer.presses.map(({ name }) => name)).size).toBe(4);

  const [help] = box.terminal.type(["help"]);
  box.dk.advance(5000);
  const commands = help.lines.slice(1, -1).flatMap((line) => line.match(/^[a-z]+/) ?? []);
  const typed = new Set(box.callbacks.map(({ doing }) => doing.split(" ")[0]));
  expect(commands.length).toBeGreaterThan(0);
  // `repl` would end the tour.
  expect(commands.filter((command) => !typed.has(command) && command !== "repl")).toEqual([]);
});
