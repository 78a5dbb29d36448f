// Commands that do what the race officer's buttons do, and the race signals that have no button.
import { dated, parseTime, wallMs } from "../../clock.ts";
import { stopIsHeld } from "../../controls/buttons.ts";
import type { Source } from "../../drivers/inputs.ts";
import { nowMs } from "../../drivers/timers.ts";
import * as signals from "../../race/signals.ts";
import { start, startAt, stop, type Refusal } from "../../race/starting.ts";
import { okUnless, refuse, USAGE, type Action, type Command, type Commands } from "../reply.ts";

const DAY_MS = 86_400_000;

function plain(act: (source: Source) => Refusal): Command {
  return ["", 0, () => okUnless(act("console"))];
}

const startNowOrAt: Action = (_, words) => {
  if (!words.length) return okUnless(stopIsHeld() || start("console", nowMs()));
  const time = words[1] || "";
  const timeMs = parseTime("2000-01-01T" + (time.charAt(1) == ":" ? "0" : "") + time);
  if (words[0] != "at" || !timeMs) return USAGE;
  if (!dated) return refuse("the clock is not set; use time");
  const atMs = nowMs();
  const gunMs = atMs + DAY_MS - ((wallMs(atMs) - timeMs) % DAY_MS);
  return () => okUnless(stopIsHeld() || startAt(gunMs));
};

const recall: Action = (_, words) => {
  const acts = [signals.individualRecall, signals.generalRecall, signals.clearRecall];
  const act = acts[["", "general", "clear"].indexOf(words[0] || "")];
  return act ? () => okUnless(act("console")) : USAGE;
};

export const RACING_COMMANDS: Commands = {
  "start": ["[at hh:mm[:ss]]", 2, startNowOrAt],
  "stop": plain(stop),
  "recall": ["[general|clear]", 1, recall],
  "postpone": plain(signals.postpone),
  "abandon": plain(signals.abandon),
  "shorten": plain(signals.shorten),
};
