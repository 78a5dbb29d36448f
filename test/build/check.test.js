import { describe, expect, test } from "vitest";
import { checkBundle } from "../../src/build/check.ts";
import { FORMS } from "./forms.js";

const BUDGET_BYTES = 1000;

describe.each(Object.entries(FORMS))("%s", (_name, [reason, refused, ...nearMisses]) => {
  test("is refused", () => {
    const reasons = checkBundle(refused, BUDGET_BYTES).map((message) => message.split("\n")[0]);
    expect(reasons).toContainEqual(expect.stringMatching(reason));
  });

  test.each(nearMisses)("but %j passes", (code) => {
    expect(checkBundle(code, BUDGET_BYTES)).toEqual([]);
  });
});

test("a message gives the place, the reason and an excerpt", () => {
  expect(checkBundle("const a=1;\nconst b=a**2;\nconst c=3;", BUDGET_BYTES)).toEqual([
    "2:9: the ** operator does not work on Espruino\n  const b=a**2;\n          ^",
  ]);
});

test("the excerpt of a long line is short, and points at the problem", () => {
  const padding = "p(0);".repeat(50);
  const [message] = checkBundle(`${padding}new Map;${padding}`, BUDGET_BYTES);
  const [place, excerpt, pointer] = message.split("\n");
  expect(place).toMatch(/^1:255: /);
  expect(excerpt.length).toBeLessThan(100);
  expect(excerpt.slice(pointer.indexOf("^"))).toMatch(/^Map;/);
});

test("every problem is reported, in source order", () => {
  const messages = checkBundle("new Set;p(2**3);f();function f(){}", BUDGET_BYTES);
  expect(messages.map((message) => message.split(": ")[0])).toEqual(["1:5", "1:11", "1:17"]);
});

test("a character outside ASCII is refused, and its escape passes", () => {
  expect(checkBundle('p("20°")', BUDGET_BYTES)).toEqual([expect.stringMatching(/^1:6: not ASCII/)]);
  expect(checkBundle('p("20\\xb0")', BUDGET_BYTES)).toEqual([]);
});

test("the budget may be met but not passed", () => {
  expect(checkBundle("p(1);", 5)).toEqual([]);
  expect(checkBundle("p(12);", 5)).toEqual([expect.stringMatching(/6 bytes, 1 over .* of 5/)]);
});

test("text that is not a script is refused with its place", () => {
  expect(checkBundle("p(1);export{p}", BUDGET_BYTES)).toEqual([
    expect.stringMatching(/^1:6: not a valid script/),
  ]);
});
