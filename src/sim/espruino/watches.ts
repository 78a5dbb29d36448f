import type { Edge } from "../chip/input-queue.ts";
import { UNITS_PER_SECOND } from "../chip/oscillator.ts";
import { EspruinoError } from "../errors.ts";
import type { Timer, Timers } from "./timers.ts";

const MOST_WATCHED_PINS = 8;

export interface WatchEvent {
  state: boolean;
  lastTime: number | undefined;
  time: number;
  pin: number;
}

export interface WatchSpec {
  pin: number;
  repeat: boolean;
  /** 1 for rising, -1 for falling, 0 for both. */
  edge: number;
  /** In the oscillator's units. */
  debounce: number;
  state: boolean;
  fire: (event: WatchEvent) => void;
}

interface Watch extends WatchSpec {
  id: number;
  lastTime?: number;
  settling?: { timer: Timer; state: boolean };
}

/** Espruino's pin watches, with its debounce. */
export class Watches {
  private list: Watch[] = [];

  constructor(private readonly timers: Timers) {}

  has(pin: number): boolean {
    return this.list.some((watch) => watch.pin === pin);
  }

  /** Returns no id when the chip has no channel left for the pin. */
  add(spec: WatchSpec): number | undefined {
    const watchedPins = new Set(this.list.map(({ pin }) => pin)).add(spec.pin);
    if (watchedPins.size > MOST_WATCHED_PINS) return undefined;
    const id = (this.list.at(-1)?.id ?? 0) + 1;
    this.list = [...this.list, { ...spec, id }];
    return id;
  }

  clear(id: number): void {
    if (!this.list.some((watch) => watch.id === id)) throw new EspruinoError(`Unknown Watch ${id}`);
    this.list = this.list.filter((watch) => watch.id !== id);
  }

  clearAll(): void {
    this.list = [];
  }

  handle(edge: Edge): void {
    for (const watch of this.list) {
      if (watch.pin !== edge.pin) continue;
      if (watch.debounce) this.debounce(watch, edge);
      else this.report(watch, edge.high, edge.units);
    }
  }

  private debounce(watch: Watch, { high, units }: Edge): void {
    const { settling } = watch;
    if (!settling) {
      if (high === watch.state) return;
      const timer = this.timers.add(units + watch.debounce, () => this.settle(watch), 0, true);
      watch.settling = { timer, state: high };
      return;
    }
    const wasDue = settling.timer.due;
    settling.timer.due = units + watch.debounce;
    settling.state = high;
    // An overdue timer is made up for only if this edge differs from the settled state. So a
    // press whose release is already in the queue is lost, however long it was.
    if (units > wasDue && high !== watch.state) {
      this.timers.remove(settling.timer);
      watch.settling = undefined;
      this.report(watch, high, wasDue - watch.debounce);
    }
  }

  private settle(watch: Watch): void {
    const { timer, state } = watch.settling!;
    watch.settling = undefined;
    if (state !== watch.state) this.report(watch, state, timer.due - watch.debounce);
  }

  private report(watch: Watch, state: boolean, units: number): void {
    const { lastTime, pin } = watch;
    const time = units / UNITS_PER_SECOND;
    watch.state = state;
    watch.lastTime = time;
    if (watch.edge === (state ? -1 : 1)) return;
    watch.fire({ state, lastTime, time, pin });
    if (!watch.repeat) this.list = this.list.filter((other) => other !== watch);
  }
}
