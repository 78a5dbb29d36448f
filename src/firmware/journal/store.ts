// What outlives a power cut besides the log: the settings, a club's own sequences, and how far
// the racing had got. Each is the newest good slot of its ring, as JSON.
import { dated, epochMs } from "../clock.ts";
import { job, request } from "../drivers/scheduler.ts";
import { BOOT, emit, type Saved } from "../events.ts";
import { fleet, state, type State } from "../race/countdown.ts";
import { choose, own } from "../race/library.ts";
import { race, restoreRace, startsMs } from "../race/races.ts";
import type { Sequence } from "../race/sequence.ts";
import { changeSetting, settings, type SettingKey } from "../settings.ts";
import { append, openJournal, raceRing, sequenceRings, settingsRing } from "./journal.ts";
import { readNewest, type Ring } from "./ring.ts";

type StoredSequence = [
  title: string,
  warning: number,
  usesLight3: number,
  flagged: string,
  rows: string,
];
/** The starts are wall times, and left out while the clock is unset. */
type StoredRace = [state: State, fleet: number, race: number, startsMs: number[]];

let keptRace = "";

function stored<T>(ring: Ring): T | undefined {
  return JSON.parse(readNewest(ring) || "0") || undefined;
}

export function saveSetting(key: SettingKey, value: string | number, onSaved?: Saved): void {
  changeSetting(key, value);
  if (key == "seq") choose();
  append(settingsRing, JSON.stringify(settings), onSaved);
}

/** With no sequence, empties the place. */
export function saveSequence(place: number, sequence: Sequence | undefined, onSaved: Saved): void {
  const fields: StoredSequence | 0 = sequence
    ? [sequence.title, sequence.warning, sequence.usesLight3, sequence.flagged, sequence.rows]
    : 0;
  own[place] = sequence;
  if (sequence && sequence.title == settings["seq"]) choose();
  append(sequenceRings[place], JSON.stringify(fields), onSaved);
}

const raceJob = job(() => {
  const starts = dated ? startsMs.map((startMs) => startMs + epochMs) : [];
  const text = JSON.stringify([state, fleet, race, starts] satisfies StoredRace);
  if (text == keptRace) return;
  keptRace = text;
  append(raceRing, text, (saved) => {
    if (!saved) keptRace = "";
  });
});

/** Stores how far the racing has got, if that has changed. */
export function keepRace(): void {
  request(raceJob);
}

function loadSequence(ring: Ring, place: number): void {
  const fields = stored<StoredSequence>(ring);
  own[place] = fields && {
    title: fields[0],
    warning: fields[1],
    usesLight3: fields[2],
    flagged: fields[3],
    rows: fields[4],
  };
}

/** Reads it all back, and tells what the last power cut interrupted. */
export function restore(): void {
  let last: StoredRace = ["idle", 1, 0, []];
  openJournal(() => {
    Object.assign(settings, stored(settingsRing) || {});
    sequenceRings.forEach(loadSequence);
    last = stored<StoredRace>(raceRing) || last;
  });
  choose();
  keptRace = JSON.stringify(last);
  restoreRace(last[2], dated ? last[3].map((startMs) => startMs - epochMs) : []);
  emit(BOOT, last[0] == "idle" || last[0] == "test" ? "no -" : last[0] + " " + last[1]);
}
