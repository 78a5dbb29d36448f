import type { Duplex } from "node:stream";
import { LinkError } from "../../client/errors.ts";
import type { HostPort } from "../../sim/types.ts";

export const PIERHEAD_BAUD = 115200;

/** An open serial port or TCP connection to a board. */
export interface Link extends HostPort {
  /** What `--port` would take. */
  address: string;
  /** Settles if the cable is pulled. */
  lost: Promise<LinkError>;
  /** Absent where the rate is not ours to choose, as over TCP. */
  setBaud?(baud: number): Promise<void>;
  close(): Promise<void>;
}

/** The part of a link that any byte stream can provide. */
export function linkOver(stream: Duplex, address: string): Omit<Link, "close"> {
  stream.resume();
  return {
    address,
    lost: new Promise((resolve) => {
      const lose = (): void => resolve(new LinkError(`lost the link to ${address}`));
      stream.on("error", lose).on("close", lose);
    }),
    write(text) {
      if (stream.writable) stream.write(Buffer.from(text, "latin1"));
    },
    onData(listener) {
      const hear = (bytes: Buffer): void => listener(bytes.toString("latin1"));
      stream.on("data", hear);
      return () => stream.off("data", hear);
    },
  };
}
