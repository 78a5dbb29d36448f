// Patterns made only of features that Espruino has, which its matcher still gets wrong.

import type { AST } from "@eslint-community/regexpp";

const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));

export function mismatchedForms({ alternatives }: AST.Pattern): (string | false)[] {
  const branches = alternatives.map(({ elements }) => withoutGroups(elements));
  return [
    alternatives.length > 1 && isHardChoice(alternatives) && "| with ^, *, + or a group",
    branches.some(isOptionalTail) && "*$ with nothing before it",
    branches.some(hasLoosePlus) && "+ on what can also come next",
  ];
}

function withoutGroups(elements: AST.Element[]): AST.Element[] {
  return elements.flatMap((element) =>
    element.type === "CapturingGroup" ? element.alternatives[0].elements : element,
  );
}

function isHardChoice(alternatives: AST.Alternative[]): boolean {
  const isAnchored = ({ raw }: AST.Alternative): boolean => raw.startsWith("^");
  const has = (type: string) => (branch: AST.Alternative) =>
    branch.elements.some((element) => element.type === type);
  const earlier = alternatives.slice(0, -1);
  return (
    (earlier.some(isAnchored) && !alternatives.every(isAnchored)) ||
    earlier.some(has("Quantifier")) ||
    alternatives.some(has("CapturingGroup"))
  );
}

function isOptional(element: AST.Element): boolean {
  return element.type === "Quantifier" && element.min === 0;
}

/** Espruino does not try a match that begins at the end of the text. */
function isOptionalTail(elements: AST.Element[]): boolean {
  return (
    elements.length > 1 && elements.at(-1)?.raw === "$" && elements.slice(0, -1).every(isOptional)
  );
}

/**
 * For `x+`, Espruino sees that an x is there and then goes on as for `x*`, so what follows can take
 * that same x. The end of the text looks like a NUL to it.
 */
function hasLoosePlus(elements: AST.Element[]): boolean {
  return elements.some((element, index) => {
    if (element.type !== "Quantifier" || element.min !== 1) return false;
    const taken = charactersOf(element);
    const rest = elements.slice(index + 1);
    const next = rest.filter((_, place) => rest.slice(0, place).every(isOptional));
    return ["\0", ...next.flatMap(charactersOf)].some((character) => taken.includes(character));
  });
}

function charactersOf(element: AST.Element): string[] {
  const { type, raw } = element.type === "Quantifier" ? element.element : element;
  if (!type.startsWith("Character")) return [];
  const pattern = new RegExp(raw);
  return ASCII.filter((character) => pattern.test(character));
}
