import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it } from "vitest";
import { Random } from "../../src/sim/random.ts";
import { onRealInterpreter } from "../support/engines.js";
import { ESPRUINO_BIN } from "../support/real/engine.js";
import { boot } from "./script.js";

const MISSING =
  "Map Set Symbol Proxy BigInt fetch Buffer Math.trunc Math.imul Object.freeze Number.isInteger Array.from";
const attempt = (code) => `try { ${code}; note("done") } catch (e) { note("thrown") }`;

/** Scripts, and what Espruino's source says that they note. */
const CASES = {
  "reuses the ids of timers": [
    `var a = setTimeout(note, 1, 0), b = setTimeout(note, 1, 0); clearTimeout(b);
     note([a, b, setTimeout(() => note(setTimeout(() => {}, 1)), 5)])`,
    [[1, 2, 2], 0, 3],
  ],
  "throws at clearTimeout(undefined), but not at a spent id": [
    `${attempt("clearTimeout(undefined)")} ${attempt("clearTimeout(9)")}`,
    ["thrown", "done"],
  ],
  "clears every timer at clearTimeout()": [
    "setTimeout(note, 1, 'a'); setInterval(note, 1, 'b'); clearTimeout(); setTimeout(note, 5, 'c')",
    ["c"],
  ],
  "lacks the newer built-ins": [
    MISSING.split(" ")
      .map((name) => attempt(`${name}.name.length`))
      .join(""),
    MISSING.split(" ").map(() => "thrown"),
  ],
  "has the standard CRC-32, and flattens data to bytes": [
    `note([E.CRC32("123456789"), E.toString([65, [66, "C"]], {data: 68, count: 2}),
      E.sum(new Uint16Array([65535, 2]))])`,
    [[0xcbf43926, "ABCDD", 65537]],
  ],
};

function onVirtualDK(script) {
  const { dk, notes } = boot(script);
  dk.advance(100);
  return notes;
}

/** With no shims at all. */
function onBareInterpreter(script) {
  const cwd = mkdtempSync(join(tmpdir(), "pierhead-espruino-"));
  try {
    const code = `function note(value) { print("note " + JSON.stringify(value)) }\n${script}`;
    const output = execFileSync(ESPRUINO_BIN, ["-e", code], { cwd, encoding: "latin1" });
    return Array.from(output.matchAll(/note (.*)/g), ([, json]) => JSON.parse(json));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** Random text in random fonts, partly off the canvas; notes the pixels of each drawing. */
function drawings() {
  const random = new Random(7);
  const below = (limit) => Math.floor(random.fraction() * limit);
  const escaped = (length, byte) =>
    Array.from({ length }, () => `\\x${byte().toString(16).padStart(2, "0")}`).join("");
  const draw = () => {
    const widths = below(2) ? 1 + below(7) : `"${escaped(10, () => below(7))}"`;
    const text = Array.from({ length: 6 }, () => "0123456789 \n"[below(12)]).join("");
    return `g.setBgColor(${below(65536)}); g.setColor(${below(65536)}); g.clear();
      g.setFontCustom("${escaped(80, () => below(256))}", 48, ${widths}, ${1 + below(9) + 256 * below(6)});
      g.drawString(${JSON.stringify(text)}, ${below(40) - 15}, ${below(30) - 20}, ${below(2) === 0});
      note(btoa(E.toString(g.buffer)));`;
  };
  return `var g = Graphics.createArrayBuffer(40, 16, 16); ${Array.from({ length: 150 }, draw).join("")}`;
}

for (const [name, [script, notes]] of Object.entries(CASES)) {
  it(`the virtual DK ${name}`, () => expect(onVirtualDK(script)).toEqual(notes));
}

it("draws a glyph by columns, scaled, high byte first", () => {
  const [pixels] = onVirtualDK(`var g = Graphics.createArrayBuffer(4, 4, 16);
    g.setColor(0x4142); g.setBgColor(0x2e2e); g.clear();
    g.setFontCustom("\\xd0", 48, 2, 2 + 512); g.drawString("0", 0, 0); note(E.toString(g.buffer))`);
  expect(pixels.match(/.{8}/g)).toEqual(["ABAB....", "ABAB....", "ABABABAB", "ABABABAB"]);
});

onRealInterpreter(({ it }) => {
  for (const [name, [script, notes]] of Object.entries(CASES)) {
    it(`Espruino ${name}`, () => expect(onBareInterpreter(script)).toEqual(notes));
  }

  it("Graphics draws the same pixels as the virtual DK's", () => {
    const real = onBareInterpreter(drawings());
    const virtual = onVirtualDK(drawings());
    expect(real).toHaveLength(150);
    expect([...real.keys()].filter((place) => real[place] !== virtual[place])).toEqual([]);
  });
});
