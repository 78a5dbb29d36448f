import type { Command } from "commander";
import { wholeNumber } from "../arguments.ts";
import {
  type BoardOptions,
  boardOptions,
  pierheadAnswers,
  setClock,
  withClient,
  withLink,
} from "../connect.ts";
import type { Link } from "../link/link.ts";

const LEAVE_KEY = "\x1d";
const GREETING_MS = 1000;
// When a script ends, its last reply is taken to be over after this much silence.
const LINGER_MS = 2000;

interface ConsoleOptions extends BoardOptions {
  baud?: number;
}

export function register(program: Command): void {
  boardOptions(program.command("console"))
    .description("open the board's console in this terminal")
    .option("--baud <rate>", "another rate: 9600 reaches a stock Espruino", wholeNumber)
    .action((options: ConsoleOptions) => withLink(options, (link) => open(link, options)));
}

async function open(link: Link, { baud, clock }: ConsoleOptions): Promise<void> {
  if (baud) {
    await link.setBaud?.(baud);
  } else if (clock) {
    await withClient(link, async (client) => {
      if (await pierheadAnswers(client, GREETING_MS)) await setClock(client);
      else console.error("Pierhead does not answer; this may be Espruino's REPL.");
    });
  }
  if (process.stdin.isTTY) {
    process.stdin.setRawMode(true);
    console.error(`Connected to ${link.address}. Type help for commands, Ctrl-] to leave.`);
  }
  try {
    await relay(link);
  } finally {
    process.stdin.destroy();
    if (process.stdin.isTTY) console.error();
  }
}

function relay(link: Link): Promise<void> {
  let linger: NodeJS.Timeout | undefined;
  return new Promise((leave, fail) => {
    void link.lost.then(fail);
    link.onData((text) => {
      process.stdout.write(text, "latin1");
      linger?.refresh();
    });
    process.stdin.on("data", (keys) => {
      const [typed, ...afterLeaving] = keys.toString("latin1").split(LEAVE_KEY);
      link.write(typed);
      if (afterLeaving.length > 0) leave();
    });
    process.stdin.on("end", () => (linger = setTimeout(leave, LINGER_MS)));
  });
}
