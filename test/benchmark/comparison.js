import { readFileSync } from "node:fs";
import { VirtualDK } from "../../src/sim/dk.ts";
import { Random } from "../../src/sim/random.ts";
import { INPUT_PINS } from "../../src/sim/wiring.ts";
import { readFirmware } from "../support/firmware.js";
import { actualEdges } from "../support/scenario/pins.js";
import { checkNoFaults } from "./box.js";
import { median, ms, printTable, worst } from "./report.js";

/** The same for both designs. Assumed, in the range that the real interpreter's counts give. */
const COST = { beforeMs: 0.2, perCallMs: 0.4, afterMs: 0.5 };
const PRESSES = 1000;
const RACES = 3;
const RACE_MS = 245_000;
const IDLE_MINUTES = 60;
/** The horn's edges in the club start, from the warning signal. */
const HORN_EDGES_MS = [0, 1200, 60_000, 60_400, 120_000, 120_400, 180_000, 182_000];

function boot(firmware, seed) {
  const dk = new VirtualDK({ firmware, seed, cost: COST, receiveBlockBytes: 1 });
  dk.powerOn();
  dk.advance(5000);
  return dk;
}

/** The time to the horn for each press, at random instants, that was not missed. */
function pressLatencies(firmware, pressMs) {
  const dk = boot(firmware, 1);
  const random = new Random(1);
  const latencies = [];
  for (let press = 0; press < PRESSES; press++) {
    dk.advance(2000 + 1000 * random.fraction());
    const pressedMs = dk.nowMs;
    dk.press(INPUT_PINS.start, pressMs);
    if (dk.advance(200, () => dk.outputs.horn)) latencies.push(dk.outputs.atMs - pressedMs);
    dk.advance(1000);
    dk.press(INPUT_PINS.stop, 200);
  }
  checkNoFaults(dk);
  return latencies;
}

/** The worst error of a horn edge, and the worst skew of the lights, in one club start. */
function race(firmware, seed, flood) {
  const dk = boot(firmware, seed);
  dk.press(INPUT_PINS.start);
  dk.advance(2000);
  const port = dk.port("Serial1");
  const hornEdges = () => actualEdges(dk.trace, "horn").slice(2);
  for (let passedMs = 0; hornEdges().length < HORN_EDGES_MS.length; passedMs += 1000) {
    if (passedMs > 2 * RACE_MS) throw new Error("The race did not end");
    if (flood && port.unsentBytes < 20_000) port.write("help\rstatus\r".repeat(2000));
    dk.advance(1000);
  }
  checkNoFaults(dk);
  const times = hornEdges().map(({ atMs }) => atMs);
  const fromHorn = ({ atMs }) => Math.min(...times.map((hornMs) => Math.abs(hornMs - atMs)));
  return {
    errorMs: worst(times.map((atMs, place) => Math.abs(atMs - times[0] - HORN_EDGES_MS[place]))),
    skewMs: worst(actualEdges(dk.trace, "lights").map(fromHorn)),
  };
}

function idleWakeUps(firmware) {
  const dk = boot(firmware, 1);
  const before = dk.cpu.wakeUps;
  dk.advance(IDLE_MINUTES * 60_000);
  return (dk.cpu.wakeUps - before) / IDLE_MINUTES;
}

function measure(firmware) {
  const latencies = pressLatencies(firmware, 100);
  const races = (flood) => Array.from({ length: RACES }, (_, seed) => race(firmware, seed, flood));
  const [quiet, flooded] = [races(false), races(true)];
  return {
    "Press to horn, median": ms(median(latencies)),
    "Press to horn, worst": ms(worst(latencies)),
    [`30 ms presses missed, of ${PRESSES}`]: PRESSES - pressLatencies(firmware, 30).length,
    "Worst signal error, quiet": ms(worst(quiet.map(({ errorMs }) => errorMs))),
    "Worst signal error, console flood": ms(worst(flooded.map(({ errorMs }) => errorMs))),
    "Horn to light skew": ms(worst([...quiet, ...flooded].map(({ skewMs }) => skewMs))),
    "Idle wake-ups a minute": idleWakeUps(firmware).toFixed(1),
  };
}

/** Sets Pierhead beside the polling design, on the virtual DK. */
export function reportComparison() {
  const baseline = measure(readFileSync(new URL("baseline.js", import.meta.url), "utf8"));
  const pierhead = measure(readFirmware());
  printTable("Simulated on the virtual DK", [
    ["Figure", "Polling baseline", "Pierhead"],
    ...Object.keys(pierhead).map((figure) => [figure, baseline[figure], pierhead[figure]]),
  ]);
}
