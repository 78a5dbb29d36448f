// Watches the battery. It only ever warns.
import { readBatteryMv } from "../drivers/divider.ts";
import { turnMs } from "../drivers/scheduler.ts";
import { BATTERY, emit } from "../events.ts";
import { max, tenths } from "../maths.ts";
import { horn, silentMs } from "../race/horn.ts";
import { settings } from "../settings.ts";
import { beep } from "./buzzer.ts";

/** The battery sags under the horn, and takes a moment to come back. */
const RECOVERY_MS = 2000;
const HYSTERESIS_MV = 300;
/** What is shown moves only by this much, so that noise redraws nothing. */
const STEADY_MV = 50;

/** 0 if none is wired. */
export let batteryMv = 0;
export let power: "-" | "ok" | "low" | "critical" = "-";
let averageMv = 0;

function isBelow(limitVolts: number, wasBelow: boolean): boolean {
  return averageMv < limitVolts * 1000 + (wasBelow ? HYSTERESIS_MV : 0);
}

function level(): typeof power {
  if (!averageMv) return "-";
  if (isBelow(settings["battery-critical"], power == "critical")) return "critical";
  return isBelow(settings["battery-low"], power == "low" || power == "critical") ? "low" : "ok";
}

/** Takes a reading, and tells whether the voltage to show has changed. */
export function checkBattery(): boolean {
  if (horn || turnMs < silentMs + RECOVERY_MS) return false;
  const sampleMv = readBatteryMv();
  averageMv = sampleMv && averageMv ? (2 * averageMv + sampleMv) / 3 : sampleMv;
  const was = power;
  power = level();
  const warns = power == "low" || power == "critical";
  if (power != was && (warns || was != "-")) emit(BATTERY, power + " " + tenths(averageMv));
  if (power != was && warns) beep(power == "low" ? 2 : 4, true);
  const moved = power != was || max(averageMv - batteryMv, batteryMv - averageMv) > STEADY_MV;
  if (moved) batteryMv = averageMv;
  return moved;
}
