import type { Agenda } from "../agenda.ts";

// The controller's own rows run along the long side of the glass.
const COLUMNS = 128;
const ROWS = 160;

const SWRESET = 0x01;
const SLPIN = 0x10;
const SLPOUT = 0x11;
const INVOFF = 0x20;
const INVON = 0x21;
const DISPOFF = 0x28;
const DISPON = 0x29;
const CASET = 0x2a;
const RASET = 0x2b;
const RAMWR = 0x2c;
const MADCTL = 0x36;
const COLMOD = 0x3a;
const IGNORED = -1;

const MIRROR_ROWS = 0x80;
const MIRROR_COLUMNS = 0x40;
const EXCHANGE = 0x20;
const BLUE_FIRST = 0x08;
const COLOUR_16_BITS = 5;
const COLOUR_18_BITS = 6;

/** After a reset or a change of sleep state, before any command. */
const COMMAND_WAIT_MS = 5;
/** After the same, before a change of sleep state. */
const SLEEP_WAIT_MS = 120;
const WHITE = 0xffff;

/** An ST7735S display, mounted so that MADCTL 0x60 is upright. Decodes its SPI bytes. */
export class St7735s {
  readonly width = ROWS;
  readonly height = COLUMNS;
  /** Goes up whenever the picture may have changed. */
  version = 0;
  bytesReceived = 0;
  /** Each thing that it was sent against its datasheet, once. */
  readonly violations = new Set<string>();
  private memory: Uint16Array | undefined;
  private dataMode = false;
  private resetHigh = false;
  private settlingFromMs = -Infinity;
  private awake = false;
  private on = false;
  private inverted = false;
  private order = 0;
  private colourMode = COLOUR_18_BITS;
  private command = IGNORED;
  private parameters: number[] = [];
  private window = { left: 0, right: COLUMNS - 1, top: 0, bottom: ROWS - 1 };
  private x = 0;
  private y = 0;

  constructor(
    private readonly agenda: Agenda,
    private readonly drawing: boolean,
  ) {}

  /** Whether it shows its memory. Otherwise the backlight shows plain white. */
  get showing(): boolean {
    return this.awake && this.on;
  }

  /** The colour seen at a place, as RGB565. */
  pixel(x: number, y: number): number {
    if (!this.showing) return WHITE;
    return this.pixels()[y * this.width + x] ^ (this.inverted ? WHITE : 0);
  }

  /** The picture as a canvas takes it: red, green, blue and alpha, row after row. */
  rgba(): Uint8ClampedArray<ArrayBuffer> {
    const bytes = new Uint8ClampedArray(this.width * this.height * 4).fill(255);
    for (let at = 0; at < this.width * this.height; at++) {
      const colour = this.pixel(at % this.width, Math.floor(at / this.width));
      bytes[4 * at] = ((colour >> 11) * 255) / 31;
      bytes[4 * at + 1] = (((colour >> 5) & 63) * 255) / 63;
      bytes[4 * at + 2] = ((colour & 31) * 255) / 31;
    }
    return bytes;
  }

  setPins(resetHigh: boolean, dataMode: boolean): void {
    this.dataMode = dataMode;
    if (resetHigh === this.resetHigh) return;
    this.resetHigh = resetHigh;
    this.reset();
    this.order = 0;
    this.colourMode = COLOUR_18_BITS;
  }

  powerOff(): void {
    this.memory = undefined;
    this.version++;
  }

  receive(bytes: Uint8Array): void {
    this.bytesReceived += bytes.length;
    this.version++;
    if (!this.resetHigh) this.violations.add("bytes while RES is not driven high");
    else if (!this.dataMode) for (const command of bytes) this.begin(command);
    else if (this.command !== RAMWR) for (const byte of bytes) this.takeParameter(byte);
    else if (this.drawing) this.takePixels(bytes);
  }

  private reset(): void {
    this.settlingFromMs = this.agenda.nowMs;
    this.awake = this.on = this.inverted = false;
    this.command = IGNORED;
    this.window = { left: 0, right: COLUMNS - 1, top: 0, bottom: ROWS - 1 };
    this.version++;
  }

  private begin(command: number): void {
    const changesSleep = command === SLPIN || command === SLPOUT;
    const waitMs = changesSleep ? SLEEP_WAIT_MS : COMMAND_WAIT_MS;
    this.parameters = [];
    this.command = command;
    if (this.agenda.nowMs - this.settlingFromMs < waitMs) {
      this.violations.add(
        `command 0x${command.toString(16)} within ${waitMs} ms of reset or sleep`,
      );
      this.command = IGNORED;
    } else if (changesSleep) {
      this.awake = command === SLPOUT;
      this.settlingFromMs = this.agenda.nowMs;
    } else if (command === SWRESET) this.reset();
    else if (command === DISPON || command === DISPOFF) this.on = command === DISPON;
    else if (command === INVON || command === INVOFF) this.inverted = command === INVON;
    else if (command === RAMWR) ({ left: this.x, top: this.y } = this.window);
  }

  private takeParameter(byte: number): void {
    const count = this.parameters.push(byte);
    if (this.command === MADCTL && count === 1) this.order = byte;
    if (this.command === COLMOD && count === 1) this.colourMode = byte & 7;
    if (count !== 4 || (this.command !== CASET && this.command !== RASET)) return;
    const [fromHigh, fromLow, toHigh, toLow] = this.parameters;
    const [from, to] = [(fromHigh << 8) | fromLow, (toHigh << 8) | toLow];
    const alongRows = (this.command === RASET) === !(this.order & EXCHANGE);
    if (from > to || to >= (alongRows ? ROWS : COLUMNS)) {
      this.violations.add(`a window from ${from} to ${to}`);
    }
    Object.assign(
      this.window,
      this.command === CASET ? { left: from, right: to } : { top: from, bottom: to },
    );
  }

  private takePixels(bytes: Uint8Array): void {
    if (this.colourMode !== COLOUR_16_BITS && this.colourMode !== COLOUR_18_BITS) {
      return void this.violations.add(`pixels in colour mode ${this.colourMode}`);
    }
    const size = this.colourMode === COLOUR_16_BITS ? 2 : 3;
    const all = this.parameters.length ? Uint8Array.from([...this.parameters, ...bytes]) : bytes;
    let at = 0;
    for (; at + size <= all.length; at += size) {
      if (size === 2) this.store((all[at] << 8) | all[at + 1]);
      else this.store(((all[at] >> 3) << 11) | ((all[at + 1] >> 2) << 5) | (all[at + 2] >> 3));
    }
    this.parameters = Array.from(all.subarray(at));
  }

  private store(colour: number): void {
    const { order, window } = this;
    let column = order & EXCHANGE ? this.y : this.x;
    let row = order & EXCHANGE ? this.x : this.y;
    if (column < COLUMNS && row < ROWS) {
      if (order & MIRROR_COLUMNS) column = COLUMNS - 1 - column;
      if (order & MIRROR_ROWS) row = ROWS - 1 - row;
      if (order & BLUE_FIRST) colour = (colour << 11) | (colour & 0x07e0) | (colour >> 11);
      this.pixels()[(COLUMNS - 1 - column) * this.width + row] = colour;
    }
    if (this.x++ < window.right) return;
    this.x = window.left;
    if (this.y++ >= window.bottom) this.y = window.top;
  }

  /** Until it is written, the memory holds noise. */
  private pixels(): Uint16Array {
    return (this.memory ??= new Uint16Array(ROWS * COLUMNS).map((_, at) => (at * at * 40503) >> 7));
  }
}
