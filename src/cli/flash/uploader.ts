// A worker that sends one file with the espruino package. The package fills the global scope and
// logs freely, so it has a thread to itself, and the open link is its only device.

import { createRequire } from "node:module";
import { parentPort, workerData } from "node:worker_threads";
import type { UploadJob, UploadMessage } from "./upload.ts";

// The board acknowledges each packet before the next leaves, and its input queue holds two.
const PACKET_BYTES = 512;
const DEVICE_PATH = "pierhead";

interface EspruinoTools {
  Config: Record<string, unknown>;
  Core: {
    Serial: {
      devices: object[];
      open(path: string, onOpen: () => void): void;
      connection: {
        chunkSize: number;
        espruinoSendFile(name: string, text: string, options: object): Promise<void>;
      };
    };
  };
}
declare const Espruino: EspruinoTools;

const { name, text } = workerData as UploadJob;
const tell = (message: UploadMessage): void => parentPort!.postMessage(message);

const device = {
  getPorts: (found: (ports: object[]) => void) => found([{ path: DEVICE_PATH }]),
  open(_path: string, opened: (info: object) => void, receive: (bytes: ArrayBuffer) => void) {
    parentPort!.on("message", (heard) =>
      receive(new Uint8Array(Buffer.from(heard, "latin1")).buffer),
    );
    opened({});
  },
  write(bytes: string, written: () => void) {
    tell({ write: bytes });
    written();
  },
};

await new Promise((ready) => createRequire(import.meta.url)("espruino").init(ready));
const { Serial } = Espruino.Core;
Serial.devices.splice(0, Infinity, device);
// Or the package would ask the board its name, and look that up on the internet.
Espruino.Config.ENV_ON_CONNECT = false;
await new Promise<void>((opened) => Serial.open(DEVICE_PATH, opened));

Serial.connection.chunkSize = Infinity;
try {
  await Serial.connection.espruinoSendFile(name, text, {
    chunkSize: PACKET_BYTES,
    progress: (sent: number, total: number) => tell({ fraction: Math.min(sent / total, 1) }),
  });
  tell({ outcome: "sent" });
} catch (complaint) {
  tell({ outcome: /NAK/.test(String(complaint)) ? "refused" : "unanswered" });
}
