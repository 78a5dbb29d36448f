// Objects used as look-up tables: the order of their keys, and the names that they inherit.

import type { AnyNode, ObjectExpression } from "acorn";
import { type Bundle, ancestorsOf, contains, keyOf, nodeRule, ownerOf, valueOf } from "./bundle.ts";

export const tableProblems = nodeRule((node, bundle) => {
  if (node.type === "ObjectExpression") {
    return (
      !listsKeysAsNodeDoes(node) &&
      "integer-like keys stay in insertion order: write them first, lowest first"
    );
  }
  return (
    asksWhetherTableHasKey(node, bundle) &&
    !isGuarded(node, bundle) &&
    'every table has "toString", and on Espruino "on" too: guard the look-up with hasOwnProperty'
  );
});

function listsKeysAsNodeDoes({ properties }: ObjectExpression): boolean {
  const written = new Set(properties.flatMap((property) => keyOf(property) ?? []));
  const listed = Object.keys(Object.fromEntries(written.entries()));
  return [...written].every((key, index) => key === listed[index]);
}

function asksWhetherTableHasKey(node: AnyNode, bundle: Bundle): boolean {
  const isLookUp = (table: AnyNode, key: AnyNode): boolean => {
    const value = valueOf(table, bundle);
    return (
      key.type !== "Literal" && value.type === "ObjectExpression" && value.properties.length > 0
    );
  };
  if (node.type === "BinaryExpression") {
    return node.operator === "in" && isLookUp(node.right, node.left);
  }
  if (node.type !== "MemberExpression" || !node.computed) return false;
  if (!isLookUp(node.object, node.property)) return false;
  const aliases = [...bundle.uses.keys()].filter((name) => valueOf(name, bundle) === node);
  return [node, ...aliases].some((result) => isTested(result, bundle));
}

function isTested(node: AnyNode, bundle: Bundle): boolean {
  const [parent] = ancestorsOf(node, bundle);
  switch (parent.type) {
    case "IfStatement":
    case "ConditionalExpression":
      return parent.test === node;
    case "LogicalExpression":
      return parent.left === node || isTested(parent, bundle);
    case "UnaryExpression":
      return parent.operator === "!";
    case "BinaryExpression":
      return [parent.left, parent.right].some(({ start, end }) =>
        ["void 0", "undefined"].includes(bundle.code.slice(start, end)),
      );
    default:
      return false;
  }
}

function isGuarded(lookUp: AnyNode, bundle: Bundle): boolean {
  const owner = ownerOf(lookUp, bundle);
  return bundle.nodes.some((node) => keyOf(node) === "hasOwnProperty" && contains(owner, node));
}
