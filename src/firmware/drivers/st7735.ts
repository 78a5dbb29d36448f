// Owns the SPI bus and the ST7735S on it. The screen is drawn as 8 strips, through one small buffer.
import * as board from "../../../boards/nrf52840dk.ts";
import { floor, min } from "../maths.ts";
import { FIRST_CHAR, FONT_BASE64, GLYPH_HEIGHT, GLYPH_WIDTH } from "./font.const.ts";

const WIDTH = 160;
const STRIP_HEIGHT = 16;
const WHITE = 0xffff;

const SLEEP_OUT = 0x11;
const DISPLAY_ON = 0x29;
const COLUMNS = 0x2a;
const ROWS = 0x2b;
const WRITE_MEMORY = 0x2c;
const MEMORY_ORDER = 0x36;
const PIXEL_FORMAT = 0x3a;
const LANDSCAPE = 0x60;
const RGB_565 = 0x05;

/** The chip needs this long after a reset, and again after it leaves sleep. */
export const WAKE_STEP_MS = 130;

let strip: Graphics;
let font: string;

function command(code: number, data?: number | number[] | ArrayBuffer): void {
  digitalWrite(board.DISPLAY_DC_PIN, 0);
  SPI1.write(code);
  digitalWrite(board.DISPLAY_DC_PIN, 1);
  if (data) SPI1.write(data);
}

/** Holds the chip in reset, which blanks it. */
export function screenOff(): void {
  digitalWrite(board.DISPLAY_RES_PIN, 0);
}

/** To be run in order, WAKE_STEP_MS apart. */
export const WAKE_STEPS = [
  (): void => {
    // With CS grounded every clock edge counts, so the bus is set up while the chip is in reset.
    screenOff();
    SPI1.setup({ sck: board.DISPLAY_SCK_PIN, mosi: board.DISPLAY_SDA_PIN, baud: 8e6 });
    strip = strip || Graphics.createArrayBuffer(WIDTH, STRIP_HEIGHT, 16);
    font = atob(FONT_BASE64);
    digitalWrite(board.DISPLAY_RES_PIN, 1);
  },
  (): void => command(SLEEP_OUT),
  (): void => {
    command(PIXEL_FORMAT, RGB_565);
    command(MEMORY_ORDER, LANDSCAPE);
    command(COLUMNS, [0, 0, 0, WIDTH - 1]);
    command(DISPLAY_ON);
  },
];

/** Draws one strip of a centred text that is `strips` tall, as large as fits. */
export function drawStrip(text: string, part: number, strips: number, inverted: boolean): void {
  const scale = min(strips > 1 ? 5 : 2, floor(WIDTH / GLYPH_WIDTH / (text.length || 1)));
  const x = (WIDTH - (text.length * GLYPH_WIDTH - 1) * scale) >> 1;
  const y = ((strips * STRIP_HEIGHT - GLYPH_HEIGHT * scale) >> 1) - part * STRIP_HEIGHT;
  strip.setBgColor(inverted ? 0 : WHITE);
  strip.setColor(inverted ? WHITE : 0);
  strip.clear();
  strip.setFontCustom(font, FIRST_CHAR, GLYPH_WIDTH, GLYPH_HEIGHT | (scale << 8));
  strip.drawString(text, x, y);
}

export function sendStrip(index: number): void {
  command(ROWS, [0, index * STRIP_HEIGHT, 0, (index + 1) * STRIP_HEIGHT - 1]);
  command(WRITE_MEMORY, strip.buffer);
}
