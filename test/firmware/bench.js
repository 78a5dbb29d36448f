import { VirtualDK } from "../../src/sim/dk.ts";
import { readFirmware } from "../support/firmware.js";
import { Terminal } from "../support/terminal.js";

const firmware = readFirmware();

export const EVERY_PART = { rtcTime: "2026-06-03T18:00:00", batteryVolts: 12.6 };

/** A box that has booted and taken `commands`, with a terminal on J2. */
export function switchOn(options = {}, commands = []) {
  const dk = new VirtualDK({ firmware, drawing: false, ...options });
  const terminal = new Terminal(dk);
  dk.powerOn();
  dk.advance(2000);
  for (const command of commands) {
    const reply = terminal.ask(command);
    if (!reply.startsWith("ok")) throw new Error(`${command}: ${reply}`);
  }
  return { dk, terminal };
}
