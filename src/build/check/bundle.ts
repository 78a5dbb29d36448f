// The parsed bundle, and the questions that every rule asks of it.

import { type AnyNode, type Function as FunctionNode, type Token, parse } from "acorn";
import { fullAncestor } from "acorn-walk";
import { type Reference, type Scope, type Variable, analyze } from "eslint-scope";
import type { Program } from "estree";

export interface Problem {
  offset: number;
  reason: string;
}

/** One read or write of a name that the bundle declares. */
export interface Use {
  node: AnyNode;
  variable: Variable;
  reference: Reference;
}

export interface Bundle {
  code: string;
  tokens: Token[];
  nodes: AnyNode[];
  parents: Map<AnyNode, AnyNode>;
  uses: Map<AnyNode, Use>;
  /** Identifiers that the bundle does not declare. */
  globals: Set<AnyNode>;
}

export function parseBundle(code: string): Bundle {
  const tokens: Token[] = [];
  const program = parse(code, { ecmaVersion: "latest", ranges: true, onToken: tokens });

  const nodes: AnyNode[] = [];
  const parents = new Map<AnyNode, AnyNode>();
  fullAncestor(program, (node, _state, ancestors) => {
    nodes.push(node);
    if (node !== program) parents.set(node, ancestors[ancestors.length - 2]);
  });

  const { scopes } = analyze(program as Program, { ecmaVersion: 2022, ignoreEval: true });
  const uses = new Map<AnyNode, Use>();
  const globals = new Set<AnyNode>();
  for (const reference of scopes.flatMap((scope: Scope) => scope.references)) {
    const node = reference.identifier as AnyNode;
    if (reference.resolved) uses.set(node, { node, variable: reference.resolved, reference });
    else globals.add(node);
  }
  return { code, tokens, nodes, parents, uses, globals };
}

/** A rule that judges each node by itself, and answers with a reason or with nothing. */
export function nodeRule(
  reasonAgainst: (node: AnyNode, bundle: Bundle) => string | false | undefined,
): (bundle: Bundle) => Problem[] {
  return (bundle) =>
    bundle.nodes.flatMap((node) => {
      const reason = reasonAgainst(node, bundle);
      return reason ? [{ offset: node.start, reason }] : [];
    });
}

export function isFunction(node: AnyNode): node is AnyNode & FunctionNode {
  return /^(ArrowFunctionExpression|Function(Declaration|Expression))$/.test(node.type);
}

export function contains(outer: AnyNode, inner: AnyNode): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** What encloses a node, innermost first. */
export function ancestorsOf(node: AnyNode, bundle: Bundle): AnyNode[] {
  const parent = bundle.parents.get(node);
  return parent ? [parent, ...ancestorsOf(parent, bundle)] : [];
}

/** The function that a node runs in, or the program. */
export function ownerOf(node: AnyNode, bundle: Bundle): AnyNode {
  const parent = bundle.parents.get(node);
  if (!parent) return node;
  return isFunction(parent) ? parent : ownerOf(parent, bundle);
}

export function isInTryBlock(node: AnyNode, bundle: Bundle): boolean {
  return ancestorsOf(node, bundle).some(
    (outer) =>
      outer.type === "TryStatement" &&
      contains(outer.block, node) &&
      ownerOf(outer, bundle) === ownerOf(node, bundle),
  );
}

/** The `b` of `a.b`, `a["b"]`, `{ b: 1 }` or `class { b() {} }`. */
export function keyOf(node: AnyNode): string | undefined {
  if (!("computed" in node)) return undefined;
  const key = node.type === "MemberExpression" ? node.property : node.key;
  if (key.type === "Literal") return String(key.value);
  return key.type === "Identifier" && !node.computed ? key.name : undefined;
}

/** `Math` or `Math.pow`, where the bundle has not declared a `Math` of its own. */
export function globalNameOf(node: AnyNode, bundle: Bundle): string | undefined {
  if (node.type === "Identifier") return bundle.globals.has(node) ? node.name : undefined;
  if (node.type !== "MemberExpression") return undefined;
  const owner = globalNameOf(node.object, bundle);
  return owner && `${owner}.${keyOf(node)}`;
}

/** What an expression stands for: a name leads to the function, class or value that declares it. */
export function valueOf(node: AnyNode, bundle: Bundle): AnyNode {
  const [definition] = bundle.uses.get(node)?.variable.defs ?? [];
  if (!definition || definition.type === "Parameter") return node;
  const declared = definition.node as AnyNode;
  return declared.type === "VariableDeclarator" ? (declared.init ?? node) : declared;
}
