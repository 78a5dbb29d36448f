// What the horn and lights have done, and the start that the timeline measures it from.

import { signal } from "@preact/signals";
import type { BoardEvent } from "../../client/fields.ts";
import { DARK } from "../../client/sequence.ts";
import type { Outputs } from "../../sim/types.ts";
import type { Box, Follower } from "./box.ts";

const MOST_CHANGES = 4000;

export class Trace implements Follower {
  readonly now = signal<Outputs>({ atMs: 0, horn: false, lights: DARK, buzzer: false });
  readonly changes: Outputs[] = [];
  /**
   * Outlasts its sequence, so that a race can be looked over afterwards. It comes only from the
   * status, which has no time in warm-up, so the timeline has none to give away.
   */
  readonly startAtMs = signal<number>();

  constructor(box: Box) {
    box.follow(this);
    box.status.subscribe((status) => {
      if (status?.state === "warmup") this.startAtMs.value = undefined;
      else if (status?.startAtMs !== undefined) this.startAtMs.value = status.startAtMs;
    });
  }

  hear({ kind, fields }: BoardEvent): void {
    if (kind === "start" || (kind === "set" && fields.key === "seq")) {
      this.startAtMs.value = undefined;
    }
  }

  record(outputs: Outputs): void {
    const last = this.changes.at(-1);
    if (last?.horn !== outputs.horn || last.lights !== outputs.lights) this.changes.push(outputs);
    if (this.changes.length > MOST_CHANGES) this.changes.shift();
    this.now.value = outputs;
  }
}
