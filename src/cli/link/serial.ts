import { promisify } from "node:util";
import { LinkError } from "../../client/errors.ts";
import { type Link, linkOver, PIERHEAD_BAUD } from "./link.ts";

const HANG_UP_CHECK_MS = 500;

export async function openSerial(path: string): Promise<Link> {
  // Loaded only now, so that the bench and the page run where its native part does not.
  const { SerialPort } = await import("serialport");
  const port = new SerialPort({ path, baudRate: PIERHEAD_BAUD, autoOpen: false });
  try {
    await promisify(port.open).call(port);
  } catch (cause) {
    throw new LinkError(`cannot open ${path}: ${explainOpenFailure(cause as Error)}`, { cause });
  }
  // If the port hangs up between two reads, serialport reads nothing for ever and does not say so.
  const watch = setInterval(() => {
    port.drain((error) => /input\/output error/i.test(error?.message ?? "") && port.emit("close"));
  }, HANG_UP_CHECK_MS).unref();
  port.once("close", () => clearInterval(watch));
  return {
    ...linkOver(port, path),
    setBaud: (baudRate) => promisify(port.update).call(port, { baudRate }),
    close: () => new Promise((resolve) => port.close(() => resolve())),
  };
}

/** The serialport package gives the system's words, and no error code. */
export function explainOpenFailure({ message }: Error): string {
  if (/permission denied/i.test(message)) {
    return (
      "permission denied.\n" +
      'Run "sudo usermod -aG dialout $USER" (the group is uucp on Arch), then log out and in.'
    );
  }
  if (/busy|lock|access denied/i.test(message)) {
    return "another program has it open.\nClose the other terminal, page or Espruino IDE.";
  }
  if (/no such file|not found/i.test(message)) {
    return "there is no such port.\nLeave out --port to look for the DK by its USB id.";
  }
  if (/inappropriate ioctl|is a directory/i.test(message)) return "it is not a serial port";
  return message.replace(/^Error:? /, "");
}
