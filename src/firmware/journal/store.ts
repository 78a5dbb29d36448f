// What outlives a power cut besides the log: the settings, a club's own sequences, and how far
// the racing had got. Each is the newest good slot of its ring, as JSON.
import { dated, epochMs } from "../clock.ts";
import { job, request } from "../drivers/scheduler.ts";
import { emitBoot, type Saved } from "../events.ts";
import { fleet, state, type State } from "../race/countdown.ts";
import { choose, chosen, own } from "../race/library.ts";
import { race, restoreRace, startsMs } from "../race/races.ts";
import type { Sequence } from "../race/sequence.ts";
import { changeSetting, settings, type SettingKey } from "../settings.ts";
import type { Ring } from "./ring.ts";
import { openJournal, openNow, raceRing, sequenceRings, settingsRing } from "./rings.ts";
import { append } from "./writer.ts";

/** With the place of the own sequence in use, or -1. */
type StoredSettings = [values: typeof settings, place: number];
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
let lastRace: StoredRace = ["idle", 1, 0, []];

function settingsText(): string {
  return JSON.stringify([settings, own.indexOf(chosen)] satisfies StoredSettings);
}

export function saveSetting(key: SettingKey, value: string | number, onSaved?: Saved): void {
  changeSetting(key, value);
  if (key == "seq") choose();
  append(settingsRing, settingsText, onSaved);
}

/** With no sequence, empties the place. */
export function saveSequence(place: number, sequence: Sequence | undefined, onSaved: Saved): void {
  const fields: StoredSequence | 0 = sequence
    ? [sequence.title, sequence.warning, sequence.usesLight3, sequence.flagged, sequence.rows]
    : 0;
  own[place] = sequence;
  if (sequence && sequence.title == settings["seq"]) choose(sequence);
  append(sequenceRings[place], () => JSON.stringify(fields), onSaved);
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

// The sequence in use is read before the buttons are live, so that Start runs the right one.
function loadSettings(fields: StoredSettings): void {
  Object.assign(settings, fields[0]);
  if (fields[1] >= 0) openNow(sequenceRings[fields[1]]);
  choose(own[fields[1]]);
}

function loadSequence(place: number, fields: StoredSequence): void {
  own[place] = own[place] || {
    title: fields[0],
    warning: fields[1],
    usesLight3: fields[2],
    flagged: fields[3],
    rows: fields[4],
  };
}

function load(ring: Ring, value: unknown): void {
  if (!value) return;
  if (ring == settingsRing) loadSettings(value as StoredSettings);
  else if (ring == raceRing) lastRace = value as StoredRace;
  else loadSequence(sequenceRings.indexOf(ring), value as StoredSequence);
}

function resume(): void {
  const was = lastRace[0];
  keptRace = JSON.stringify(lastRace);
  restoreRace(lastRace[2], dated ? lastRace[3].map((startMs) => startMs - epochMs) : []);
  emitBoot(was == "idle" || was == "test" ? "no -" : was + " " + lastRace[1]);
}

/** Reads it all back, and tells what the last power cut interrupted. */
export function restore(): void {
  openJournal(load, resume);
}
