// Lends the link to the espruino package for one file.

import { Worker } from "node:worker_threads";
import { uploaderFile } from "../assets.ts";
import type { Link } from "../link/link.ts";

export interface UploadJob {
  /** The file's name in Storage. */
  name: string;
  text: string;
}

/** Even `sent` proves nothing: a packet carries no checksum. */
export type Outcome = "sent" | "refused" | "unanswered";

export type UploadMessage = { write: string } | { fraction: number } | { outcome: Outcome };

export async function upload(
  link: Link,
  job: UploadJob,
  onProgress: (fraction: number) => void,
): Promise<Outcome> {
  const worker = new Worker(uploaderFile(), { workerData: job, stdout: true, stderr: true });
  worker.stdout.resume();
  worker.stderr.resume();
  const stopListening = link.onData((text) => worker.postMessage(text));
  try {
    return await new Promise<Outcome>((resolve, reject) => {
      void link.lost.then(reject);
      worker.on("error", reject);
      worker.on("exit", () => reject(new Error("the espruino package stopped early")));
      worker.on("message", (message: UploadMessage) => {
        if ("write" in message) link.write(message.write);
        else if ("fraction" in message) onProgress(message.fraction);
        else resolve(message.outcome);
      });
    });
  } finally {
    stopListening();
    await worker.terminate();
  }
}
