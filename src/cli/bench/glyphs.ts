// The bench's large pictures. Each is four rows high.

export const LAMP_LIT = ["▄██████▄", "████████", "████████", "▀██████▀"];
export const LAMP_DARK = ["╭──────╮", "│      │", "│      │", "╰──────╯"];
export const HORN_SOUNDING = ["   ▄█ ╱ ", "▄▄███ ──", "▀▀███ ──", "   ▀█ ╲ "];
export const HORN_SILENT = ["   ╱│   ", "╭─╯ │   ", "╰─╮ │   ", "   ╲│   "];

const CHARACTERS = "0123456789-";
const DIGITS = [
  "█▀▀▀█  ▄█   ▀▀▀▀█ ▀▀▀▀█ █   █ █▀▀▀▀ █▀▀▀▀ ▀▀▀▀█ █▀▀▀█ █▀▀▀█       ",
  "█   █   █   ▄▄▄▄█  ▄▄▄█ █▄▄▄█ █▄▄▄▄ █▄▄▄▄     █ █▄▄▄█ █▄▄▄█ ▄▄▄▄▄ ",
  "█   █   █   █         █     █     █ █   █     █ █   █     █       ",
  "▀▀▀▀▀  ▀▀▀  ▀▀▀▀▀ ▀▀▀▀▀     ▀ ▀▀▀▀▀ ▀▀▀▀▀     ▀ ▀▀▀▀▀ ▀▀▀▀▀       ",
];
const DIGIT_COLUMNS = 6;
const COLON = ["  ", "▀ ", "▀ ", "  "];

export function largeTime(time: string): string[] {
  const pieceOf = (character: string, row: number): string => {
    if (character === ":") return COLON[row];
    const from = CHARACTERS.indexOf(character) * DIGIT_COLUMNS;
    return DIGITS[row].slice(from, from + DIGIT_COLUMNS);
  };
  return DIGITS.map((_, row) => [...time].map((character) => pieceOf(character, row)).join(""));
}
