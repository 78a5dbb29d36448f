// Serves each port, a small step a callback: obey, send, go on with a reply, tell events, read.
import { job, request, turnMs } from "../drivers/scheduler.ts";
import { openLine, transmit } from "../drivers/serial.ts";
import { describe, type Happening } from "../events.ts";
import { obey } from "./commands.ts";
import { edit, spoil } from "./editor.ts";
import { answer, refuse, type Port } from "./reply.ts";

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

function goOn(port: Port): void {
  if (port.inbox.slice(-32).indexOf("\x03") < 0) port.more!();
  else answer(port, refuse("cancelled"));
}

function obeyEntered(port: Port): void {
  const line = port.entered!;
  const spoiled = port.spoiled;
  port.entered = undefined;
  port.spoiled = "";
  port.busy = !!(line || spoiled);
  if (port.busy) answer(port, spoiled ? refuse(spoiled) : obey(port, line));
}

function read(port: Port): void {
  port.credit = port.fullCredit;
  port.entered = edit(port);
}

// The last character is kept: if it ended a line, the next line is whole.
function noteOverrun(port: Port): void {
  spoil(port, OVERRUN);
  port.inbox = port.dropped.slice(-1);
  port.dropped = "";
}

function serve(port: Port): void {
  if (port.entered != undefined) obeyEntered(port);
  else if (port.outbox) transmit(port);
  else if (port.more) goOn(port);
  else if (port.busy) return;
  else if (port.news && !(port.typed && port.inbox) && tellNews(port)) transmit(port);
  else if (port.inbox) read(port);
  else if (port.dropped) noteOverrun(port);
  else return;
  request(port.worker, port.outbox && port.freeMs > turnMs ? port.freeMs : 0);
}

function openPort(usb: boolean): void {
  const port = openLine(usb) as Port;
  port.typed = port.spoiled = port.news = "";
  port.worker = job(() => serve(port));
  ports.push(port);
}

export function openPorts(): void {
  openPort(false);
  openPort(true);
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
