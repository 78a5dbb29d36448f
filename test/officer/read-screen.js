import * as font from "../../src/firmware/drivers/font.const.ts";

const { GLYPH_WIDTH, GLYPH_HEIGHT } = font;
/** The top and height of each line of text. */
const LINES = [0, 16, 32, 80, 96, 112].map((top) => ({ top, height: top === 32 ? 48 : 16 }));

const bits = [...Buffer.from(font.FONT_BASE64, "base64")]
  .map((byte) => byte.toString(2).padStart(8, "0"))
  .join("");
const glyphs = bits.match(new RegExp(`.{${GLYPH_WIDTH * GLYPH_HEIGHT}}`, "g"));

/** The centred text of this size, if every cell is a letter and there is no other ink. */
function textAt(isInk, line, inkCount, scale, length) {
  const left = (160 - (length * GLYPH_WIDTH - 1) * scale) >> 1;
  const top = line.top + ((line.height - GLYPH_HEIGHT * scale) >> 1);
  let cells = "";
  for (let x = 0; x < length * GLYPH_WIDTH; x++) {
    for (let y = 0; y < GLYPH_HEIGHT; y++) cells += +isInk(left + x * scale, top + y * scale);
  }
  if (cells.replaceAll("0", "").length * scale * scale !== inkCount) return undefined;
  const found = cells
    .match(new RegExp(`.{${glyphs[0].length}}`, "g"))
    .map((c) => glyphs.indexOf(c));
  if (found.includes(-1)) return undefined;
  return String.fromCharCode(...found.map((place) => font.FIRST_CHAR + place));
}

function readLine(display, line) {
  const paper = display.pixel(0, line.top);
  const isInk = (x, y) => x < 160 && display.pixel(x, y) !== paper;
  let inkCount = 0;
  for (let y = line.top; y < line.top + line.height; y++) {
    for (let x = 0; x < 160; x++) inkCount += +isInk(x, y);
  }
  if (!inkCount) return "";
  for (let scale = Math.min(5, Math.floor(line.height / GLYPH_HEIGHT)); scale; scale--) {
    for (let length = 1; length * GLYPH_WIDTH * scale <= 160; length++) {
      const text = textAt(isInk, line, inkCount, scale, length);
      if (text) return paper ? text : `[${text}]`;
    }
  }
  return "unreadable";
}

/** Reads the picture's six lines back as text. White on black is in square brackets. */
export const readScreen = (display) => LINES.map((line) => readLine(display, line));
