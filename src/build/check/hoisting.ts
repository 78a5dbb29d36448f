// Espruino hoists nothing: a name exists only once its declaration has run.

import type { AnyNode } from "acorn";
import type { Variable } from "eslint-scope";
import type { Identifier } from "estree";
import { type Bundle, type Problem, type Use, ownerOf } from "./bundle.ts";
import { isCall, usesReachedBy } from "./calls.ts";

export function* hoistingProblems(bundle: Bundle): Iterable<Problem> {
  for (const use of bundle.uses.values()) {
    if (!isEarly(use, use.node, bundle)) continue;
    yield {
      offset: use.node.start,
      reason: `"${use.variable.name}" is used above its declaration: nothing is hoisted`,
    };
  }
  for (const call of bundle.nodes.filter(isCall)) {
    const early = usesReachedBy(call, bundle).find((use) => isEarly(use, call, bundle));
    if (!early) continue;
    yield {
      offset: call.start,
      reason: `this call reaches "${early.variable.name}" above its declaration: nothing is hoisted`,
    };
  }
}

/** Whether `use`, run at `place`, comes before its declaration in the same run of one function. */
function isEarly({ variable, reference }: Use, place: AnyNode, bundle: Bundle): boolean {
  const home = variable.scope.variableScope;
  const declares = variable.identifiers.includes(reference.identifier as Identifier);
  if (declares || home.block !== ownerOf(place, bundle)) return false;
  return place.end <= definedAt(variable);
}

function definedAt({ defs: [definition] }: Variable): number {
  if (!definition || definition.type === "Parameter") return 0;
  const declared = definition.node as AnyNode;
  return declared.type === "VariableDeclarator" ? declared.end : declared.start;
}
