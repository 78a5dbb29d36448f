import { VirtualDK } from "../../../src/sim/dk.ts";
import { Terminal } from "../../support/terminal.js";
import { OWN } from "../oracle/sequences.js";

/** So few that the log has gone round, and a day's records need pages erased. */
export const FREE_FLASH_PAGES = 24;
const RECORDS_TO_GO_ROUND = 1400;
const IMAGES = 16;
const RECORDS_BETWEEN_IMAGES = 13;

const imagesByFirmware = new Map();

function makeImages(firmware) {
  const dk = new VirtualDK({ firmware, freeFlashPages: FREE_FLASH_PAGES, drawing: false });
  const terminal = new Terminal(dk);
  dk.powerOn();
  for (const [name, lines] of Object.entries(OWN)) {
    const commands = [`seq new ${name}`, ...lines.map((line) => `seq add ${line}`), "seq save"];
    for (const command of commands) terminal.ask(command);
  }
  const log = (records) => {
    for (let count = 0; count < records; count++) terminal.ask(`time 202${count % 2}-01-01T12:00`);
  };
  log(RECORDS_TO_GO_ROUND);
  terminal.ask("set display on");
  return Array.from({ length: IMAGES }, () => {
    log(RECORDS_BETWEEN_IMAGES);
    dk.advance(1000);
    return dk.flash.exportImage();
  });
}

/** The flash of a box that has seen a season: own sequences, the display on, and a full log. */
export function clubFlash(firmware, seed) {
  if (!imagesByFirmware.has(firmware)) imagesByFirmware.set(firmware, makeImages(firmware));
  return imagesByFirmware.get(firmware)[seed % IMAGES];
}
