// The terminal's way to a real board, whose one port the page needs too. A line is edited here and
// takes its turn whole, so the page's own questions neither show in the terminal nor break a line.

import { CTRL_C } from "../../client/client.ts";
import type { BoardEvent } from "../../client/fields.ts";
import { printable } from "../../client/lines.ts";
import { fieldsText } from "../../client/log.ts";
import type { HostPort } from "../../sim/types.ts";
import type { Box, Follower } from "../box/box.ts";
import type { Setup } from "../box/setup.ts";
import { messageOf } from "../words.ts";

const ERASE_LINE = "\r\x1b[K";
// eslint-disable-next-line no-control-regex
const KEYS = /\x1b[[O][0-9;]*.|[^]/g;
const CANNOT_WAIT = /^(stop|finish|recall|postpone|abandon|shorten)\b/i;

export class SharedConsole implements HostPort, Follower {
  private readonly box: Box;
  private readonly setup: Setup;
  private readonly listeners = new Set<(text: string) => void>();
  private typed = "";
  private replies = new AbortController();

  constructor(box: Box, setup: Setup) {
    this.box = box;
    this.setup = setup;
    box.follow(this);
  }

  onData(listener: (text: string) => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  write(text: string): void {
    for (const key of text.match(KEYS) ?? []) this.press(key);
  }

  hear({ kind, fields }: BoardEvent): void {
    this.print(`event ${kind} ${fieldsText(fields)}`);
  }

  private press(key: string): void {
    if (key === CTRL_C) {
      this.replies.abort();
      this.replies = new AbortController();
      this.retype("");
    } else if (key === "\r" || key === "\n") {
      void this.enter(this.typed.trim());
    } else if (key === "\x7f" || key === "\b") {
      this.retype(this.typed.slice(0, -1));
    } else if (this.typed === "" && /^[123]$/.test(key)) {
      void this.enter(key);
    } else if (key.length === 1) {
      this.typed += printable(key);
      this.show(printable(key));
    }
  }

  private async enter(line: string): Promise<void> {
    this.retype("");
    this.print(line);
    if (line === "") return;
    // At the REPL, the page's questions would be run as JavaScript.
    if (/^repl\b/i.test(line)) return this.print('error: use "pierhead console" for the REPL');
    const options = {
      onLine: (reply: string) => this.print(reply),
      signal: this.replies.signal,
      urgent: CANNOT_WAIT.test(line),
    };
    try {
      const reply = await this.box.use((client) => client.command(line, options));
      this.print(reply.last);
      if (reply.ok && /^seq +(save|delete)/i.test(line)) this.setup.reread();
    } catch (error) {
      this.print(`error: ${messageOf(error)}`);
    }
  }

  private print(line: string): void {
    this.show(`${ERASE_LINE}${line}\r\n${this.typed}`);
  }

  private retype(typed: string): void {
    this.typed = typed;
    this.show(ERASE_LINE + typed);
  }

  private show(text: string): void {
    for (const listener of this.listeners) listener(text);
  }
}
