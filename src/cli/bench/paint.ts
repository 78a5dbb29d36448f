// Styled text that can be cut to the terminal's width.

import { styleText } from "node:util";

export type Style = Parameters<typeof styleText>[0];
export type Span = string | { text: string; style: Style };
export type Line = Span[];

export const styled = (style: Style, text: string): Span => ({ text, style });

const textOf = (span: Span): string => (typeof span === "string" ? span : span.text);

export function widthOf(line: Line): number {
  return line.reduce((width: number, span) => width + textOf(span).length, 0);
}

export function paint(line: Line, columns: number): string {
  let room = columns;
  const painted = line.map((span) => {
    const text = textOf(span).slice(0, room);
    room -= text.length;
    const styles = typeof span === "string" ? [] : [span.style].flat();
    // One at a time: given a list, Node 20 ignores NO_COLOR.
    return styles.reduce((inner: string, style) => styleText(style, inner), text);
  });
  return painted.join("");
}
