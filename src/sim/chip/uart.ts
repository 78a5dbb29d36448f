import type { Agenda } from "../agenda.ts";
import type { InputQueue } from "./input-queue.ts";
import { SerialLine } from "./serial-line.ts";

export const STOCK_BAUD = 9600;
const BITS_PER_BYTE = 10;

/** `Serial1`, on the DK's J2 port. */
export class Uart extends SerialLine {
  /** Unset until the UART is set up. */
  baud: number | undefined;
  /** Espruino sets the UART up at boot only if a host holds RX high. */
  pluggedIn = true;

  constructor(
    agenda: Agenda,
    private readonly queue: InputQueue,
    blockBytes: number,
  ) {
    super(agenda, blockBytes);
  }

  get byteMs(): number {
    return (1000 * BITS_PER_BYTE) / (this.baud ?? STOCK_BAUD);
  }

  protected get hostByteMs(): number {
    return this.hostBaud ? (1000 * BITS_PER_BYTE) / this.hostBaud : this.byteMs;
  }

  override send(text: string): void {
    if (this.baud) super.send(text);
  }

  protected arrive(text: string): boolean {
    if (this.baud) this.queue.pushText("Serial1", misread(text, this.hostByteMs / this.byteMs));
    return true;
  }

  protected override asHostHears(text: string): string {
    return misread(text, this.byteMs / this.hostByteMs);
  }
}

/** What a receiver makes of `text` when it runs `speed` times as fast as the sender. */
function misread(text: string, speed: number): string {
  if (speed === 1) return text;
  // A fast receiver sees each run of low bits as a byte; a slow one sees many bytes as one.
  const length = Math.ceil(text.length * Math.min(speed, 3));
  const noise = speed > 1 ? "\x00\x80\x00" : "\xfe\xf8\xff";
  return noise.repeat(Math.ceil(length / noise.length)).slice(0, length);
}
