// The settings, under the names that the console and the journal use.
import { revise } from "./drivers/outputs.ts";
import { emit, SET } from "./events.ts";

export const settings = {
  "seq": "westray",
  "starts": 1 as number | "continuous",
  "gap": 0,
  "remote": "on",
  "cancel-gap": 50,
  "display": "off",
  "buzzer": "on",
  "battery-low": 11.8,
  "battery-critical": 11.2,
};

export type SettingKey = keyof typeof settings;

export function changeSetting(key: SettingKey, value: string | number): void {
  (settings as Record<SettingKey, string | number>)[key] = value;
  revise();
  emit(SET, key + " " + value);
}
