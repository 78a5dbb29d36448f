import type { VNode } from "preact";
import type { Box } from "../box/box.ts";
import { tickingMs } from "../tick.ts";
import { Fact } from "../views/dial.tsx";
import { raceClock } from "../views/reading.ts";

/** The race clocks that the dial has no room for: it shows one, and not during a sequence. */
export function FleetClocks({ box }: { box: Box }): VNode | null {
  const { state, fleetsStartedAtMs = [] } = box.status.value ?? {};
  if (fleetsStartedAtMs.length < (state === "idle" ? 2 : 1)) return null;
  return (
    <dl class="facts fleet-clocks">
      {fleetsStartedAtMs.map((atMs, index) => (
        <Fact key={index} name={`Fleet ${index + 1}`} value={raceClock(atMs, tickingMs(box))} />
      ))}
    </dl>
  );
}
