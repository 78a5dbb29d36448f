import { VirtualDK } from "../../src/sim/dk.ts";
import { readFirmware } from "../support/firmware.js";
import { Terminal } from "../support/terminal.js";

const RACES_TO_FILL = 500;
const FINISHERS = 20;
const DUSK = "2026-06-03T18:00:00";

/** A box with the display, clock and battery fitted, not yet switched on. */
export function fittedBox(options, flashImage = new Map()) {
  const fitted = { firmware: readFirmware(), rtcTime: DUSK, batteryVolts: 12.6, drawing: false };
  const dk = new VirtualDK({ ...fitted, ...options });
  dk.flash.importImage(flashImage);
  const terminal = new Terminal(dk);
  /** Types each command, and insists on `ok`. */
  const order = (...commands) => {
    for (const command of commands) {
      const reply = terminal.ask(command);
      if (!reply.startsWith("ok")) throw new Error(`"${command}" gave "${reply}"`);
    }
  };
  return { dk, terminal, order };
}

/** The commands that store a sequence of 64 signals, 2 s apart. */
export function longSequence(name) {
  const signals = Array.from({ length: 63 }, (_, place) => {
    const lights = ((place % 7) + 1).toString(2).padStart(3, "0");
    return `seq add ${2 * (place - 63)} ${place % 3 ? "S" : "SS"} ${lights}`;
  });
  return [`seq new ${name}`, ...signals, "seq add 0 L 000", "seq save"];
}

/** Flash with the display on, four own sequences, and a log that has wrapped. */
export function fullJournal() {
  const { dk, order } = fittedBox({ rtcTime: "2026-05-01T10:00:00" });
  dk.powerOn();
  order("seq new sprint", "seq add -2 S 100", "seq add 0 S 000", "seq save", "seq use sprint");
  order(...["alpha", "bravo", "charlie"].flatMap(longSequence));
  for (let race = 0; race < RACES_TO_FILL; race++) {
    order("start");
    dk.advance(15_000);
    for (let boat = 0; boat < FINISHERS; boat++) order(`finish GBR${1000 + boat}`);
  }
  order("seq use westray", "set display on");
  dk.advance(1000);
  if (!dk.flash.eraseCounts.size) throw new Error("The journal has not wrapped");
  return dk.flash.exportImage();
}

export function checkNoFaults({ cpu }) {
  if (cpu.errors.length) throw cpu.errors[0];
  if (cpu.watchdogResets) throw new Error("The watchdog reset the board");
}
