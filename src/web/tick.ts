import { signal } from "@preact/signals";

const TICK_MS = 100;
const tick = signal(0);
setInterval(() => tick.value++, TICK_MS);

/** The box's time. A view that reads it is drawn again as time passes. */
export function tickingMs(box: { nowMs(): number }): number {
  void tick.value;
  return box.nowMs();
}
