import type { Agenda } from "../agenda.ts";
import type { UsbHost } from "../types.ts";
import type { InputQueue } from "./input-queue.ts";
import { SerialLine } from "./serial-line.ts";

const PACKET_BYTES = 64;
/** With the input queue this full, Espruino makes the host wait. */
const PAUSE_AT_BYTES = 767;

/** `USB`, on the DK's J3 port: a packet each millisecond, while the host reads. */
export class Usb extends SerialLine {
  readonly byteMs = 1 / PACKET_BYTES;
  protected readonly hostByteMs = this.byteMs;
  powered = false;
  private state: UsbHost = "closed";
  private unread = "";
  /** The first write to a stalled host leaves the buffer, to wait in the endpoint. */
  private endpointBytes = 0;

  constructor(
    agenda: Agenda,
    private readonly queue: InputQueue,
  ) {
    super(agenda, PACKET_BYTES);
  }

  get host(): UsbHost {
    return this.state;
  }

  set host(state: UsbHost) {
    this.state = state;
    if (state === "closed") this.reset();
    if (state !== "reading" || !this.unread) return;
    super.send(this.unread);
    this.unread = "";
    this.endpointBytes = 0;
  }

  override get bufferedBytes(): number {
    return super.bufferedBytes + this.stuckBytes;
  }

  /** The bytes in the transmit buffer that only the host can free. */
  get stuckBytes(): number {
    return this.unread.length - this.endpointBytes;
  }

  override send(text: string): void {
    if (this.state === "reading") super.send(text);
    if (this.state !== "stalled") return;
    // Espruino starts a transfer as soon as it has one byte.
    this.endpointBytes = 1;
    this.unread += text;
  }

  override reset(): void {
    super.reset();
    this.unread = "";
    this.endpointBytes = 0;
  }

  protected arrive(text: string): boolean {
    if (!this.powered || this.state === "closed") return true;
    if (this.queue.usedBytes >= PAUSE_AT_BYTES) return false;
    this.queue.pushText("USB", text);
    return true;
  }
}
