// Syntax that Espruino's parser does not have.

import type { AnyNode } from "acorn";
import { type Bundle, globalNameOf, isFunction, nodeRule } from "./bundle.ts";

const UNSUPPORTED_NODES: Partial<Record<AnyNode["type"], string>> = {
  ArrayPattern: "destructuring",
  AssignmentPattern: "a default value",
  ChainExpression: "optional chaining",
  DebuggerStatement: "a debugger statement",
  ImportExpression: "import()",
  LabeledStatement: "a label",
  MetaProperty: "new.target",
  ObjectPattern: "destructuring",
  PropertyDefinition: "a class field",
  RestElement: "a rest parameter",
  SpreadElement: "spread",
  StaticBlock: "a static block",
  TaggedTemplateExpression: "a tagged template",
  WithStatement: "a with statement",
};

const UNSUPPORTED_OPERATORS = ["**", "**=", "??=", "||=", "&&="];

export const syntaxProblems = nodeRule((node, bundle) => {
  const form = UNSUPPORTED_NODES[node.type] ?? unsupportedForm(node, bundle);
  return form && `${form} does not work on Espruino`;
});

function unsupportedForm(node: AnyNode, bundle: Bundle): string | false {
  if (isFunction(node)) return (node.async && "async") || (node.generator && "a generator");
  switch (node.type) {
    case "AssignmentExpression":
    case "BinaryExpression":
      return UNSUPPORTED_OPERATORS.includes(node.operator) && `the ${node.operator} operator`;
    case "Property":
    case "MethodDefinition":
      if (node.key.type === "PrivateIdentifier") return "a private name";
      return node.computed && "a computed key";
    case "ClassDeclaration":
    case "ClassExpression":
      return !!node.superClass && !!globalNameOf(node.superClass, bundle) && "extending a built-in";
    case "Identifier":
      if (node.name === "arguments") return "the arguments object";
      return node.name === "of" && 'a variable named "of"';
    case "Literal":
      return node.bigint !== undefined && "a BigInt";
    case "MemberExpression":
      return isBareSequence(node.property, bundle) && "a comma inside [ ]";
    case "SwitchCase":
      return !!node.test && isBareSequence(node.test, bundle) && "a comma in a case";
    case "SwitchStatement":
      return node.cases.slice(0, -1).some(({ test }) => !test) && "a case after default";
    default:
      return false;
  }
}

function isBareSequence(node: AnyNode, { code }: Bundle): boolean {
  return node.type === "SequenceExpression" && !code.slice(0, node.start).trimEnd().endsWith("(");
}
