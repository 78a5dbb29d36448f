// Serves each port, a small step a callback: send, go on with a command, tell events, read.
import { job, request, turnMs } from "../drivers/scheduler.ts";
import { openLine, PIECE_CHARS, transmit } from "../drivers/serial.ts";
import { describe, type Happening } from "../events.ts";
import { obey } from "./commands.ts";
import { edit, spoil } from "./editor.ts";
import { answer, refuse, say, USAGE, type Port } from "./reply.ts";

/** Events past this are dropped. The log has them. */
const NEWS_CHARS = 600;
const OVERRUN = "input overrun";

const ports: Port[] = [];

function tellNews(port: Port): boolean {
  const length = port.news.indexOf("\n") + 1;
  const text = (port.typed && "\r\n") + port.news.substr(0, length) + port.typed;
  if (text.length > port.credit) return false;
  port.outbox = text;
  port.news = port.news.substr(length);
  return true;
}

function conclude(port: Port, line: string): void {
  say(port, line == USAGE ? refuse("usage: " + port.usage) : line);
  port.busy = false;
  port.outcome = undefined;
}

function read(port: Port): void {
  port.credit = port.fullCredit;
  const line = edit(port);
  if (line == undefined || !(line || port.spoiled)) return;
  port.busy = true;
  port.outcome = port.spoiled ? refuse(port.spoiled) : () => obey(port, line);
  port.spoiled = "";
}

// The last character is kept: if it ended a line, the next line is whole.
function noteOverrun(port: Port): void {
  spoil(port, OVERRUN);
  port.inbox = port.dropped.slice(-1);
  port.dropped = "";
}

/** False if there is nothing to do. */
function attend(port: Port): unknown {
  if (typeof port.outcome == "string") conclude(port, port.outcome);
  else if (port.outbox) return request(port.worker, port.freeMs);
  else if (port.busy) return;
  else if (port.news && !(port.typed && port.inbox) && tellNews(port)) return true;
  else if (port.inbox) read(port);
  else if (port.dropped) noteOverrun(port);
  else return;
  return true;
}

function serve(port: Port): void {
  const outcome = port.outcome;
  if (port.outbox && turnMs >= port.freeMs) transmit(port);
  // A command need not wait for its echo to leave, but a long reply waits for the wire.
  else if (typeof outcome == "function" && port.outbox.length < PIECE_CHARS)
    port.outcome = outcome();
  else if (!attend(port)) return;
  request(port.worker);
}

export function openPort(usb: boolean): void {
  const port = openLine(usb) as Port;
  port.typed = port.spoiled = port.news = "";
  port.worker = job(() => serve(port));
  ports.push(port);
}

export function tellPorts(event: Happening): void {
  const line = "event " + describe(event.kind, event.words) + "\r\n";
  ports.forEach((port) => {
    if (port.news.length < NEWS_CHARS) port.news += line;
    request(port.worker);
  });
}

/** Bytes were lost somewhere in what is unread, and what is left might spell another command. */
export function distrustInput(): void {
  ports.forEach((port) => {
    if (!port.inbox && !port.typed) return;
    port.dropped = port.dropped || port.inbox || " ";
    port.inbox = "";
    request(port.worker);
  });
}

export function failReplies(): void {
  ports.forEach((port) => answer(port, refuse("firmware fault")));
}
