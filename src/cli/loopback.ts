import { once } from "node:events";
import type { AddressInfo, Server } from "node:net";

const LOOPBACK = "127.0.0.1";

/** Listens where only this computer can reach, and gives `host:port`. Port 0 takes any free one. */
export async function listenOnLoopback(server: Server, port: number): Promise<string> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const why = code === "EADDRINUSE" ? "another program is using it" : message;
    throw new Error(`cannot listen on port ${port}: ${why}`, { cause });
  }
  return `${LOOPBACK}:${(server.address() as AddressInfo).port}`;
}
