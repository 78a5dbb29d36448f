// Text that Espruino cuts into other tokens or statements than the language says.

import { type AnyNode, type Token, tokTypes } from "acorn";
import { type Bundle, type Problem, ancestorsOf, isFunction, nodeRule, ownerOf } from "./bundle.ts";

// Espruino tells a division from a regular expression by the token before the slash alone.
const NEVER_BEFORE_REGEX = [")", "^", "|", "~"];
const NEVER_BEFORE_DIVISION = (
  "++ -- } break case catch class const continue debugger default delete do else extends finally " +
  "for function if in instanceof let new of return static super switch this throw try typeof var " +
  "void while"
).split(" ");

export function* lexingProblems(bundle: Bundle): Iterable<Problem> {
  const textOf = ({ start, end }: Token): string => bundle.code.slice(start, end);
  for (const [index, token] of bundle.tokens.slice(1).entries()) {
    const offset = token.start;
    const before = textOf(bundle.tokens[index]);
    if (token.type === tokTypes.regexp && NEVER_BEFORE_REGEX.includes(before)) {
      yield { offset, reason: `a regular expression after "${before}" is read as a division` };
    }
    if (token.type === tokTypes.slash && NEVER_BEFORE_DIVISION.includes(before)) {
      yield { offset, reason: `a division after "${before}" is read as a regular expression` };
    }
  }
  yield* nodeRule(reasonAgainstText)(bundle);
  yield* nodeRule(reasonAgainstMissingSemicolon)(bundle);
  yield* nodeRule(reasonAgainstOpeningText)(bundle);
}

/** Espruino reads one token ahead, and while it skips code it does not keep a token's text. */
function reasonAgainstOpeningText(node: AnyNode, bundle: Bundle): string | false {
  if (node.type !== "ExpressionStatement" || !/["'`/]/.test(bundle.code[node.start])) return false;
  const [parent] = ancestorsOf(node, bundle);
  const previous = statementsOf(parent).findLast(({ end }) => end <= node.start);
  const followsSkippedCode = previous
    ? /^(If|Try)/.test(previous.type) && bundle.code[previous.end - 1] === "}"
    : parent.type === "SwitchCase" && !!parent.test;
  return followsSkippedCode && "text that opens a statement after skipped code is read as empty";
}

function statementsOf(node: AnyNode): AnyNode[] {
  if (node.type === "SwitchCase") return node.consequent;
  return node.type === "BlockStatement" || node.type === "Program" ? node.body : [];
}

function reasonAgainstText(node: AnyNode, bundle: Bundle): string | undefined {
  if (node.type !== "Literal" && node.type !== "TemplateElement") return undefined;
  const text = bundle.code.slice(node.start, node.end);
  const escapes: string[] = text.match(/\\(u\{|.)/gs) ?? [];
  if (escapes.includes("\\u{")) return "a \\u{...} escape does not work on Espruino";
  if (escapes.includes("\\\n")) return "a continued line keeps its line end";
  if (node.type === "TemplateElement" && node.value.cooked?.includes("${")) {
    return "an escaped ${ in a template string is still evaluated";
  }
  const outer = ancestorsOf(node, bundle).slice(node.type === "TemplateElement" ? 1 : 0);
  if (/[{}]/.test(text) && outer.some(({ type }) => type === "TemplateLiteral")) {
    return "a quoted brace inside ${ } is counted as a real one";
  }
  return undefined;
}

function reasonAgainstMissingSemicolon(node: AnyNode, bundle: Bundle): string | false {
  if (!/Statement|VariableDeclaration/.test(node.type)) return false;
  if (/[;}]/.test(bundle.code[node.end - 1])) return false;
  const rest = bundle.code.slice(node.end).trimStart();
  if (node.type === "ExpressionStatement" || node.type === "VariableDeclaration") {
    return /^(\+\+|--)/.test(rest) && "a line end does not end the statement before ++ or --";
  }
  if (node.type !== "ReturnStatement" || node.argument) return false;
  if (!rest.startsWith("}")) return "a line end does not end a return statement";

  // A function is stored without its closing brace, and without a `return` that opens it.
  const owner = ownerOf(node, bundle);
  const endsFunction = owner.end === bundle.code.length - rest.length + 1;
  const opensFunction =
    isFunction(owner) && owner.body.type === "BlockStatement" && owner.body.body[0] === node;
  return endsFunction && !opensFunction && 'a function that ends in "return}" is a syntax error';
}
