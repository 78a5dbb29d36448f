// What the officer's display says: six texts of up to 13 letters. In warm-up none tells a time.
import { steadyMs } from "../clock.ts";
import { stuckInputs } from "../drivers/inputs.ts";
import { lightDigits } from "../drivers/outputs.ts";
import { faults } from "../faults.ts";
import { floor, NEVER, round, tenths } from "../maths.ts";
import { fleet, startMs, state } from "../race/countdown.ts";
import { lastFinish, race, raceIsOn, startsMs } from "../race/races.ts";
import { recallIsUp } from "../race/signals.ts";
import { scheduled } from "../race/timeline.ts";
import { settings } from "../settings.ts";
import { batteryMv, power } from "./battery.ts";

/** Ends a text that is a warning, and is shown white on black. */
export const ALERT = "!";

/** When the texts last given go out of date by themselves. */
export let staleMs = NEVER;

function twoDigits(value: number): string {
  return (value < 10 ? ":0" : ":") + value;
}

function clockText(seconds: number): string {
  const minutes = floor(seconds / 60);
  return (
    (minutes < 60 ? minutes : floor(minutes / 60) + twoDigits(minutes % 60)) +
    twoDigits(seconds % 60)
  );
}

/** Counts down to a moment, then up from it. */
function runningClock(atMs: number, zeroMs: number): string {
  const seconds = floor((atMs - zeroMs) / 1000);
  staleMs = zeroMs + (seconds + 1) * 1000;
  return seconds < 0 ? clockText(-seconds) : "+" + clockText(seconds);
}

function racing(): boolean {
  return state == "idle" && raceIsOn();
}

function bigText(atMs: number): string {
  staleMs = NEVER;
  if (state == "countdown") return runningClock(atMs, startMs);
  if (racing()) return runningClock(atMs, startsMs[0] - steadyMs(0));
  return state == "idle" ? "ready" : state;
}

function fleetText(): string {
  const starts = settings["starts"] == "continuous" ? "cont" : settings["starts"];
  return state == "idle" ? "starts " + starts : "fleet " + fleet + "/" + starts;
}

function nextText(): string {
  if (state != "countdown") return racing() ? "race " + race : "";
  const atS = scheduled!.atS!;
  return atS > 0 ? "next +" + clockText(atS) : atS ? "next " + clockText(-atS) : "next start";
}

function detailText(): string {
  if (recallIsUp()) return "recall" + ALERT;
  if (state == "countdown")
    return (scheduled!.sounds || "-") + " " + lightDigits(scheduled!.lights!);
  if (!lastFinish || !racing()) return "";
  const elapsed = round(lastFinish.elapsedMs / 100);
  const time = clockText(floor(elapsed / 10)) + "." + (elapsed % 10);
  return (lastFinish.sail == "-" ? "fin" : lastFinish.sail) + " " + time;
}

function healthText(): string {
  const volts = batteryMv ? tenths(batteryMv) + "v" : "";
  const stuck = stuckInputs()[0];
  const warning = stuck ? stuck + " stuck" : faults.length ? faults[0] + " fault" : "";
  if (power == "low" || power == "critical") return volts + " " + power.substr(0, 4) + ALERT;
  return warning ? warning + ALERT : volts;
}

/** From the top of the screen down, each with the strips it takes. */
export const FIELDS: [text: (atMs: number) => string, strips: number][] = [
  [() => settings["seq"], 1],
  [fleetText, 1],
  [bigText, 3],
  [nextText, 1],
  [detailText, 1],
  [healthText, 1],
];
