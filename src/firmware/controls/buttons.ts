// What each button and remote key means.
import * as board from "../../../boards/nrf52840dk.ts";
import { held, watch, type Control } from "../drivers/inputs.ts";
import { HORN, LIGHT_3, shown } from "../drivers/outputs.ts";
import { emit, FINISH } from "../events.ts";
import { NEVER } from "../maths.ts";
import { recall, state } from "../race/countdown.ts";
import { signalEndMs, silentMs } from "../race/horn.ts";
import { chosen } from "../race/library.ts";
import { finishAt } from "../race/races.ts";
import { SILENCE_MS } from "../race/sequence.ts";
import { start, stop, type Refusal } from "../race/starting.ts";
import { freeUntilMs, scheduled, soundByHand } from "../race/timeline.ts";
import { settings } from "../settings.ts";
import { STOP_BUTTONS, STOPS } from "./bits.ts";
import { RECALL_DOWN, RECALL_UP } from "./recall-button.ts";

export function stopIsHeld(): Refusal {
  if (held & (settings["remote"] == "on" ? STOPS : STOP_BUTTONS)) {
    return "a Stop input is held";
  }
}

// Each `foresee` has only the settling time to work in, which is too short for many calls.
const STOP: Control = {
  act: (source) => (source != "remote" || settings["remote"] == "on") && stop(source),
  foresee: (source) => {
    if (state != "idle" && (source != "remote" || settings["remote"] == "on")) return 0;
  },
  urgent: true,
};

const START: Control = {
  act: (source, edgeMs) => {
    if (source != "remote" || settings["remote"] == "on") {
      return (held && stopIsHeld()) || start(source, edgeMs);
    }
  },
  foresee: (source, edgeMs) => {
    const remote = source == "remote";
    if (held & STOPS || scheduled || edgeMs > freeUntilMs || (remote && settings["remote"] != "on"))
      return;
    if (state != "idle") return edgeMs < silentMs + SILENCE_MS ? undefined : HORN;
    if ((remote || chosen.warmsUp) && edgeMs >= signalEndMs) {
      return edgeMs < recall.untilMs ? HORN | LIGHT_3 : HORN;
    }
  },
};

const HORN_DOWN: Control = {
  act: (_, edgeMs) => {
    soundByHand(NEVER);
    const record = finishAt(edgeMs, "-");
    if (record) emit(FINISH, record, edgeMs);
  },
  foresee: (_, edgeMs) => {
    if (edgeMs >= signalEndMs + SILENCE_MS && edgeMs < freeUntilMs) return HORN | shown;
  },
};

const HORN_UP: Control = { act: () => soundByHand(0), foresee: () => undefined };

export function watchControls(): void {
  watch("stop", board.STOP_PIN, "button", STOP);
  watch("btn2", board.DK_STOP_PIN, "button", STOP);
  watch("remote-stop", board.REMOTE_STOP_PIN, "remote", STOP);
  watch("start", board.START_PIN, "button", START);
  watch("btn1", board.DK_START_PIN, "button", START);
  watch("remote-start", board.REMOTE_START_PIN, "remote", START);
  watch("horn", board.HORN_BUTTON_PIN, "button", HORN_DOWN, HORN_UP);
  watch("recall", board.RECALL_BUTTON_PIN, "button", RECALL_DOWN, RECALL_UP);
}
