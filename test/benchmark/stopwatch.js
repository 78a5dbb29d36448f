import { realEngine } from "../support/real/engine.js";
import { fittedBox } from "./box.js";
import { Meter } from "./meter.js";

/**
 * A fitted box on the real interpreter, whose virtual processor takes as long over the script as
 * callgrind says. Keeps every callback, and every change of the horn or lights.
 */
export class Stopwatch {
  /** What the box is being asked to do, as a name for its callbacks. */
  doing = "boot";
  /** `{ kind, fromMs, toMs, scriptMs, doing, steps, deadlineMs }` */
  callbacks = [];
  /** `{ atMs, callback, flash }` */
  writes = [];
  #running = { steps: [], scriptMs: 0 };

  /** Another `engine` is not metered, and so takes no time. */
  constructor(flashImage, engine) {
    const meter = new Meter((ms, { name = "return" }) => {
      this.#running.steps.push({ ms, name });
      this.#running.scriptMs += ms;
      this.dk.cpu.stall(ms);
    });
    engine ??= realEngine({ meter, pixels: false });
    const noting = (globals) => engine(this.#noteDeadlines(globals));
    Object.assign(this, fittedBox({ engine: noting, receiveBlockBytes: 1 }, flashImage));

    this.dk.cpu.callbacks.add((run) => {
      this.callbacks.push(Object.assign(this.#running, run, { doing: this.doing }));
      this.#running = { steps: [], scriptMs: 0 };
    });
    let before = this.dk.outputs;
    this.dk.onOutputs((outputs) => {
      const changed = outputs.horn !== before.horn || outputs.lights !== before.lights;
      if (changed) {
        // The tour has no silent signal, so lights that change alone on a deadline are flashing.
        const flash = outputs.horn === before.horn && this.doing !== "test";
        this.writes.push({ atMs: outputs.atMs, callback: this.#running, flash });
      }
      before = outputs;
    });
  }

  /** The callback that holds the processor at an instant. */
  runningAt(atMs) {
    return this.callbacks.find(({ fromMs, toMs }) => fromMs < atMs && atMs < toMs);
  }

  isBusyAt(atMs) {
    return this.runningAt(atMs) !== undefined;
  }

  // A timer's deadline is counted from the clock reading that its delay was worked out from, so
  // that the time taken to set it counts as lateness.
  #noteDeadlines(globals) {
    let reading;
    return {
      ...globals,
      getTime: () => {
        reading = { atMs: this.dk.nowMs, callback: this.#running };
        return globals.getTime();
      },
      setTimeout: (callback, delayMs, ...args) => {
        const fromMs = reading?.callback === this.#running ? reading.atMs : this.dk.nowMs;
        return globals.setTimeout(() => {
          this.#running.deadlineMs = fromMs + delayMs;
          callback(...args);
        }, delayMs);
      },
    };
  }
}
