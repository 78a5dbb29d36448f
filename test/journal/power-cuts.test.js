import { expect, it } from "vitest";
import { Box, sequenceCommands } from "../support/box.js";

// The smallest journal has the same code and 8 log pages, so a run that wraps it can be swept.
const BOARD = { freeFlashPages: 23, rtcTime: "2026-06-03T19:00:00", drawing: false };
const TEARS = ["some", "none", "all"];
const RECORD = /^2026-06-0\dT[\d:]{8}\.\d [a-z]+( [a-z]+=[-+.\w]+)+$/;

const rowsOf = (lengthS) => [`-${lengthS} M 100`, "0 M 000"];

/** The run, as outings that each begin at power-on. Together they wrap every ring. */
function* outings() {
  yield [...sequenceCommands("own", rowsOf(5)), "seq use own"];
  let sail = 0;
  for (let turn = 1; turn <= 17; turn++) {
    if (turn <= 9) yield sequenceCommands("own", rowsOf(5 + turn));
    yield [`set gap ${turn}`, `set cancel-gap ${50 + turn}`];
    yield ["start", 30_000, ...(turn % 2 ? ["start", "stop", 1000] : [])];
    for (let group = 0; group < 9; group++) {
      yield Array.from({ length: 7 }, () => `finish ${++sail}`);
    }
  }
}

/** What the box must hold: all that it said `ok` to, and perhaps what it was doing at the cut. */
class Promises {
  constructor(from) {
    Object.assign(this, from ?? { sails: [], gap: "0", "cancel-gap": "50", seq: "westray" });
    this.sails = [...this.sails];
  }

  keep(command) {
    const [verb, key, value] = command.split(" ");
    if (verb === "finish") this.sails.push(key);
    else if (verb === "set") this[key] = value;
    else if (key === "use") this.seq = value;
    else if (key === "new") this.draft = [];
    else if (key === "add") this.draft = [...this.draft, command.slice("seq add ".length)];
    else if (key === "save") this.rows = this.draft;
    return this;
  }
}

/** Gives the promises before and after the command that the cut interrupted. */
function sail(box, steps, promised) {
  const before = new Promises(promised);
  box.switchOn();
  for (const step of steps) {
    if (!box.dk.powered) break;
    if (typeof step === "number") box.wait(step);
    else if (/^ok(?!.*saved=no)/.test(box.ask(step))) before.keep(step);
    else if (box.dk.powered) throw new Error(`"${step}" failed with the power on`);
    else return [before, new Promises(before).keep(step)];
  }
  box.wait(500);
  return [before, before];
}

function expectKept(box, [before, after], records) {
  const settings = box.fields("settings");
  for (const key of ["gap", "cancel-gap", "seq"]) {
    expect([before[key], after[key]]).toContain(settings[key]);
  }
  const shown = box.lines("seq show own").slice(0, -1);
  expect([before.rows ?? [], after.rows ?? []]).toContainEqual(shown);

  const log = box.log(records);
  expect(log.filter((line) => !RECORD.test(line))).toEqual([]);
  const sails = log.flatMap((line) => /sail=(.*)/.exec(line)?.[1] ?? []);
  const newest = (all) => all.slice(all.length - sails.length);
  expect([newest(before.sails), newest(after.sails)]).toContainEqual(sails);
  return sails.length;
}

/** `shore` is what the box keeps between outings: its flash, and the time on its clock. */
const boxFrom = (shore, seed) => new Box({ ...BOARD, ...shore, seed });

const shoreOf = ({ dk }) => ({ image: dk.flash.exportImage(), rtcTime: dk.rtc.time });

function cutTwice(shore, steps, promised, cut, serial) {
  const box = boxFrom(shore, serial);
  const { dk } = box;
  dk.flash.cutPowerAt(cut, TEARS[serial % 3]);
  const promises = sail(box, steps, promised);
  expect(dk.powered).toBe(false);

  const recovery = boxFrom(shoreOf(box), 1).switchOn().dk.flash.operations;
  dk.flash.cutPowerAt(1 + (serial % recovery), TEARS[(serial >> 2) % 3]);
  box.switchOn();
  expect(dk.powered).toBe(false);

  box.switchOn();
  const whole = serial % 100 === 0;
  const found = expectKept(box, promises, whole ? 9999 : 22);
  // Six pages of the eight are kept erased or filling, so two hold old records for certain.
  if (whole) expect(found).toBeGreaterThanOrEqual(Math.min(promises[0].sails.length, 150));
  else if (steps[0].startsWith("finish")) {
    expect(found).toBeGreaterThanOrEqual(promises[0].sails.length - promised.sails.length);
  }
  expect(box.ask("set buzzer off")).toBe("ok buzzer=off");
  expect(box.events("fault")).toEqual([]);
}

it("keeps every acknowledged record through a cut at each word write and erase", async () => {
  let shore = {};
  let promised = new Promises();
  let cuts = 0;
  const erased = new Set();
  for (const steps of outings()) {
    const box = boxFrom(shore, 1);
    const [kept] = sail(box, steps, promised);
    for (let cut = 1; cut <= box.dk.flash.operations; cut++) {
      cutTwice(shore, steps, promised, cut, ++cuts);
    }
    box.dk.flash.eraseCounts.forEach((_, address) => erased.add((0xec000 - address) / 4096 - 1));
    shore = shoreOf(box);
    promised = kept;
    await new Promise(setImmediate);
  }
  // A page is erased only once its ring has wrapped: settings, a sequence, the race, the log.
  expect([...erased]).toEqual(expect.arrayContaining([0, 2, 10, 14, 21]));
  console.log(`${cuts} cut points, each followed by a second cut during the recovery`);
}, 900_000);

it("keeps the last good settings however many writes in a row are torn", () => {
  const box = new Box(BOARD).switchOn().do("set gap 7");
  for (let attempt = 0; attempt < 80; attempt++) {
    box.dk.flash.cutPowerAt(attempt % 2 ? 12 : 1);
    box.ask("set gap 8");
    expect(box.dk.powered).toBe(false);
    expect(box.switchOn().fields("settings").gap).toBe("7");
  }
  expect(box.do("set gap 9").powerCut().fields("settings").gap).toBe("9");
});
