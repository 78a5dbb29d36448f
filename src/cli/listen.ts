// Offers a virtual DK's port on loopback TCP, to one program at a time, as a cable would.

import { createServer, type Socket } from "node:net";
import type { HostPort } from "../sim/types.ts";
import { listenOnLoopback } from "./loopback.ts";

export interface Listener {
  /** What `--port` takes: `tcp://127.0.0.1:2323`. */
  url: string;
  close(): Promise<void>;
}

/** A `tcpPort` of 0 takes any free one. */
export async function listen(port: HostPort, tcpPort: number): Promise<Listener> {
  let plugged: Socket | undefined;
  const server = createServer({ noDelay: true }, (socket) => {
    // The newcomer takes the cable: its predecessor may have gone without saying so yet.
    plugged?.destroy();
    plugged = socket;
    const unplug = port.onData((text) => socket.writable && socket.write(text, "latin1"));
    socket.on("data", (bytes) => port.write(bytes.toString("latin1")));
    socket.on("error", () => socket.destroy());
    socket.on("close", unplug);
  });
  return {
    url: `tcp://${await listenOnLoopback(server, tcpPort)}`,
    async close() {
      plugged?.destroy();
      await new Promise((closed) => server.close(closed));
    },
  };
}
