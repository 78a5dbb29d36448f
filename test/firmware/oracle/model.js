import { hornEdges, SEQUENCES, SILENCE_MS } from "./sequences.js";

const FLASH_MS = 500;
const DARK_MS = 2000;
const MINUTE_MS = 60_000;
const RECALL_MS = 4 * MINUTE_MS;
const STARTS_APART_MS = 15_000;
/** A lesser change of the pins, this close before a signal's edge, waits for it. */
export const NEAR_MS = 60;
export const LIGHT_3 = 0b001;

const DEFAULTS = { seq: "westray", starts: 1, gap: 0, remote: "on", "cancel-gap": 50 };

/**
 * What the horn and lights must do as time passes, by the specification. `rules.js` acts on it.
 * Members are replaced, never changed in place, so that a copy is cheap.
 */
export class Model {
  horn = false;
  lights = 0;
  /** `idle`, `running`, `recalled` or `postponed`. */
  state = "idle";
  /** The fleet that starts next, and the signals that it has still to get. */
  fleet = 1;
  signals = [];
  steadyLights = 0;
  /** Lights that may be on or off: a recall's, while the signal that ends it waits for the horn. */
  freeLights = 0;
  /** `{ lights, fromMs }` */
  flashing = undefined;
  /** The horn's edges for the latest signal. */
  sound = [];
  silentFromMs = -Infinity;
  /** Race signals that wait for the horn: `{ horn, show }`. */
  waiting = [];
  /** The fleets that have started in the latest race. */
  racing = [];
  /** Whether a race outlives a power cut depends on the DS3231. */
  raceInDoubt = false;
  /** When the latest start that can be recalled fell. */
  startedMs = -Infinity;
  /** An individual recall: `{ fromMs }`, with no time until it has sounded. */
  recall = undefined;
  hornFromMs = 0;
  /** How long the horn is wanted by the Horn button or `horn`. */
  handUntilMs = -Infinity;
  /** The inputs that are held and not stuck. */
  held = [];

  constructor(nowMs = 0, settings = DEFAULTS) {
    this.nowMs = nowMs;
    this.settings = settings;
  }

  copy() {
    return Object.assign(new Model(), this);
  }

  get sequence() {
    return SEQUENCES[this.settings.seq];
  }

  get soundEndMs() {
    return this.sound.at(-1) ?? -Infinity;
  }

  get nextSoundMs() {
    return this.signals.find(({ horn }) => horn)?.atMs ?? Infinity;
  }

  /** In a pursuit, every signal after the first start is a start, except the finish. */
  get recallEndMs() {
    // A limit that fell inside the warm-up would give away its length.
    const [next] = this.signals;
    if (next?.endsWarmUp && next.offsetMs > -MINUTE_MS) return -Infinity;
    const isStart = ({ offsetMs }, at, all) => (offsetMs > 0 ? at + 1 < all.length : !offsetMs);
    const nextStartMs = this.signals.find(isStart)?.atMs ?? Infinity;
    return Math.min(this.startedMs + RECALL_MS, nextStartMs - MINUTE_MS);
  }

  /** The next instant at which the horn or the sequence may move. */
  get nextEdgeMs() {
    let nextMs = Infinity;
    for (const atMs of [
      this.sound.find((edgeMs) => edgeMs > this.nowMs),
      this.soundEndMs + SILENCE_MS,
      this.silentFromMs + SILENCE_MS,
      this.signals[0]?.atMs,
      this.nextSoundMs - SILENCE_MS,
      this.handUntilMs,
    ]) {
      if (atMs > this.nowMs && atMs < nextMs) nextMs = atMs;
    }
    return nextMs;
  }

  /** The next instant at which anything may change by itself. */
  get nextMs() {
    const sinceMs = this.nowMs - (this.flashing?.fromMs ?? this.recall?.fromMs);
    const flashMs = this.nowMs + FLASH_MS - (sinceMs % FLASH_MS) || Infinity;
    return Math.min(this.nextEdgeMs, flashMs, this.recall ? this.recallEndMs : Infinity);
  }

  /** Lays out a fleet's signals from its first, which falls at `firstMs`. */
  run(firstMs, { attention, warmUp }) {
    const signals = this.sequence.filter((signal) => attention || !signal.attention);
    const startMs = firstMs - signals[0].offsetMs;
    this.state = "running";
    this.signals = signals.map((signal) => ({ ...signal, atMs: startMs + signal.offsetMs }));
    this.signals[0].endsWarmUp = warmUp;
  }

  /** Ends the sequence. The lights are the caller's business. */
  withdraw(state) {
    this.state = state;
    this.signals = [];
    this.waiting = [];
    this.recall = undefined;
  }

  show(lights, flashingLights) {
    this.steadyLights = lights;
    this.freeLights = 0;
    this.flashing = flashingLights && { lights: flashingLights, fromMs: this.nowMs };
  }

  lowerRecall() {
    this.recall = undefined;
    this.waiting = this.waiting.filter(({ isRecall }) => !isRecall);
  }

  /** `atMs` must not be after `nextMs`. Returns whether a signal or a blast of one began then. */
  moveTo(atMs) {
    const { signals } = this;
    this.nowMs = atMs;
    while (this.signals[0]?.atMs <= atMs) this.#signal();
    if (this.recall && atMs >= this.recallEndMs) this.lowerRecall();
    this.#setHorn();
    if (this.#isFreeForRaceSignal()) {
      const [{ horn, show }, ...others] = this.waiting;
      this.waiting = others;
      this.sound = hornEdges(horn, atMs);
      show?.(this);
      this.#setHorn();
    }
    this.#setLights();
    return signals !== this.signals || this.sound.indexOf(atMs) % 2 === 0;
  }

  #signal() {
    const [{ atMs, offsetMs, horn, lights }, ...later] = this.signals;
    this.signals = later;
    this.steadyLights = lights;
    if (horn) this.sound = hornEdges(horn, atMs);
    if (offsetMs === 0) {
      this.racing = [...this.racing.filter((fleet) => fleet < this.fleet), this.fleet];
      this.raceInDoubt = false;
    }
    if (offsetMs === 0 || (offsetMs > 0 && horn && later.length)) this.startedMs = atMs;
    if (later.length) return;
    const { starts } = this.settings;
    if (offsetMs === 0 && (starts === "continuous" || this.fleet < starts)) this.#roll(atMs);
    else this.state = "idle";
  }

  #roll(startMs) {
    const lengthMs = -this.sequence.find(({ attention }) => !attention).offsetMs;
    this.fleet++;
    this.run(startMs + Math.max(this.settings.gap * 1000, STARTS_APART_MS - lengthMs), {});
    const [warning, ...later] = this.signals;
    if (warning.atMs >= this.soundEndMs + SILENCE_MS) return;
    const atMs = Math.max(warning.atMs, startMs + DARK_MS);
    this.signals = [{ ...warning, horn: "", atMs }, ...later];
  }

  #isFreeForRaceSignal() {
    const { nowMs, waiting } = this;
    return (
      waiting.length > 0 &&
      nowMs >= Math.max(this.soundEndMs, this.silentFromMs) + SILENCE_MS &&
      !(this.signals[0]?.atMs < nowMs + NEAR_MS) &&
      hornEdges(waiting[0].horn, nowMs).at(-1) + SILENCE_MS <= this.nextSoundMs
    );
  }

  #setHorn() {
    const { nowMs } = this;
    const bySignal = this.sound.findLastIndex((atMs) => atMs <= nowMs) % 2 === 0;
    const byHand =
      nowMs < this.handUntilMs &&
      nowMs >= this.soundEndMs + SILENCE_MS &&
      nowMs < this.nextSoundMs - SILENCE_MS &&
      !this.waiting.length;
    if (this.horn && !bySignal && !byHand) this.silentFromMs = nowMs;
    if (!this.horn) this.hornFromMs = nowMs;
    this.horn = bySignal || byHand;
  }

  #setLights() {
    const { flashing, recall } = this;
    const isLit = ({ fromMs }) => (this.nowMs - fromMs) % (2 * FLASH_MS) < FLASH_MS;
    this.lights = this.steadyLights;
    if (flashing) {
      this.lights = (this.lights & ~flashing.lights) | (isLit(flashing) ? flashing.lights : 0);
    } else if (recall?.fromMs !== undefined) {
      const blinks = this.state === "running" && this.sequence.some((s) => s.lights & LIGHT_3);
      this.lights = (this.lights & ~LIGHT_3) | (!blinks || isLit(recall) ? LIGHT_3 : 0);
    }
  }
}
