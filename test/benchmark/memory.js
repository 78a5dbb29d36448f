import { INPUT_PINS } from "../../src/sim/wiring.ts";
import { realEngine } from "../support/real/engine.js";
import { checkNoFaults, fittedBox } from "./box.js";
import { printTable, verdict, worst } from "./report.js";

const RAM_BLOCKS = 12_500;
const BUDGET = 0.35;
/** Numbers and texts that grow a digit take a block or two; a leak takes one a race at least. */
const FLAT_BLOCKS = 25;
const SETTLING_RACES = 10;

/** Counts the interpreter's variable blocks after each of many races, with every part on. */
export function reportMemory(flashImage, races) {
  let runtime;
  const onStart = (started) => (runtime = started);
  const engine = realEngine({ inStorage: true, pixels: false, onStart });
  const { dk, order } = fittedBox({ engine }, flashImage);
  dk.powerOn();
  dk.advance(5000);
  const atBoot = runtime.usedBlocks();

  order("seq use alpha", "start");
  dk.advance(20_000);
  const inLongSequence = runtime.usedBlocks();
  order("stop", "seq use sprint");
  dk.advance(2000);

  const after = [];
  for (let race = 1; race <= races; race++) {
    dk.press(INPUT_PINS.start);
    dk.advance(13_000);
    if (race % 4 === 0) order("recall", "recall clear", "status");
    order(`finish ${race}`);
    dk.advance(2400);
    after.push(runtime.usedBlocks());
  }
  checkNoFaults(dk);
  dk.powerOff();

  const [early, last] = [
    after.slice(SETTLING_RACES, 2 * SETTLING_RACES),
    after.slice(-SETTLING_RACES),
  ];
  const growth = Math.min(...last) - Math.min(...early);
  const peak = worst([atBoot, inLongSequence, ...after]);
  const share = (blocks) => `${blocks} (${((100 * blocks) / RAM_BLOCKS).toFixed(1)}%)`;
  printTable(`RAM: real interpreter, blocks of ${RAM_BLOCKS}`, [
    ["When", "Blocks", "Budget"],
    ["After boot", share(atBoot), ""],
    ["In a sequence of 64 signals", share(inLongSequence), ""],
    [`After race ${2 * SETTLING_RACES}`, share(early.at(-1)), ""],
    [`After race ${races}`, share(last.at(-1)), ""],
    ["Most", share(peak), `${100 * BUDGET}%: ${verdict(peak < BUDGET * RAM_BLOCKS)}`],
    ["Growth", growth, `flat: ${verdict(growth <= FLAT_BLOCKS)}`],
  ]);
}
