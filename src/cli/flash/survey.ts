// What must be true of a board before anything is written to it.

import boardData from "../../../boards/nrf52840dk.json" with { type: "json" };
import type { Link } from "../link/link.ts";
import { evaluate } from "./repl.ts";

/** The oldest Espruino that Pierhead supports. docs/espruino.md gives the evidence. */
export const OLDEST_ESPRUINO = boardData.info.binary_version;
export const BOARD_NAME = boardData.BOARD;

export const FIRMWARE_FILE = ".bootcde";
/** Where Espruino keeps a stored program. Either of the others would run in Pierhead's place. */
export const PROGRAM_FILES = [FIRMWARE_FILE, ".bootrst", ".varimg"];
const FILE_HEADER_BYTES = 32;

export interface Survey {
  board: string;
  version: string;
  /** The port that the REPL is on, by Espruino's name for it. */
  console: string;
  /** The room in Storage once the stored program has gone. */
  roomBytes: number;
  /** Files in Storage that are not the stored program. */
  otherFiles: string[];
}

export interface Needs {
  board: string;
  firmwareBytes: number;
  eraseStorage: boolean;
}

/** Throws if the board will not do. Changes nothing on it. */
export async function survey(link: Link, needs: Needs): Promise<Survey> {
  const [board, version, console] = await evaluate<string[]>(
    link,
    "[process.env.BOARD,process.env.VERSION,process.env.CONSOLE]",
  );
  if (board !== needs.board) {
    throw new Error(
      `this board is ${board}, not ${needs.board}, so nothing was written.\n` +
        `Choose the DK with --port. If this is your own build for the DK, add --board ${board}.`,
    );
  }
  if (!(versionRank(version) >= versionRank(OLDEST_ESPRUINO))) {
    throw new Error(
      `the board has Espruino ${version}, and Pierhead needs ${OLDEST_ESPRUINO} or later, ` +
        "so nothing was written.\nPut a newer Espruino on the DK: see docs/hardware.md.",
    );
  }

  const [totalBytes, files] = await evaluate<[number, [string, number][]]>(
    link,
    '(s=>[s.getStats().totalBytes,s.list().map(f=>[f,s.read(f).length])])(require("Storage"))',
  );
  const kept = needs.eraseStorage ? [] : files.filter(([name]) => !PROGRAM_FILES.includes(name));
  const otherFiles = kept.map(([name]) => name);
  const roomBytes = kept.reduce((room, [, bytes]) => room - storedBytes(bytes), totalBytes);
  if (storedBytes(needs.firmwareBytes) > roomBytes) {
    const advice = kept.length ? `\nTo delete ${otherFiles.join(", ")}, add --erase-storage.` : "";
    throw new Error(
      `Storage has room for ${roomBytes} bytes, and the firmware needs ` +
        `${storedBytes(needs.firmwareBytes)}, so nothing was written.${advice}`,
    );
  }
  return { board, version, console, roomBytes, otherFiles };
}

/** `2v29`, or `2v29.14` for a build between releases. */
function versionRank(version: string): number {
  const [major, minor] = version.split("v").map((part) => parseInt(part));
  return major * 1000 + minor;
}

function storedBytes(fileBytes: number): number {
  return FILE_HEADER_BYTES + Math.ceil(fileBytes / 4) * 4;
}
