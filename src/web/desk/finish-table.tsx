import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { startOf } from "../../client/results.ts";
import { formatDuration } from "../../sheets/duration.ts";
import type { Entry, KeptRace } from "../box/kept-race.ts";

const LONGEST_SAIL = 20;

interface Props {
  race: KeptRace;
  onWrite(place: number, note: Partial<Entry>): void;
}

export function FinishTable({ race, onWrite }: Props): VNode {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // A new finish comes into view, but not from under someone who is typing.
    if (!frame.current!.querySelector("input:focus")) frame.current!.scrollTop = 1e6;
  }, [race.finishes.length]);

  const goDownOnEnter = (event: KeyboardEvent): void => {
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    const sails = [...frame.current!.querySelectorAll("input")];
    const next = sails[sails.indexOf(event.target) + 1];
    if (next) next.focus();
    else event.target.blur();
  };
  const hasFleets = race.starts.some(({ fleet }) => fleet > 1);
  return (
    <div class="scroller" ref={frame} onKeyDown={goDownOnEnter}>
      <table class="finish-table">
        <thead>
          <tr>
            <th>#</th>
            <th>{hasFleets ? "Race clock" : "Elapsed"}</th>
            <th>Sail number</th>
            {hasFleets && <th>Fleet</th>}
            <th>
              <span class="unseen">Strike out</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {race.finishes.map((entry, place) => (
            <tr key={place} class={entry.struck ? "struck" : undefined}>
              <td>{place + 1}</td>
              <td class="time">{toTenths(entry.elapsedSeconds)}</td>
              <td>
                <input
                  aria-label={`Sail number of finish ${place + 1}`}
                  value={entry.sail}
                  maxLength={LONGEST_SAIL}
                  autocomplete="off"
                  autocapitalize="characters"
                  spellcheck={false}
                  onInput={(event) => onWrite(place, { sail: event.currentTarget.value })}
                />
              </td>
              {hasFleets && (
                <td>
                  <select
                    aria-label={`Fleet of finish ${place + 1}`}
                    value={entry.fleet ?? startOf(race, entry)?.fleet ?? ""}
                    onChange={(event) =>
                      onWrite(place, { fleet: Number(event.currentTarget.value) || undefined })
                    }
                  >
                    <option value="">?</option>
                    {race.starts.map(({ fleet }) => (
                      <option key={fleet}>{fleet}</option>
                    ))}
                  </select>
                </td>
              )}
              <td>
                <button
                  class="button quiet"
                  aria-label={`${entry.struck ? "Restore" : "Strike out"} finish ${place + 1}`}
                  onClick={() => onWrite(place, { struck: !entry.struck })}
                >
                  {entry.struck ? "Undo" : "×"}
                </button>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function toTenths(seconds: number): string {
  const tenths = Math.round(seconds * 10);
  return `${formatDuration(Math.floor(tenths / 10))}.${tenths % 10}`;
}
