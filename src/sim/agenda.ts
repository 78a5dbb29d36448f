interface Entry {
  atMs: number;
  order: number;
  action: () => void;
}

const isBefore = (a: Entry, b: Entry): boolean =>
  a.atMs < b.atMs || (a.atMs === b.atMs && a.order < b.order);

/** True time, and what the world outside the processor will do. A binary heap. */
export class Agenda {
  nowMs = 0;
  private readonly heap: Entry[] = [];
  private added = 0;

  get nextMs(): number {
    return this.heap.length ? this.heap[0].atMs : Infinity;
  }

  at(atMs: number, action: () => void): void {
    const entry = { atMs: Math.max(atMs, this.nowMs), order: this.added++, action };
    let place = this.heap.length;
    while (place > 0 && isBefore(entry, this.heap[(place - 1) >> 1])) {
      this.heap[place] = this.heap[(place - 1) >> 1];
      place = (place - 1) >> 1;
    }
    this.heap[place] = entry;
  }

  runNext(): void {
    const { heap } = this;
    const first = heap[0];
    const last = heap.pop()!;
    let place = 0;
    for (let child = 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && isBefore(heap[child + 1], heap[child])) child++;
      if (isBefore(last, heap[child])) break;
      heap[place] = heap[child];
      place = child;
    }
    if (heap.length) heap[place] = last;
    this.nowMs = first.atMs;
    first.action();
  }
}
