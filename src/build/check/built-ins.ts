// Built-ins that Espruino lacks, or that give another answer there.

import type { AnyNode, CallExpression } from "acorn";
import {
  type Bundle,
  globalNameOf,
  isFunction,
  isInTryBlock,
  keyOf,
  nodeRule,
  valueOf,
} from "./bundle.ts";
import { MISSING_GLOBALS, MISSING_METHODS } from "./missing.ts";

const MISREADS_TEXT = 'reads "010" as 8 and "3 " as NaN: use parseInt(text, 10)';

export const builtInProblems = nodeRule((node, bundle) => {
  const name = globalNameOf(node, bundle);
  if (name && MISSING_GLOBALS.includes(name)) return `${name} is missing on Espruino`;
  if (name === "Math.pow") return "Math.pow is inexact, even for whole numbers: multiply or shift";
  switch (node.type) {
    case "AssignmentExpression":
      return reasonAgainstWriting(node.left);
    case "UpdateExpression":
      return reasonAgainstWriting(node.argument);
    case "UnaryExpression":
      return node.operator === "+" && mayBeText(node.argument) && `unary + ${MISREADS_TEXT}`;
    case "CallExpression":
      return reasonAgainstFunction(node, bundle) || reasonAgainstMethod(node, bundle);
    default:
      return false;
  }
});

function reasonAgainstWriting(target: AnyNode): string | false {
  return keyOf(target) === "length" && "an array's length cannot be set: use splice";
}

function reasonAgainstFunction(call: CallExpression, bundle: Bundle): string | false {
  switch (globalNameOf(call.callee, bundle)) {
    case "Number":
      return call.arguments.some(mayBeText) && `Number() ${MISREADS_TEXT}`;
    case "parseFloat":
      return (
        !call.arguments.every(endsInPoint) && 'parseFloat reads "010" as 8: pass it text + "."'
      );
    case "JSON.parse":
      return (
        isInTryBlock(call, bundle) &&
        "JSON.parse accepts trailing junk, so a try around it does not validate the text"
      );
    default:
      return false;
  }
}

function reasonAgainstMethod(call: CallExpression, bundle: Bundle): string | false {
  const { callee } = call;
  if (callee.type !== "MemberExpression" || globalNameOf(callee, bundle)) return false;
  const method = keyOf(callee) ?? "";
  const reason = MISSING_METHODS.includes(method)
    ? `the method ${method} is missing on Espruino`
    : reasonAgainstArguments(method, callee.object, call.arguments, bundle);
  // The tree does not show types, so a method that the bundle also defines is taken as its own.
  const definesIt = (node: AnyNode): boolean =>
    (node.type === "Property" || node.type === "MethodDefinition") &&
    keyOf(node) === method &&
    isFunction(valueOf(node.value, bundle));
  return reason && !bundle.nodes.some(definesIt) && reason;
}

function reasonAgainstArguments(
  method: string,
  receiver: AnyNode,
  [first, second]: (AnyNode | undefined)[],
  bundle: Bundle,
): string | false {
  switch (method) {
    case "sort":
      return !!first && !comparesNumbers(valueOf(first, bundle)) && "sort is unstable";
    case "split":
      return !!second && "split ignores its limit";
    case "toFixed":
      return (
        !isAlreadyRounded(receiver, first) &&
        'toFixed does not carry (9.96 gives "9.9"): use (Math.round(x * 10) / 10).toFixed(1)'
      );
    case "replace":
      return !!first && !!second && reasonAgainstReplace(first, valueOf(second, bundle));
    default:
      return false;
  }
}

function reasonAgainstReplace(pattern: AnyNode, replacement: AnyNode): string | false {
  if (isFunction(replacement)) {
    const isText = pattern.type === "Literal" && !pattern.regex;
    return isText && "replace calls a function only for a regular expression";
  }
  const isSpecial = replacement.type === "Literal" && /\$[$&`']/.test(String(replacement.value));
  return isSpecial && "replace knows only $1 to $9";
}

function mayBeText(node: AnyNode): boolean {
  if (node.type === "UnaryExpression") return node.operator === "typeof";
  return node.type !== "BinaryExpression" || node.operator === "+";
}

function endsInPoint(node: AnyNode): boolean {
  return (
    node.type === "BinaryExpression" && node.right.type === "Literal" && node.right.value === "."
  );
}

/** `(a, b) => a - b`: items that tie are the same number, so their order cannot show. */
function comparesNumbers(node: AnyNode): boolean {
  return (
    isFunction(node) &&
    node.body.type === "BinaryExpression" &&
    node.body.left.type === "Identifier" &&
    node.body.right.type === "Identifier"
  );
}

/** `(tenths / 10).toFixed(1)`, which leaves nothing to carry. */
function isAlreadyRounded(receiver: AnyNode, digits: AnyNode | undefined): boolean {
  return (
    receiver.type === "BinaryExpression" &&
    receiver.operator === "/" &&
    receiver.right.type === "Literal" &&
    digits?.type === "Literal" &&
    receiver.right.value === 10 ** Number(digits.value)
  );
}
