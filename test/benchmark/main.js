import { spawnSync } from "node:child_process";
import { Argument, InvalidArgumentError, Option, program } from "commander";
import { ESPRUINO_BIN } from "../support/real/engine.js";
import { fullJournal } from "./box.js";
import { reportComparison } from "./comparison.js";
import { reportMemory } from "./memory.js";
import { reportTiming } from "./timing.js";
import { LEGS } from "./tour.js";

const PARTS = ["comparison", "timing", "memory"];
const LEAST_RACES = 30;

function parseRaces(text) {
  if (/^\d+$/.test(text) && Number(text) >= LEAST_RACES) return Number(text);
  throw new InvalidArgumentError(`It takes a whole number from ${LEAST_RACES}.`);
}

function run(parts, { legs, races, callbacks }) {
  const skip = (part, reason) => console.log(`\nSkipped ${part}: ${reason}.`);
  if (parts.includes("comparison")) reportComparison();
  const real = parts.filter((part) => part !== "comparison");
  if (!real.length) return;
  if (!ESPRUINO_BIN)
    return skip(real.join(" and "), "set ESPRUINO_BIN to a Linux build of Espruino");

  const flashImage = fullJournal();
  if (parts.includes("timing")) {
    if (spawnSync("valgrind", ["--version"]).error) skip("timing", "it needs valgrind");
    else reportTiming(flashImage, legs, callbacks);
  }
  if (parts.includes("memory")) reportMemory(flashImage, races);
}

const legs = Object.keys(LEGS);
program
  .name("npm run benchmark --")
  .description("Measures dist/firmware.js, and exits with 1 if it misses a budget.")
  .addArgument(new Argument("[parts...]", "what to measure").choices(PARTS).default(PARTS, "all"))
  .addOption(new Option("--legs <legs...>", "what to time").choices(legs).default(legs, "all"))
  .option("--callbacks <file>", "write every timed callback to a file")
  .option("--races <count>", "races to count memory over", parseRaces, 1000)
  .action(run)
  .parse();
