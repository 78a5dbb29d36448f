// Proves the check's rules on the real interpreter: what it refuses goes wrong there, and the near
// misses do not.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { runInNewContext } from "node:vm";
import { beforeEach, describe, expect, test } from "vitest";
import { MISSING_GLOBALS, MISSING_METHODS } from "../../src/build/check/missing.ts";
import { FORMS } from "./forms.js";

const { ESPRUINO_BIN } = process.env;
const REPORTER = 'function p(a,b,c,d){print("@"+JSON.stringify([a,b,c,d]))}\n';

function onNode(script) {
  const lines = [];
  runInNewContext(REPORTER + script, { print: (line) => lines.push(line) });
  return lines;
}

function onEspruino(script) {
  const folder = mkdtempSync(join(tmpdir(), "pierhead-"));
  try {
    writeFileSync(join(folder, "script.js"), REPORTER + script);
    const options = { cwd: folder, encoding: "latin1", input: "" };
    return execFileSync(resolve(ESPRUINO_BIN), ["script.js"], options).match(/@.*|Uncaught/g) ?? [];
  } catch (error) {
    // An uncaught exception is a result; a missing or crashed interpreter is not.
    if (!error.stdout?.includes("Uncaught")) throw error;
    return ["Uncaught"];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

beforeEach(({ skip }) =>
  skip(!ESPRUINO_BIN, "ESPRUINO_BIN does not name a Linux build of Espruino"),
);

describe.each(Object.entries(FORMS))("%s", (_name, [, refused, ...nearMisses]) => {
  test("goes wrong on Espruino", () => {
    expect(onEspruino(refused)).not.toEqual(onNode(refused));
  });

  test.each(nearMisses)("but %j runs as on Node", (script) => {
    expect(onNode(script)).not.toEqual([]);
    expect(onEspruino(script)).toEqual(onNode(script));
  });
});

test("each built-in listed as missing is there on Node and not on Espruino", () => {
  const script = [
    ...MISSING_GLOBALS.map((name) => `p(typeof ${name}!="undefined");`),
    ...MISSING_METHODS.map((name) => `p([[],"",1,new Date].some(x=>x.${name}!==undefined));`),
  ];
  const all = (present) => script.map(() => `@[${present},null,null,null]`);
  expect(onNode(script.join("\n"))).toEqual(all(true));
  expect(onEspruino(script.join("\n"))).toEqual(all(false));
});
