import { once } from "node:events";
import { connect } from "node:net";
import { LinkError } from "../../client/errors.ts";
import { type Link, linkOver } from "./link.ts";

const CONNECT_MS = 5000;

export async function openTcp(address: string): Promise<Link> {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url?.hostname || !url.port) throw new Error(`${address} is not of the form tcp://HOST:PORT`);
  const host = url.hostname.replace(/^\[|\]$/g, "");
  const socket = connect({ host, port: Number(url.port), noDelay: true });
  try {
    await once(socket, "connect", { signal: AbortSignal.timeout(CONNECT_MS) });
  } catch (cause) {
    socket.destroy();
    throw new LinkError(`cannot connect to ${address}: ${explain(cause as Error)}`, { cause });
  }
  return { ...linkOver(socket, address), close: async () => void socket.destroySoon() };
}

function explain({ code, message }: NodeJS.ErrnoException): string {
  if (code === "ECONNREFUSED") return "nothing is listening there";
  if (code === "ABORT_ERR") return `no answer in ${CONNECT_MS / 1000} s`;
  return message;
}
