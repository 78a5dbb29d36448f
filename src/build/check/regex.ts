// Espruino matches characters, classes, * and +, ^ and $, flat groups and a simple |. It takes
// anything else as plain text, so the expression silently does not match.

import { parseRegExpLiteral, visitRegExpAST } from "@eslint-community/regexpp";
import { globalNameOf, nodeRule } from "./bundle.ts";
import { isCall } from "./calls.ts";
import { mismatchedForms } from "./regex-matching.ts";

export const regexProblems = nodeRule((node, bundle) => {
  if (isCall(node) && globalNameOf(node.callee, bundle) === "RegExp") {
    return "a pattern given to RegExp cannot be checked: write a literal";
  }
  if (node.type !== "Literal" || !node.regex) return false;
  const [feature] = unsupportedFeatures(`/${node.regex.pattern}/${node.regex.flags}`);
  return feature && `${feature} in a regular expression does not work on Espruino`;
});

function unsupportedFeatures(literal: string): string[] {
  const found: (string | false)[] = [];
  visitRegExpAST(parseRegExpLiteral(literal), {
    onFlagsEnter: ({ raw }) => found.push(/[^gi]/.test(raw) && "a flag other than g and i"),
    onGroupEnter: () => found.push("(?:"),
    onBackreferenceEnter: () => found.push("a back-reference"),
    onAssertionEnter: ({ kind, raw }) => found.push(kind !== "start" && kind !== "end" && raw),
    onQuantifierEnter: ({ raw, element }) => {
      const operator = raw.slice(element.raw.length);
      found.push(operator !== "*" && operator !== "+" && `the quantifier ${operator}`);
      found.push(element.type === "CapturingGroup" && "a repeated group");
    },
    onCapturingGroupEnter: ({ name, alternatives, parent }) => {
      found.push(name !== null && "a named group");
      found.push(alternatives.length > 1 && "| inside a group");
      found.push(parent.parent.type === "CapturingGroup" && "a group inside a group");
    },
    onCharacterEnter: ({ raw, parent }) => {
      found.push(/^\\[uc]/.test(raw) && `the escape ${raw}`);
      const isInClass = parent.type.startsWith("CharacterClass");
      found.push(isInClass && ["/", "|", "["].includes(raw) && `an unescaped ${raw} inside [ ]`);
    },
    onCharacterClassRangeEnter: ({ raw, min, max }) => {
      found.push(min.value <= 0x7f && max.value > 0x7f && "a range across \\x7f");
      found.push(
        (min.value === max.value || [min.raw, max.raw].includes(".")) && `the range ${raw}`,
      );
    },
    onCharacterClassEnter: ({ elements }) => {
      const hasInnerDash = elements.slice(1, -1).some(({ raw }) => raw === "-");
      found.push(hasInnerDash && "a plain - in the middle of [ ]");
    },
    onPatternLeave: (pattern) => found.push(...mismatchedForms(pattern)),
  });
  return found.filter((feature) => feature !== false);
}
