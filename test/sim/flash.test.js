import { expect, it } from "vitest";
import { boot } from "./script.js";

const PAGE = 0xeb000;
const withFlash = (code) => `var flash = require("Flash"), page = ${PAGE}; ${code}`;
const read = (dk, length, address = PAGE) => [...dk.flash.read(length, address)];
const zeroed = (dk) => dk.flash.importImage(new Map([[PAGE, new Uint8Array(4096)]]));

it("lists the free pages below Storage", () => {
  const { notes } = boot(withFlash("note(flash.getFree())"), { freeFlashPages: 2 });
  expect(notes).toEqual([[{ addr: 0xea000, length: 8192 }]]);
});

it("only clears bits, until the page is erased", () => {
  const { dk, notes } = boot(
    withFlash(`flash.write([0xf0, 0x0f], page - 1); flash.write([0x3c, 0x3c], page - 1);
      note([...flash.read(4, page - 2)]); flash.erasePage(page + 9)`),
  );
  expect(notes).toEqual([[0xff, 0x30, 0x0c, 0xff]]);
  expect(read(dk, 2, PAGE - 1)).toEqual([0x30, 0xff]);
  expect(dk.flash.eraseCounts).toEqual(new Map([[PAGE, 1]]));
});

it("stalls 90 ms for an erase and 41 us for a word", () => {
  const { notes } = boot(
    withFlash(
      `flash.erasePage(page); note(getTime()); flash.write("x".repeat(4000), page); note(getTime())`,
    ),
  );
  expect(notes.map((seconds) => Math.round(seconds * 1000))).toEqual([90, 131]);
});

it.each([
  ["none", 0xff],
  ["all", 0],
])("loses the words after a cut, with %s of the cut one", (tear, byte) => {
  const firmware = withFlash("flash.write(new Uint8Array(12), page); note('went on')");
  const { dk, notes } = boot(firmware, {}, (dk) => dk.flash.cutPowerAt(2, tear));
  expect(read(dk, 12)).toEqual([0, byte, 0xff].flatMap((value) => Array(4).fill(value)));
  expect([dk.powered, notes]).toEqual([false, []]);
});

it("tears a word differently for each seed, and never sets a wrong bit", () => {
  const words = Array.from({ length: 20 }, (_, seed) => {
    const firmware = withFlash("flash.write([15, 15, 15, 15], page)");
    return read(boot(firmware, { seed }, (dk) => dk.flash.cutPowerAt(1)).dk, 4);
  });
  expect(new Set(words.map(String)).size).toBeGreaterThan(10);
  expect(words.flat().every((byte) => (byte & 15) === 15)).toBe(true);
});

it("leaves a page half erased when the lead is pulled during an erase", () => {
  const { dk } = boot(withFlash("flash.erasePage(page)"), {}, (dk) => {
    zeroed(dk);
    dk.at(45, () => dk.powerOff());
  });
  expect(new Set(read(dk, 4096)).size).toBeGreaterThan(2);
});

it("fails to erase, or to write, a worn page", () => {
  const unerased = boot(withFlash("flash.erasePage(page)"), {}, (dk) =>
    dk.flash.wearOut("erase", PAGE),
  );
  expect(read(unerased.dk, 4)).not.toEqual([255, 255, 255, 255]);
  const unwritten = boot(withFlash("flash.write([0, 0, 0, 0], page)"), {}, (dk) =>
    dk.flash.wearOut("write"),
  );
  expect(read(unwritten.dk, 4)).not.toEqual([0, 0, 0, 0]);
});

it("exports an image that later writes do not change", () => {
  const { dk } = boot(
    withFlash("flash.write([1], page); setTimeout(() => flash.write([0], page), 5)"),
  );
  const image = dk.flash.exportImage();
  dk.advance(10);
  const spare = boot("", {}, (spare) => spare.flash.importImage(image)).dk;
  expect([read(dk, 1), read(spare, 1)]).toEqual([[0], [1]]);
});
