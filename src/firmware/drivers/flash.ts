// Owns the free flash pages below Storage. Text is stored sealed: behind a CRC-32 that is mixed
// with the number of its place, so that neither a torn write nor a stale one is ever read.
import { FLASH_PAGE_BYTES, STORAGE_ADDRESS } from "../../../boards/nrf52840dk.ts";

export const SEAL_BYTES = 4;

const flash = require("Flash");

/** How many whole pages Espruino leaves free, directly below Storage. */
export function freePages(): number {
  const areas: Flash.Area[] = flash.getFree();
  const area = areas.find((a) => a.addr < STORAGE_ADDRESS && a.addr + a.length >= STORAGE_ADDRESS);
  return area ? ((STORAGE_ADDRESS - area.addr) / FLASH_PAGE_BYTES) | 0 : 0;
}

export function wordText(word: number): string {
  return String.fromCharCode(word & 255, (word >> 8) & 255, (word >> 16) & 255, (word >> 24) & 255);
}

export function isBlank(address: number, bytes: number): boolean {
  return E.sum(new Uint16Array(flash.read(bytes, address).buffer)) == (bytes / 2) * 0xffff;
}

/** Stalls the whole chip for up to 90 ms. */
export function erase(address: number): void {
  flash.erasePage(address);
}

export function readSealed(address: number, bytes: number, place: number): string | undefined {
  const text = E.toString(flash.read(bytes - SEAL_BYTES, address + SEAL_BYTES));
  const seal = new Uint32Array(flash.read(SEAL_BYTES, address).buffer)[0];
  return E.CRC32(text) ^ place ^ seal ? undefined : text;
}

/** Pads the text with spaces. */
export function writeSealed(address: number, bytes: number, place: number, text: string): void {
  const padded = text.padEnd(bytes - SEAL_BYTES);
  flash.write(wordText(E.CRC32(padded) ^ place) + padded, address);
}
