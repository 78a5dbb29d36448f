// Carries the virtual DK's flash and clock over a reload, which is to it a power cut.

import type { VirtualDK } from "../../sim/dk.ts";
import { Shelf } from "../shelf.ts";

const SAVE_EVERY_MS = 500;

interface Keepsake {
  /** Each flash page that is not blank: its address, and its bytes in base 64. */
  pages: [number, string][];
  clockMs: number;
}

const shelf = new Shelf<Keepsake>("practice.board");

/** Fits the clock and restores the flash. Returns whether there was any to restore. */
export function restore(dk: VirtualDK): boolean {
  const { pages = [], clockMs = 0 } = shelf.read() ?? {};
  const toBytes = (text: string): Uint8Array => Uint8Array.from(atob(text), (c) => c.charCodeAt(0));
  dk.flash.importImage(new Map(pages.map(([address, text]) => [address, toBytes(text)])));
  const localMs = Date.now() - new Date().getTimezoneOffset() * 60_000;
  // Fast practice takes the clock into the future, and a race clock must not run backwards.
  dk.rtc.time = new Date(Math.max(localMs, clockMs)).toISOString();
  return pages.length > 0;
}

export function keepSaving(dk: VirtualDK): void {
  let savedOperations = dk.flash.operations;
  const save = (): void => {
    savedOperations = dk.flash.operations;
    const pages: Keepsake["pages"] = [...dk.flash.exportImage()].map(([address, bytes]) => [
      address,
      btoa(String.fromCharCode(...bytes)),
    ]);
    shelf.write({ pages, clockMs: dk.rtc.timeMs });
  };
  setInterval(() => dk.flash.operations !== savedOperations && save(), SAVE_EVERY_MS);
  addEventListener("pagehide", save);
}
