// The host's side of the console protocol (docs/console.md), shared by the CLI and the page.

import type { HostPort } from "../sim/types.ts";
import { LinkError, RefusedError, SilenceError } from "./errors.ts";
import { type BoardEvent, type Fields, parseEvent, parseFields } from "./fields.ts";
import { splitLines } from "./lines.ts";

export const CTRL_C = "\x03";
const LONGEST_COMMAND = 100;
const SILENCE_MS = 5000;

export interface Reply {
  ok: boolean;
  /** The lines before the last, without the echo or any event. */
  lines: string[];
  /** The line that starts with `ok` or `error:`. */
  last: string;
  /** The `key=value` pairs of the last line. */
  fields: Fields;
}

export interface CommandOptions {
  /** Hears each of the reply's `lines` as it comes. */
  onLine?: (line: string) => void;
  /** Ends a long reply early, with `error: cancelled`. */
  signal?: AbortSignal;
  /** Goes ahead of the commands that wait, and cancels a `log` that is under way. */
  urgent?: boolean;
  /** How long the board may take over each line. */
  silenceMs?: number;
}

interface Exchange {
  command: string;
  hear(line: string): void;
  fail(error: Error): void;
}

export class Client {
  private readonly port: HostPort;
  private readonly stopListening: () => void;
  private readonly eventListeners = new Set<(event: BoardEvent) => void>();
  private readonly waiting: { urgent: boolean; run(): Promise<void> }[] = [];
  private busy = false;
  private exchange?: Exchange;
  private closedBy?: Error;

  constructor(port: HostPort) {
    this.port = port;
    this.stopListening = port.onData(splitLines((line) => this.hear(line)));
  }

  /** Runs one command after those asked for before it. An `error:` is a reply like any other. */
  async command(line: string, options: CommandOptions = {}): Promise<Reply> {
    const command = checkedCommand(line);
    if (options.urgent && /^log\b/i.test(this.exchange?.command ?? "")) this.port.write(CTRL_C);
    return this.inTurn(() => this.converse(command, options), options.urgent);
  }

  /** As `command`, but an `error:` throws a RefusedError. */
  async demand(line: string, options?: CommandOptions): Promise<Reply> {
    return accepted(await this.command(line, options));
  }

  async status(): Promise<Fields> {
    return (await this.demand("status")).fields;
  }

  /** Sets the board's clock to this computer's local time. Takes up to a second. */
  async setClock(): Promise<void> {
    // The board takes whole seconds, so the command leaves as one begins. The wait does not hold
    // the turn, or a Stop could queue behind it.
    await new Promise((resolve) => setTimeout(resolve, 1000 - (Date.now() % 1000)));
    const send = (): Promise<Reply> => this.converse(`time ${localTime(Date.now())}`, {});
    accepted(await this.inTurn(send));
  }

  /** Returns a function that removes the listener. */
  onEvent(listener: (event: BoardEvent) => void): () => void {
    this.eventListeners.add(listener);
    return () => this.eventListeners.delete(listener);
  }

  /** Lets go of the port, and fails the commands that are waiting and any that follow. */
  close(reason: Error = new LinkError("the link to the board is closed")): void {
    this.closedBy ??= reason;
    this.stopListening();
    this.exchange?.fail(this.closedBy);
  }

  private inTurn(task: () => Promise<Reply>, urgent = false): Promise<Reply> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ urgent, run: () => task().then(resolve, reject) });
      this.waiting.sort((a, b) => Number(b.urgent) - Number(a.urgent));
      if (!this.busy) void this.serveWaiting();
    });
  }

  private async serveWaiting(): Promise<void> {
    this.busy = true;
    while (this.waiting.length > 0) await this.waiting.shift()!.run();
    this.busy = false;
  }

  private hear(line: string): void {
    if (!line.startsWith("event ")) return this.exchange?.hear(line);
    const event = parseEvent(line.slice("event ".length));
    for (const listener of this.eventListeners) listener(event);
  }

  private converse(command: string, options: CommandOptions): Promise<Reply> {
    const { onLine, signal, silenceMs = SILENCE_MS } = options;
    if (this.closedBy) return Promise.reject(this.closedBy);
    if (signal?.aborted) return Promise.resolve(toReply([], "error: cancelled"));

    const cancel = (): void => this.port.write(CTRL_C);
    let timer: ReturnType<typeof setTimeout>;
    return new Promise<Reply>((resolve, fail) => {
      const lines: string[] = [];
      // A light's key acts at once, and is not echoed.
      let echoed = /^[123]$/.test(command);
      const waitAgain = (): void => {
        clearTimeout(timer);
        const silence = `no answer to "${command}" in ${silenceMs / 1000} s`;
        timer = setTimeout(() => fail(new SilenceError(silence)), silenceMs);
      };
      const hear = (line: string): void => {
        // What comes before the echo belongs to an earlier command, ours or another program's.
        if (!echoed && !isEcho(line, command)) return;
        waitAgain();
        if (!echoed) {
          echoed = true;
        } else if (/^(ok( |$)|error:)/.test(line)) {
          this.exchange = undefined;
          resolve(toReply(lines, line));
        } else {
          lines.push(line);
          onLine?.(line);
        }
      };
      this.exchange = { command, hear, fail };
      signal?.addEventListener("abort", cancel);
      waitAgain();
      // Ctrl-C clears a line that someone left half typed, and ends a reply that nobody reads.
      this.port.write(`${CTRL_C}${command}\r`);
    }).finally(() => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", cancel);
      this.exchange = undefined;
    });
  }
}

/** Refuses text that the board would not read as exactly one command. */
function checkedCommand(line: string): string {
  const command = line.trim().replace(/[ \t]+/g, " ");
  if (!command) throw new RefusedError("the command is empty");
  if (/[^ -~]/.test(command)) throw new RefusedError("a command is one line of plain ASCII");
  if (command.length > LONGEST_COMMAND) {
    throw new RefusedError(`a command holds at most ${LONGEST_COMMAND} characters`);
  }
  // The board would toggle a light and run the rest, or the echo would pass for an event.
  if (/^([123].|event )/.test(command)) throw new RefusedError(`unknown command "${command}"`);
  return command;
}

/** The echo may follow a half-typed line, with no line end between them. */
function isEcho(line: string, command: string): boolean {
  return line.toLowerCase().endsWith(command.toLowerCase());
}

function toReply(lines: string[], last: string): Reply {
  return { ok: last.startsWith("ok"), lines, last, fields: parseFields(last) };
}

function accepted(reply: Reply): Reply {
  if (!reply.ok) throw new RefusedError(reply.last.replace(/^error: */, ""));
  return reply;
}

/** `2026-06-03T19:00:00` in this computer's zone, to the nearest second. */
function localTime(epochMs: number): string {
  const offsetMs = new Date(epochMs).getTimezoneOffset() * 60_000;
  return new Date(epochMs - offsetMs + 500).toISOString().slice(0, 19);
}
