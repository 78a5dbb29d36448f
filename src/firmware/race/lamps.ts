// What the lights show: the sequence's or the bench's, with a race signal laid over them.
import { min, NEVER } from "../maths.ts";

const FLASH_MS = 500;

export interface Overlay {
  mask: number;
  untilMs: number;
  flashing?: number;
  /** Flashes are counted from here. */
  sinceMs?: number;
}

export const NO_OVERLAY: Overlay = { mask: 0, untilMs: NEVER };

export function lampsAt(atMs: number, lights: number, overlay: Overlay): number {
  if (atMs >= overlay.untilMs) return lights;
  const dark = overlay.flashing && (atMs - overlay.sinceMs!) % (2 * FLASH_MS) >= FLASH_MS;
  return dark ? lights & ~overlay.mask : lights | overlay.mask;
}

export function overlayEdgeAfter(atMs: number, overlay: Overlay): number {
  const flashMs = atMs + FLASH_MS - ((atMs - overlay.sinceMs!) % FLASH_MS);
  return min(overlay.untilMs, overlay.flashing ? flashMs : NEVER);
}
