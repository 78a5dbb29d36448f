export interface Timer {
  id: number;
  /** In the oscillator's units. */
  due: number;
  /** 0 unless it repeats. */
  interval: number;
  fire: () => void;
  /** Made by a watch for its debounce, so `clearTimeout()` leaves it alone. */
  internal: boolean;
}

/** Espruino's array of timers. */
export class Timers {
  private list: Timer[] = [];

  get nextDue(): number {
    let due = Infinity;
    for (const timer of this.list) if (timer.due < due) due = timer.due;
    return due;
  }

  /** An id is one more than the last in the array, so the ids of spent timers come back. */
  add(due: number, fire: () => void, interval = 0, internal = false): Timer {
    const id = this.list.length ? this.list[this.list.length - 1].id + 1 : 1;
    const timer = { id, due, interval, fire, internal };
    this.list.push(timer);
    return timer;
  }

  remove(timer: Timer | undefined): void {
    const place = this.list.indexOf(timer!);
    if (place < 0) return;
    for (let at = place + 1; at < this.list.length; at++) this.list[at - 1] = this.list[at];
    this.list.pop();
  }

  clear(id: number): void {
    this.remove(this.list.find((timer) => timer.id === id));
  }

  clearAll(): void {
    this.list = this.list.filter((timer) => timer.internal);
  }

  /** Fires those due at `now` in the order they were set, which need not be that of their times. */
  fireDue(now: number): void {
    for (const timer of this.list.filter(({ due }) => due <= now)) {
      if (!this.list.includes(timer)) continue;
      timer.fire();
      if (timer.interval) timer.due += timer.interval;
      else this.remove(timer);
    }
  }
}
