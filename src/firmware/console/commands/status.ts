// Commands that only tell.
import { steadyMs } from "../../clock.ts";
import { stuckInputs } from "../../drivers/inputs.ts";
import { HORN, lightDigits, shown } from "../../drivers/outputs.ts";
import { espruinoVersion, memoryUse } from "../../drivers/system.ts";
import { bootMs, nowMs } from "../../drivers/timers.ts";
import { faults } from "../../faults.ts";
import { tenths } from "../../maths.ts";
import { batteryMv, power } from "../../officer/battery.ts";
import { fleet, startMs, state } from "../../race/countdown.ts";
import { race, raceIsOn, startsMs } from "../../race/races.ts";
import { recallIsUp } from "../../race/signals.ts";
import { scheduled, signalCount, worstLateMs } from "../../race/timeline.ts";
import { settings } from "../../settings.ts";
import { VERSION } from "../../version.const.ts";
import type { Action, Commands } from "../reply.ts";

function listed(items: string[]): string {
  return items.join() || "-";
}

function startFields(atMs: number): string {
  // Either time would give away the warm-up's length.
  const timed = state == "countdown";
  return (
    `ok state=${state} seq=${settings["seq"]} lights=${lightDigits(shown)}` +
    ` horn=${shown & HORN ? 1 : 0} starts=${settings["starts"]} fleet=${fleet}` +
    ` tostart=${timed ? tenths(startMs - atMs) : "-"} next=${timed ? scheduled!.atS : "-"}` +
    ` recall=${recallIsUp() ? 1 : 0} race=${race}`
  );
}

function clocksField(atMs: number, starts: number[]): string {
  return " clock=" + listed(starts.map((startedMs) => tenths(atMs - startedMs)));
}

function healthFields(): string {
  return (
    ` battery=${batteryMv ? tenths(batteryMv) : "-"} power=${power}` +
    ` stuck=${listed(stuckInputs())} faults=${listed(faults)}`
  );
}

// The line is too much work for one callback.
const status: Action = () => {
  const atMs = nowMs();
  const head = startFields(atMs);
  return () => {
    const clocks = clocksField(steadyMs(atMs), raceIsOn() ? startsMs : []);
    return () => head + clocks + healthFields();
  };
};

function stats(): string {
  const late = tenths(worstLateMs * 1000);
  return `ok uptime=${tenths(nowMs() - bootMs)} memory=${memoryUse()} late=${late} signals=${signalCount}`;
}

export const STATUS_COMMANDS: Commands = {
  "version": ["", 0, () => "ok pierhead " + VERSION + " espruino=" + espruinoVersion()],
  "status": ["", 0, status],
  "stats": ["", 0, stats],
};
