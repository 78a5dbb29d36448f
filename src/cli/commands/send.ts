import type { Command } from "commander";
import { type BoardOptions, boardOptions, setClock, withBoard } from "../connect.ts";
import { EXIT_FAILED } from "../failure.ts";

export function register(program: Command): void {
  boardOptions(program.command("send"))
    .description("run one console command on the board and print its reply")
    .argument("<command...>", 'for example "light all on"')
    .action((words: string[], options: BoardOptions) => send(words.join(" "), options));
}

async function send(line: string, options: BoardOptions): Promise<void> {
  // Setting the clock waits for a whole second, which a `stop` or a `finish` must not. So it comes
  // last, unless the command needs the clock or ends the conversation.
  const clockFirst = /^\s*(time|start\s+at|repl)\b/i.test(line);
  await withBoard({ ...options, clock: options.clock && clockFirst }, async (client) => {
    const reply = await client.command(line, { onLine: console.log });
    (reply.ok ? console.log : console.error)(reply.last);
    if (!reply.ok) process.exitCode = EXIT_FAILED;
    if (options.clock && !clockFirst) await setClock(client);
  });
}
