// How every command reaches a board.

import { type Command, Option } from "commander";
import { Client } from "../client/client.ts";
import { LinkError, SilenceError } from "../client/errors.ts";
import { findBoard } from "./link/find.ts";
import type { Link } from "./link/link.ts";
import { openSerial } from "./link/serial.ts";
import { openTcp } from "./link/tcp.ts";

export interface BoardOptions {
  port?: string;
  /** False leaves the board's clock alone. */
  clock?: boolean;
}

/** Adds the options that `withBoard` and `openLink` read. */
export function boardOptions(command: Command): Command {
  const port = "serial port, or tcp://HOST:PORT (default: find the DK by USB id)";
  return command
    .addOption(new Option("-p, --port <port>", port).env("PIERHEAD_PORT"))
    .option("--no-clock", "do not set the board's clock from this computer's");
}

export async function openLink({ port }: BoardOptions): Promise<Link> {
  const address = port || (await findBoard());
  return /^tcp:/i.test(address) ? openTcp(address) : openSerial(address);
}

/** A client whose commands fail as soon as the cable is pulled. */
export function clientOn(link: Link): Client {
  const client = new Client(link);
  void link.lost.then((error) => client.close(error));
  return client;
}

/** Opens the board, checks that Pierhead runs on it, sets its clock, and closes it after `work`. */
export async function withBoard<T>(
  options: BoardOptions,
  work: (client: Client) => Promise<T>,
): Promise<T> {
  const link = await openLink(options);
  const client = clientOn(link);
  try {
    await greet(client, link);
    if (options.clock !== false) await client.setClock();
    return await work(client);
  } finally {
    client.close();
    await link.close();
  }
}

// `version` goes first because it is harmless at Espruino's REPL, where a command would be code.
async function greet(client: Client, link: Link): Promise<void> {
  try {
    await client.demand("version");
  } catch (cause) {
    if (!(cause instanceof SilenceError)) throw cause;
    throw new LinkError(
      `Pierhead does not answer on ${link.address}.\n` +
        'Switch the board off and on; if it has never been flashed, run "pierhead flash".',
      { cause },
    );
  }
}
