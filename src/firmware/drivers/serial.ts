// Owns the two serial ports. Input waits in a bounded inbox, and output leaves no faster than the
// wire takes it, because a write to Espruino's full transmit buffer blocks everything.
import * as board from "../../../boards/nrf52840dk.ts";
import { NEVER } from "../maths.ts";
import { request, type Job } from "./scheduler.ts";
import { nowMs } from "./timers.ts";

const BAUD = 115200;
const INBOX_CHARS = 1024;
/** The ports share 256 bytes: one piece for the UART, and the rest for a USB host that stalls. */
const PIECE_CHARS = 88;
const PIECE_MS = 9;
const USB_UNASKED_CHARS = 160;

export interface Line {
  device: Serial;
  worker: Job;
  inbox: string;
  /** The latest input that did not fit. Nothing more is taken until the inbox has been read. */
  dropped: string;
  outbox: string;
  freeMs: number;
  /** How much may still be sent unasked, and how much after each key. */
  credit: number;
  fullCredit: number;
}

export function openLine(usb: boolean): Line {
  const device = usb ? USB : Serial1;
  const credit = usb ? USB_UNASKED_CHARS : NEVER;
  const line = { device, inbox: "", dropped: "", outbox: "", freeMs: 0, credit } as Line;
  line.fullCredit = credit;
  if (!usb) device.setup(BAUD, { tx: board.UART_TX_PIN, rx: board.UART_RX_PIN });
  // This runs even beside a signal edge, so it does the least it can.
  device.on("data", (text) => {
    if (line.dropped || line.inbox.length > INBOX_CHARS) line.dropped = text;
    else {
      line.inbox += text;
      request(line.worker);
    }
  });
  return line;
}

/** Sends a piece of the outbox, if the one before has had time to leave. */
export function transmit(line: Line): void {
  if (nowMs() < line.freeMs) return;
  line.device.write(line.outbox.substr(0, PIECE_CHARS));
  line.outbox = line.outbox.substr(PIECE_CHARS);
  line.freeMs = nowMs() + PIECE_MS;
}
