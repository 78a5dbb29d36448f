// Code that Espruino runs in another order, or to another end, than the language says.

import type { AnyNode, AssignmentExpression } from "acorn";
import { type Bundle, ancestorsOf, contains, isInTryBlock, nodeRule, ownerOf } from "./bundle.ts";
import { isCall, usesReachedBy } from "./calls.ts";

export const evaluationProblems = nodeRule((node, bundle) => {
  switch (node.type) {
    case "AssignmentExpression":
      return (
        changesItsOwnTarget(node, bundle) &&
        `${node.operator} reads its target only after the right side has changed it`
      );
    case "BreakStatement": {
      const left = ancestorsOf(node, bundle).find(({ type }) =>
        /^(For|While|Do|Switch)/.test(type),
      );
      return (
        left?.type === "DoWhileStatement" &&
        runWithin(left.test, bundle).some(hasEffect) &&
        "the condition of a do loop still runs after break"
      );
    }
    case "ObjectExpression":
      return (
        isInTryBlock(node, bundle) &&
        node.properties.slice(0, -1).some((property) => runWithin(property, bundle).some(isCall)) &&
        "an exception in the middle of an object literal gets past the try around it"
      );
    case "TryStatement":
      return !!node.finalizer && "an exception, return or break in a finally block is lost";
    default:
      return false;
  }
});

function changesItsOwnTarget(assignment: AssignmentExpression, bundle: Bundle): boolean {
  const target = bundle.uses.get(assignment.left)?.variable;
  if (assignment.operator === "=" || !target) return false;
  return runWithin(assignment.right, bundle)
    .flatMap((node) => (isCall(node) ? usesReachedBy(node, bundle) : (bundle.uses.get(node) ?? [])))
    .some(({ variable, reference }) => variable === target && reference.isWrite());
}

function hasEffect(node: AnyNode): boolean {
  return isCall(node) || node.type === "AssignmentExpression" || node.type === "UpdateExpression";
}

/** The parts of an expression that run with it, leaving out the functions that it only defines. */
function runWithin(expression: AnyNode, bundle: Bundle): AnyNode[] {
  const owner = ownerOf(expression, bundle);
  return bundle.nodes.filter(
    (node) => contains(expression, node) && ownerOf(node, bundle) === owner,
  );
}
