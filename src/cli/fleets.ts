// Which fleet each boat is in, from `--fleet` options and a list of entries.

import { InvalidArgumentError } from "commander";
import type { Race } from "../client/races.ts";
import { decode } from "../sheets/decode.ts";
import { quote, SheetError } from "../sheets/error.ts";
import { readTable } from "../sheets/table.ts";

/** Fleet numbers by sail number. */
export type Fleets = Map<string, number>;

const EVERY_OTHER_BOAT = "";

const ENTRY_COLUMNS = {
  sail: { title: "SailNo", headings: [/^sail ?(no|nr|num|number)?$/] },
  fleet: { title: "Fleet", headings: [/^start ?(no|number|order)$/, /^fleet ?(no|number)?$/] },
};

/** `2=1234,GBR56` puts those boats in fleet 2; a bare `2`, every boat that is not named. */
export function addFleetOption(text: string, fleets: Fleets = new Map()): Fleets {
  const match = /^\s*([1-9]\d*)\s*(?:=(.*\w.*))?$/.exec(text);
  if (!match) throw new InvalidArgumentError("Use the form 2=1234,5678, or 2.");
  for (const sail of match[2]?.split(",").map(asLogged).filter(Boolean) ?? [EVERY_OTHER_BOAT]) {
    const clash = enter(fleets, sail, Number(match[1]));
    if (clash) throw new InvalidArgumentError(`${clash}.`);
  }
  return fleets;
}

export function readEntries(bytes: Uint8Array): Fleets {
  const fleets: Fleets = new Map();
  for (const { number, cells } of readTable(decode(bytes).text, ENTRY_COLUMNS).rows) {
    if (!cells.sail || !cells.fleet) continue;
    const fleet = Number(cells.fleet.normalize("NFKC").replace(",", "."));
    const fault =
      Number.isInteger(fleet) && fleet >= 1
        ? enter(fleets, asLogged(cells.sail), fleet)
        : `the fleet is ${quote(cells.fleet)}; give its place in the order of starts: 1, 2, ...`;
    if (fault) throw new SheetError(fault, number);
  }
  if (fleets.size === 0) throw new SheetError("no row has both a sail number and a fleet");
  return fleets;
}

export function withFleets(race: Race, fleets: Fleets): Race {
  const finishes = race.finishes.map((finish) => ({
    ...finish,
    fleet: fleets.get(finish.sail) ?? fleets.get(EVERY_OTHER_BOAT),
  }));
  return { ...race, finishes };
}

/** Returns a complaint if the boat is in another fleet already. */
function enter(fleets: Fleets, sail: string, fleet: number): string | undefined {
  const earlier = fleets.get(sail) ?? fleet;
  fleets.set(sail, fleet);
  if (earlier === fleet) return undefined;
  return `${sail || "A boat"} cannot be in both fleet ${earlier} and fleet ${fleet}`;
}

/** The board stores a sail number in capitals, without spaces. */
function asLogged(sail: string): string {
  return sail.normalize("NFKC").replace(/\s/g, "").toUpperCase();
}
