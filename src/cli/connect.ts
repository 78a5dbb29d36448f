// How every command reaches a board.

import { type Command, Option } from "commander";
import { Client } from "../client/client.ts";
import { LinkError, RefusedError, SilenceError } from "../client/errors.ts";
import { findBoard } from "./link/find.ts";
import type { Link } from "./link/link.ts";
import { openSerial } from "./link/serial.ts";
import { openTcp } from "./link/tcp.ts";

const GREETING_MS = 5000;

export interface BoardOptions {
  port?: string;
  /** False leaves the board's clock alone. */
  clock?: boolean;
}

/** Adds the options that `withBoard` and `withLink` read. */
export function boardOptions(command: Command): Command {
  const port = "serial port, or tcp://HOST:PORT (default: find the DK by USB id)";
  return command
    .addOption(new Option("-p, --port <port>", port).env("PIERHEAD_PORT"))
    .option("--no-clock", "do not set the board's clock from this computer's");
}

/** Opens the board, checks that Pierhead runs on it, sets its clock, and closes it after `work`. */
export function withBoard<T>(
  options: BoardOptions,
  work: (client: Client) => Promise<T>,
): Promise<T> {
  return withLink(options, (link) =>
    withClient(link, async (client) => {
      if (!(await pierheadAnswers(client, GREETING_MS))) {
        throw new LinkError(
          `Pierhead does not answer on ${link.address}.\n` +
            'Switch the board off and on; if it has never been flashed, run "pierhead flash".',
        );
      }
      if (options.clock !== false) await setClock(client);
      return work(client);
    }),
  );
}

export async function withLink<T>(
  { port }: BoardOptions,
  work: (link: Link) => Promise<T>,
): Promise<T> {
  const address = port || (await findBoard());
  const link = await (/^tcp:/i.test(address) ? openTcp(address) : openSerial(address));
  try {
    return await work(link);
  } finally {
    await link.close();
  }
}

/** The client's commands fail as soon as the cable is pulled. */
export async function withClient<T>(link: Link, work: (client: Client) => Promise<T>): Promise<T> {
  const client = new Client(link);
  void link.lost.then((error) => client.close(error));
  try {
    return await work(client);
  } finally {
    client.close();
  }
}

/**
 * What `version` says, or undefined after silence. It goes before any other command because it is
 * harmless at Espruino's REPL, where a line is code.
 */
export async function pierheadAnswers(
  client: Client,
  silenceMs: number,
): Promise<string | undefined> {
  try {
    return (await client.demand("version", { silenceMs })).last.slice("ok ".length);
  } catch (error) {
    if (error instanceof SilenceError) return undefined;
    throw error;
  }
}

/** A computer whose own clock is wildly wrong must still be able to use the board. */
export async function setClock(client: Client): Promise<void> {
  try {
    await client.setClock();
  } catch (error) {
    if (!(error instanceof RefusedError)) throw error;
    console.error(`Note: the board refused this computer's time (${error.message})`);
  }
}
