import { NotModelledError } from "../errors.ts";
import type { Globals } from "../types.ts";
import { type Board, builtIn, expectOptions } from "./board.ts";
import { toBytes } from "./bytes.ts";

interface Font {
  /** Column after column, top bit first. */
  bitmap: Uint8Array;
  firstCode: number;
  /** One width for all, or one for each character. */
  widths: number | Uint8Array;
  height: number;
  scale: number;
}

/** The little of Espruino's `Graphics` that draws text of a custom font in 16-bit colour. */
export function graphicsApi(board: Board): Globals {
  return builtIn(board, "Graphics", {
    createArrayBuffer(width: number, height: number, depth: number, options = {}): Globals {
      if (depth !== 16) throw new NotModelledError(`Graphics of ${depth} bits a pixel`);
      expectOptions("Graphics.createArrayBuffer", options, { msb: true });
      return canvasApi(board, new Canvas(width, height));
    },
  });
}

function canvasApi(board: Board, canvas: Canvas): Globals {
  const drawing = board.options.drawing ?? true;
  const chained =
    <A extends unknown[]>(action: (...args: A) => void, wanted = true) =>
    (...args: A): Globals => {
      if (wanted) action(...args);
      return api;
    };
  const api: Globals = builtIn(board, "Graphics", {
    buffer: canvas.pixels.buffer,
    getWidth: () => canvas.width,
    getHeight: () => canvas.height,
    setColor: chained((colour: number) => (canvas.ink = stored(colour))),
    setBgColor: chained((colour: number) => (canvas.paper = stored(colour))),
    clear: chained(() => canvas.pixels.fill(canvas.paper), drawing),
    setFontCustom: chained(canvas.setFont.bind(canvas), drawing),
    drawString: chained(canvas.drawString.bind(canvas), drawing),
  });
  return api;
}

/** The buffer holds each pixel's high byte first; a `Uint16Array` holds the low one first. */
function stored(colour: number): number {
  if (typeof colour !== "number") throw new NotModelledError(`the colour ${colour}`);
  return ((colour & 0xff) << 8) | ((colour >> 8) & 0xff);
}

class Canvas {
  readonly pixels: Uint16Array;
  ink = 0xffff;
  paper = 0;
  private font: Font | undefined;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Uint16Array(width * height);
  }

  /** `size` is the height, plus 256 times the scale. */
  setFont(bitmap: string, firstCode: number, widths: number | string, size: number): void {
    if (size >> 16 > 1) throw new NotModelledError("a font of several bits a pixel");
    this.font = {
      bitmap: toBytes(bitmap),
      firstCode,
      widths: typeof widths === "number" ? widths : toBytes(widths),
      height: size & 0xff,
      scale: (size >> 8) & 0xff || 1,
    };
  }

  drawString(value: unknown, left: number, top: number, solid = false): void {
    const { font } = this;
    if (!font) throw new NotModelledError("Espruino's built-in fonts");
    let x = left | 0;
    let y = top | 0;
    for (const character of String(value)) {
      if (character === "\n") {
        x = left | 0;
        y += font.height * font.scale;
      } else {
        x += this.drawGlyph(font, character.charCodeAt(0) - font.firstCode, x, y, solid);
      }
    }
  }

  /** Returns its width in pixels. */
  private drawGlyph(font: Font, glyph: number, x: number, y: number, solid: boolean): number {
    const { bitmap, widths, height, scale } = font;
    const fixed = typeof widths === "number";
    const width = fixed ? widths : (widths[glyph] ?? 0);
    // Espruino leaves out a glyph that begins in the last column.
    if (glyph < 0 || x >= this.width - 1) return width * scale;
    const columnsBefore = fixed
      ? glyph * width
      : widths.subarray(0, glyph).reduce((a, b) => a + b, 0);
    let bit = columnsBefore * height;
    for (let column = 0; column < width; column++) {
      for (let row = 0; row < height; row++, bit++) {
        const inked = (bitmap[bit >> 3] << (bit & 7)) & 0x80;
        if (!inked && !solid) continue;
        this.fillSquare(x + column * scale, y + row * scale, scale, inked ? this.ink : this.paper);
      }
    }
    return width * scale;
  }

  private fillSquare(left: number, top: number, side: number, colour: number): void {
    const right = Math.min(left + side, this.width);
    const bottom = Math.min(top + side, this.height);
    for (let y = Math.max(top, 0); y < bottom; y++) {
      for (let x = Math.max(left, 0); x < right; x++) this.pixels[y * this.width + x] = colour;
    }
  }
}
