// Commands for the settings.
import type { Saved } from "../../events.ts";
import { saveSetting } from "../../journal/store.ts";
import { notIdle } from "../../race/starting.ts";
import { settings, type SettingKey } from "../../settings.ts";
import * as reply from "../reply.ts";

const KEYS = Object.keys(settings) as SettingKey[];

/** The least and most that a number may be. The other settings are on or off. */
const LIMITS: Partial<Record<SettingKey, number[]>> = {
  "starts": [1, 9],
  "gap": [0, 3600],
  "cancel-gap": [50, 1000],
  "battery-low": [6, 18],
  "battery-critical": [6, 18],
};

/** Answers once the journal has, or has not, taken a change. */
export function okWhenSaved(port: reply.Port, fields: string): Saved {
  return (saved) => reply.answer(port, ("ok " + fields).trim() + (saved ? "" : " saved=no"));
}

/** Makes a change in a step of its own, unless a Start has come first. */
export function whenIdle(make: () => void): reply.Outcome {
  return () => {
    const refusal = notIdle();
    if (refusal) return reply.refuse(refusal);
    make();
  };
}

export function change(port: reply.Port, key: SettingKey, value: string | number): reply.Outcome {
  return whenIdle(() => saveSetting(key, value, okWhenSaved(port, key + "=" + value)));
}

const set: reply.Action = (port, words) => {
  const key = words[0] as SettingKey;
  const word = words[1];
  if (!word) return reply.USAGE;
  if (KEYS.indexOf(key) < 1) return reply.refuse("no setting '" + key + "' to set; try settings");
  const limits = LIMITS.hasOwnProperty(key) && LIMITS[key];
  if (limits ? key == "starts" && word == "continuous" : word == "on" || word == "off") {
    return change(port, key, word);
  }
  const value = limits
    ? reply.numberIn(word, limits[0], limits[1], key.startsWith("battery"))
    : NaN;
  if (value >= 0) return change(port, key, value);
  const choices = limits ? limits.join(" to ") : "on or off";
  return reply.refuse(key + " is " + choices + (key == "starts" ? ", or continuous" : ""));
};

export const SETTING_COMMANDS: reply.Commands = {
  "set": ["<key> <value>", 2, set],
  "settings": [
    "",
    0,
    () => KEYS.reduce((line, key) => line + " " + key + "=" + settings[key], "ok"),
  ],
};
