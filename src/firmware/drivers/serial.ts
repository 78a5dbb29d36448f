// Owns the two serial ports. Input waits in a bounded inbox, and output leaves no faster than the
// wire takes it, because a write to Espruino's full transmit buffer blocks everything.
import * as board from "../../../boards/nrf52840dk.ts";
import { NEVER } from "../maths.ts";
import { request, type Job } from "./scheduler.ts";
import { nowMs } from "./timers.ts";

const BAUD = 115200;
const INBOX_CHARS = 1024;
export const PIECE_CHARS = 88;
const PIECE_MS = 9;
/** A USB host may stop reading at any time, and the ports share 256 bytes. */
const USB_CREDIT_CHARS = 240;

export interface Line {
  device: Serial;
  worker: Job;
  inbox: string;
  /** The latest input that did not fit. Nothing more is taken until the inbox has been read. */
  dropped: string;
  outbox: string;
  freeMs: number;
  /** How much more is safe to send, and how much is after each key. Only events heed it. */
  credit: number;
  fullCredit: number;
}

export function openLine(usb: boolean): Line {
  const device = usb ? USB : Serial1;
  const credit = usb ? USB_CREDIT_CHARS : NEVER;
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

/** Sends a piece of the outbox. The next must wait until `freeMs`. */
export function transmit(line: Line): void {
  const piece = line.outbox.substr(0, PIECE_CHARS);
  line.device.write(piece);
  line.credit -= piece.length;
  line.outbox = line.outbox.substr(PIECE_CHARS);
  line.freeMs = nowMs() + PIECE_MS;
}
