// Puts the board's `status` into words. In the warm-up it carries no time, so none can be shown.

import type { Fields } from "../../client/fields.ts";
import { formatDuration } from "../../sheets/duration.ts";

const NO_TIME = "-:--";
const GO_AGAIN = "Press s to go again, or x to stand down.";

export interface Reading {
  time: string;
  /** What the time is. */
  caption: string;
  /** What is happening, and what to press. */
  advice: string;
  /** The present moment on the sequence's timeline. */
  atS?: number;
}

/** `status` is undefined while the board does not answer. */
export function readingOf(status: Fields | undefined): Reading {
  const timeless = (caption: string, advice: string): Reading => ({
    time: NO_TIME,
    caption,
    advice,
  });
  switch (status?.state) {
    case undefined:
      return timeless("no answer", "The board is not answering. Press o to switch it off and on.");
    case "warmup":
      return timeless("warm-up", "A secret wait of 30 to 60 s comes first. Press + to go faster.");
    case "countdown":
      return countdown(status);
    case "recalled":
      return timeless("general recall", `General recall. ${GO_AGAIN}`);
    case "postponed":
      return timeless("postponed", `Postponed. ${GO_AGAIN}`);
    case "test":
      return timeless("test", "Testing each light, then the horn.");
    default:
      return status?.clock === "-"
        ? timeless("ready", "Press s to start a race.")
        : racing(status!);
  }
}

function countdown({ tostart, next, fleet, starts, recall }: Fields): Reading {
  const toStartS = Number(tostart);
  const whose = starts === "1" ? "the start" : `fleet ${fleet}'s start`;
  const nextS = Number(next);
  const coming =
    nextS === 0
      ? "The next signal is the start."
      : `Next signal at ${formatDuration(Math.abs(nextS))}.`;
  return {
    time: formatDuration(Math.abs(Math.ceil(toStartS))),
    caption: toStartS < 0 ? "since the first start" : `to ${whose}`,
    advice: recall === "1" ? `${coming} Individual recall: r clears it.` : coming,
    atS: -toStartS,
  };
}

function racing({ clock, race, recall }: Fields): Reading {
  return {
    time: formatDuration(Math.floor(parseFloat(clock))),
    caption: `race ${race} under way`,
    advice:
      recall === "1"
        ? "Individual recall. Press r again when the boats have returned."
        : "They're off. Press r to recall, h as each boat finishes, s to race again.",
  };
}
