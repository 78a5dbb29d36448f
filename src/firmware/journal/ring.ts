// A ring of flash pages, filled with slots of one size. Slots are numbered for ever, and written
// once each. docs/journal.md has the bytes, and why no power cut can lose or fake a record.
import { FLASH_PAGE_BYTES, STORAGE_ADDRESS } from "../../../boards/nrf52840dk.ts";
import { erase, isBlank, readSealed, writeSealed } from "../drivers/flash.ts";
import { floor, max, NEVER } from "../maths.ts";

const FORMAT = 1;
const MAGIC = "pierhead";
const HEADER_BYTES = 32;
/** Words are written in order, so a slot that begins blank was never begun. */
const PROBE_BYTES = 8;

export interface Ring {
  /** Pages are counted downwards from Storage. */
  firstPage: number;
  pages: number;
  slotBytes: number;
  slots: number;
  /** Pages kept erased ahead, because no page is erased while a sequence runs. */
  ahead: number;
  /** How many pages have ever been made ready; the next one's serial number. */
  prepared: number;
  nextSlot: number;
  /** The newest slot known to be good. Its page is never erased. */
  goodSlot: number;
}

export function ringAt(firstPage: number, pages: number, slotBytes: number, ahead: number): Ring {
  const slots = floor((FLASH_PAGE_BYTES - HEADER_BYTES) / slotBytes);
  return { firstPage, pages, slotBytes, slots, ahead, prepared: 0, nextSlot: 0, goodSlot: -NEVER };
}

function pageAddress(ring: Ring, serial: number): number {
  return STORAGE_ADDRESS - (ring.firstPage + 1 + (serial % ring.pages)) * FLASH_PAGE_BYTES;
}

function slotAddress(ring: Ring, slot: number): number {
  const index = slot % ring.slots;
  return pageAddress(ring, (slot - index) / ring.slots) + HEADER_BYTES + index * ring.slotBytes;
}

/** The words of a page's header: magic, format, the ring's pages, serial number. */
function headerOf(ring: Ring, serial: number): string[] | undefined {
  const text = readSealed(pageAddress(ring, serial), HEADER_BYTES, 0);
  const words = text ? text.split(" ") : [];
  if (words[0] != MAGIC) return;
  if (words[1] != "" + FORMAT) throw "newer format " + words[1];
  return words;
}

function isReady(ring: Ring, serial: number): boolean {
  const header = headerOf(ring, serial);
  return !!header && header[3] == "" + serial;
}

function isUnused(ring: Ring, slot: number): boolean {
  return isBlank(slotAddress(ring, slot), PROBE_BYTES);
}

// Strides that halve find the newest page in a few reads. A bad page looks like the end, so the
// search is made again until no stride gets past it.
function newestPage(ring: Ring, known: number): number {
  let serial = known;
  for (let stride = ring.pages > 4 ? 64 : ring.pages >> 1; stride;) {
    if (stride < ring.pages && isReady(ring, serial + stride)) serial += stride;
    else stride >>= 1;
  }
  return serial > known && ring.pages > 2 ? newestPage(ring, serial) : serial;
}

function firstUnusedSlot(ring: Ring): number {
  let serial = ring.prepared - 1;
  const earliest = max(0, serial - ring.ahead);
  while (serial > earliest && isUnused(ring, serial * ring.slots)) serial--;
  let low = serial * ring.slots;
  for (let count = ring.slots; count;) {
    const half = count >> 1;
    if (isUnused(ring, low + half)) count = half;
    else {
      low += half + 1;
      count -= half + 1;
    }
  }
  return low;
}

/** Finds where the ring has got to. A ring that exists keeps its size, if that is still free. */
export function openRing(ring: Ring): void {
  let header;
  for (let page = 0; !header && page < ring.pages; page++) header = headerOf(ring, page);
  if (!header) return;
  const pages = parseInt(header[2], 10);
  if (pages > ring.pages) throw "pages are not free";
  ring.pages = pages;
  ring.prepared = newestPage(ring, parseInt(header[3], 10)) + 1;
  ring.nextSlot = firstUnusedSlot(ring);
}

export function oldestSlot(ring: Ring): number {
  return max(0, ring.prepared - ring.pages) * ring.slots;
}

export function readSlot(ring: Ring, slot: number): string | undefined {
  return readSealed(slotAddress(ring, slot), ring.slotBytes, slot);
}

export function readNewest(ring: Ring): string | undefined {
  const oldest = oldestSlot(ring);
  for (let slot = ring.nextSlot; slot-- > oldest;) {
    const text = readSlot(ring, slot);
    if (text) {
      ring.goodSlot = slot;
      return text;
    }
  }
}

export function freeSlots(ring: Ring): number {
  return ring.prepared * ring.slots - ring.nextSlot;
}

export function clearPage(ring: Ring): void {
  // Every write since has failed or been torn: use the newer page again, and keep the good one.
  if (floor(ring.goodSlot / ring.slots) == ring.prepared - ring.pages) {
    ring.nextSlot = --ring.prepared * ring.slots;
  }
  const address = pageAddress(ring, ring.prepared);
  // After the first lap, a page that reads blank may be one whose erase was cut short.
  if (headerOf(ring, ring.prepared) || ring.prepared >= ring.pages) erase(address);
  else if (!isBlank(address, FLASH_PAGE_BYTES)) erase(address);
}

/** The header is written once the erase is over, so it is proof of that. */
export function markPageReady(ring: Ring): boolean {
  const serial = ring.prepared++;
  const header = [MAGIC, FORMAT, ring.pages, serial].join(" ");
  writeSealed(pageAddress(ring, serial), HEADER_BYTES, 0, header);
  return isReady(ring, serial);
}

/** Writes the next slot, if it is fit to be written. `confirmSlot` must follow. */
export function writeSlot(ring: Ring, text: string): boolean {
  const slot = ring.nextSlot++;
  const fit = (slot % ring.slots || isReady(ring, slot / ring.slots)) && isUnused(ring, slot);
  if (fit) writeSealed(slotAddress(ring, slot), ring.slotBytes, slot, text);
  return !!fit;
}

/** Reads the slot back. If it is bad, so is its page, and the rest of that is passed over. */
export function confirmSlot(ring: Ring, written: boolean): boolean {
  const slot = ring.nextSlot - 1;
  const good = written && !!readSlot(ring, slot);
  if (good) ring.goodSlot = slot;
  else ring.nextSlot = slot - (slot % ring.slots) + ring.slots;
  return good;
}
