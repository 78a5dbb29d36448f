// Live: a real board at the end of a cable.

import { DARK, SILENT } from "../../client/sequence.ts";
import type { HostPort } from "../../sim/types.ts";
import { openStation, type Station } from "../station.ts";
import { Cable } from "./cable.ts";
import { SharedConsole } from "./shared-console.ts";

export interface Live {
  station: Station;
  cable: Cable;
  terminalPort: HostPort;
}

export function openLive(): Live {
  // Unlike performance.now(), this goes on counting while a laptop sleeps, as the board does.
  const station = openStation("live", Date.now);
  const { box, setup, trace } = station;

  // The pins are out of sight here, so the trace is what the board reports of them.
  const report = (horn: boolean, lights: string): void =>
    trace.record({ atMs: box.nowMs(), horn, lights, buzzer: false });
  box.status.subscribe((status) => report(status?.horn ?? false, status?.lights ?? DARK));
  box.follow({
    hear({ kind, fields }) {
      if (kind === "signal") report(fields.horn !== SILENT, fields.lights);
    },
  });
  box.follow({ catchUp: (client) => client.setClock() });

  return { station, cable: new Cable(box), terminalPort: new SharedConsole(box, setup) };
}
