// Owns the analog input behind the battery's divider.
import { BATTERY_DIVIDER, BATTERY_PIN } from "../../../boards/nrf52840dk.ts";

/** Below this there is no battery on the wire. */
const LEAST_MV = 4000;
/** Against the chip's pull-down a wired pin keeps over a third of its voltage. */
const LEAST_PULLED_MV = 1000;

/** The battery's voltage, or 0 if none is wired. */
export function readBatteryMv(): number {
  const fullScaleMv = E.getAnalogVRef() * BATTERY_DIVIDER * 1000;
  pinMode(BATTERY_PIN, "analog");
  const batteryMv = analogRead(BATTERY_PIN) * fullScaleMv;
  // A floating pin can read as any voltage, but cannot hold it against a pull-down.
  pinMode(BATTERY_PIN, "input_pulldown");
  const pulledMv = analogRead(BATTERY_PIN) * fullScaleMv;
  pinMode(BATTERY_PIN, "analog");
  return pulledMv > LEAST_PULLED_MV && batteryMv > LEAST_MV ? batteryMv : 0;
}
