import { parse, type Node } from "acorn";
import { ancestor } from "acorn-walk";

type Edit = [start: number, end: number, text: string];

/** Where an arrow function needs no brackets round it. */
const VALUE_PLACES = /^(Assignment|Array|Call|Conditional|Property|Return|VariableDeclarator)/;

function isTested(node: Node, parent: Node): boolean {
  return (
    ("callee" in parent && parent.callee === node) || ("test" in parent && parent.test === node)
  );
}

/**
 * Shorter spellings that terser will not choose. Its own arrows lose their braces, and Espruino
 * must parse such a body to find its end, where it only skims a block. The firmware has no `this`.
 */
export function leanForms(code: string): string {
  const edits: Edit[] = [];
  ancestor(parse(code, { ecmaVersion: 2020 }), {
    VariableDeclaration({ kind, start }) {
      if (kind === "const") edits.push([start, start + "const".length, "let"]);
    },
    FunctionExpression(node, _, ancestors) {
      const parent = ancestors.at(-2)!;
      const isMethod = "method" in parent && parent.method;
      if (node.id || isMethod || !VALUE_PLACES.test(parent.type) || isTested(node, parent)) return;
      const names = node.params.map(({ start, end }) => code.slice(start, end));
      edits.push([node.start, node.body.start, (names.length === 1 ? names : `(${names})`) + "=>"]);
    },
  });
  edits.sort(([a], [b]) => b - a);
  return edits.reduce(
    (text, [start, end, lean]) => text.slice(0, start) + lean + text.slice(end),
    code,
  );
}
