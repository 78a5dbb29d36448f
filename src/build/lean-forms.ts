import { parse, type Node } from "acorn";
import { ancestor } from "acorn-walk";

/** Two shorter spellings that terser will not choose, and that cost Espruino no time. */
export function leanForms(code: string): string {
  const edits: [start: number, end: number, text: string][] = [];
  const isCallee = (node: Node, parent: Node): boolean =>
    "callee" in parent && parent.callee === node;
  ancestor(parse(code, { ecmaVersion: 2020 }), {
    VariableDeclaration({ kind, start }) {
      if (kind === "const") edits.push([start, start + "const".length, "let"]);
    },
    // With no parameters there is nothing for Espruino to mistake for names.
    FunctionExpression(node, _, ancestors) {
      const parent = ancestors.at(-2)!;
      const standsAlone = /Assignment|Declarator|Property|Call|Array|Return/.test(parent.type);
      if (node.id || node.params.length || !standsAlone || isCallee(node, parent)) return;
      edits.push([node.start, node.body.start, "()=>"]);
    },
  });
  edits.sort(([a], [b]) => b - a);
  return edits.reduce(
    (text, [start, end, lean]) => text.slice(0, start) + lean + text.slice(end),
    code,
  );
}
