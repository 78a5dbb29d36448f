import type { Chip } from "../chip/chip.ts";
import { PIN_NUMBERS } from "../chip/pins.ts";
import type { DKOptions } from "../types.ts";
import { RTC_PINS } from "../wiring.ts";
import { Battery } from "./battery.ts";
import { Ds3231 } from "./ds3231.ts";
import { St7735s } from "./st7735s.ts";

/** What an owner may wire to the DK, besides switches and drivers. */
export interface Parts {
  battery: Battery;
  rtc: Ds3231;
  display: St7735s;
}

export function fitParts({ agenda, noise, pins }: Chip, options: DKOptions): Parts {
  const battery = new Battery(noise);
  battery.volts = options.batteryVolts;
  const rtc = new Ds3231(agenda);
  if (options.rtcTime) rtc.time = options.rtcTime;
  pins.isHeldLow = (pin) => rtc.busStuck && pin === PIN_NUMBERS[RTC_PINS.sda];
  return { battery, rtc, display: new St7735s(agenda, options.drawing ?? true) };
}
