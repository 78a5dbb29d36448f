const isLastLine = (text) => /^(ok\b|error:)/.test(text);

/** A person at one of the board's ports, who keeps every line with the time that it came. */
export class Terminal {
  /** `{ atMs, text }` */
  lines = [];
  #unfinished = "";
  #asked = [];

  constructor(dk, portName = "Serial1") {
    this.dk = dk;
    this.port = dk.port(portName);
    this.port.onData((text) => {
      const parts = (this.#unfinished + text).split("\r\n");
      this.#unfinished = parts.pop();
      for (const line of parts) this.#take(line);
    });
  }

  /** Types each command once the one before is answered. The replies fill in as they come. */
  type(commands) {
    const replies = commands.map((command) => ({ command, lines: [], last: undefined }));
    replies.forEach((reply, place) => (reply.next = replies[place + 1]));
    this.#send(replies[0]);
    return replies;
  }

  /** Types a command, and lets time pass until its last line, which it returns. */
  ask(command, limitMs = 60_000) {
    const [reply] = this.type([command]);
    if (!this.dk.advance(limitMs, () => reply.last)) throw new Error(`No reply to "${command}"`);
    return reply.last;
  }

  #send(reply) {
    reply.boots = this.dk.cpu.boots;
    this.#asked.push(reply);
    this.port.write(`${reply.command}\r`);
  }

  #take(text) {
    this.lines.push({ atMs: this.dk.nowMs, text });
    // A board that has restarted will not answer what it was asked before.
    this.#asked = this.#asked.filter(({ boots }) => boots === this.dk.cpu.boots);
    const [reply] = this.#asked;
    if (!reply || text.startsWith("event ")) return;
    reply.lines.push(text);
    if (!isLastLine(text)) return;
    reply.last = text;
    this.#asked.shift();
    if (reply.next) this.#send(reply.next);
  }
}
