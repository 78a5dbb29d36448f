// Which functions a call runs before it returns, as far as the syntax tree shows.

import type { AnyNode, CallExpression, NewExpression } from "acorn";
import { type Bundle, type Use, contains, isFunction, keyOf, ownerOf, valueOf } from "./bundle.ts";

type Call = CallExpression | NewExpression;

const METHODS_THAT_CALL_BACK = new Set(
  "every filter find findIndex forEach map reduce replace some sort".split(" "),
);

export function isCall(node: AnyNode): node is Call {
  return node.type === "CallExpression" || node.type === "NewExpression";
}

/** The callee, and the arguments that it calls in turn. */
export function calledAtOnce(call: Call, bundle: Bundle): AnyNode[] {
  const { callee } = call;
  const method = keyOf(callee) ?? "";
  if (METHODS_THAT_CALL_BACK.has(method)) return [callee, ...call.arguments];
  if (callee.type === "MemberExpression" && ["call", "apply"].includes(method)) {
    return [callee.object];
  }
  const target = functionBehind(callee, bundle);
  if (!target || !isFunction(target)) return [callee];
  const isCalled = (parameter: AnyNode): boolean =>
    runIn(target, bundle).calls.some(
      (inner) => bundle.uses.get(inner.callee)?.variable.identifiers[0] === parameter,
    );
  return [callee, ...call.arguments.filter((_, index) => isCalled(target.params[index]))];
}

/** Every use of an outer name in the functions that a call runs, and in those that they run. */
export function usesReachedBy(call: Call, bundle: Bundle): Use[] {
  const calls = new Set([call]);
  const functions = new Set<AnyNode>();
  for (const next of calls) {
    for (const callee of calledAtOnce(next, bundle)) {
      const target = functionBehind(callee, bundle);
      if (!target || functions.has(target)) continue;
      functions.add(target);
      for (const inner of runIn(target, bundle).calls) calls.add(inner);
    }
  }
  return [...functions].flatMap((target) =>
    runIn(target, bundle).uses.filter(
      ({ variable }) => variable.scope.variableScope.block !== target,
    ),
  );
}

function functionBehind(callee: AnyNode, bundle: Bundle): AnyNode | undefined {
  const value = valueOf(callee, bundle);
  if (isFunction(value)) return value;
  const target =
    value.type === "MemberExpression"
      ? memberOf(valueOf(value.object, bundle), keyOf(value), bundle)
      : memberOf(value, "constructor", bundle);
  return target && isFunction(target) ? target : undefined;
}

function memberOf(holder: AnyNode, key: string | undefined, bundle: Bundle): AnyNode | undefined {
  if (key === undefined) return undefined;
  const member = membersOf(holder, bundle).find((candidate) => keyOf(candidate) === key);
  if (member?.type !== "Property" && member?.type !== "MethodDefinition") return undefined;
  return valueOf(member.value, bundle);
}

function membersOf(holder: AnyNode, bundle: Bundle): AnyNode[] {
  const shape = holder.type === "NewExpression" ? valueOf(holder.callee, bundle) : holder;
  if (shape.type === "ObjectExpression") return shape.properties;
  return shape.type === "ClassDeclaration" || shape.type === "ClassExpression"
    ? shape.body.body
    : [];
}

interface Body {
  calls: Call[];
  uses: Use[];
}

const bodies = new WeakMap<AnyNode, Body>();

/** What a function does itself, leaving out the functions that it only defines. */
function runIn(target: AnyNode, bundle: Bundle): Body {
  let body = bodies.get(target);
  if (!body) {
    const own = bundle.nodes.filter(
      (node) => contains(target, node) && ownerOf(node, bundle) === target,
    );
    body = { calls: own.filter(isCall), uses: own.flatMap((node) => bundle.uses.get(node) ?? []) };
    bodies.set(target, body);
  }
  return body;
}
