// Refuses a firmware bundle that Espruino would reject or silently misread.

import { getLineInfo } from "acorn";
import { builtInProblems } from "./check/built-ins.ts";
import { type Bundle, type Problem, parseBundle } from "./check/bundle.ts";
import { evaluationProblems } from "./check/evaluation.ts";
import { hoistingProblems } from "./check/hoisting.ts";
import { lexingProblems } from "./check/lexing.ts";
import { regexProblems } from "./check/regex.ts";
import { scopingProblems } from "./check/scoping.ts";
import { syntaxProblems } from "./check/syntax.ts";
import { tableProblems } from "./check/tables.ts";

const RULES: ((bundle: Bundle) => Iterable<Problem>)[] = [
  syntaxProblems,
  lexingProblems,
  hoistingProblems,
  scopingProblems,
  evaluationProblems,
  regexProblems,
  builtInProblems,
  tableProblems,
];

const EXCERPT_BEFORE_CHARS = 30;
const EXCERPT_AFTER_CHARS = 50;

/** One message for each problem, in source order: the place, the reason and an excerpt. */
export function checkBundle(code: string, budgetBytes: number): string[] {
  const problems = [
    ...sizeProblems(code, budgetBytes),
    ...asciiProblems(code),
    ...applyRules(code),
  ];
  problems.sort((a, b) => a.offset - b.offset);
  return [...new Set(problems.map((problem) => describe(code, problem)))];
}

function* sizeProblems(code: string, budgetBytes: number): Iterable<Problem> {
  const bytes = Buffer.byteLength(code);
  if (bytes <= budgetBytes) return;
  yield {
    offset: Buffer.from(code).subarray(0, budgetBytes).toString().length,
    reason: `the bundle is ${bytes} bytes, ${bytes - budgetBytes} over its budget of ${budgetBytes}`,
  };
}

function* asciiProblems(code: string): Iterable<Problem> {
  for (const { index } of code.matchAll(/\P{ASCII}+/gu)) {
    yield { offset: index, reason: "not ASCII: the espruino tool stores one byte for a character" };
  }
}

function applyRules(code: string): Problem[] {
  let bundle: Bundle;
  try {
    bundle = parseBundle(code);
  } catch (error) {
    if (!(error instanceof SyntaxError && "pos" in error)) throw error;
    return [{ offset: Number(error.pos), reason: `not a valid script: ${error.message}` }];
  }
  return RULES.flatMap((rule) => [...rule(bundle)]);
}

function describe(code: string, { offset, reason }: Problem): string {
  const { line, column } = getLineInfo(code, offset);
  const before = code.slice(offset - Math.min(column, EXCERPT_BEFORE_CHARS), offset);
  const [after] = code.slice(offset, offset + EXCERPT_AFTER_CHARS).split("\n");
  return `${line}:${column + 1}: ${reason}\n  ${before}${after}\n  ${" ".repeat(before.length)}^`;
}
