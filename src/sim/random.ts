/** Repeatable random numbers: a counter passed through an integer hash. */
export class Random {
  private state: number;

  /** Each `stream` of a seed is independent, so one part's draws do not move another's. */
  constructor(seed: number, stream = 0) {
    this.state = scramble(scramble(seed) + stream);
  }

  /** Signed, like `E.hwRand()`. */
  int32(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return scramble(this.state);
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    return (this.int32() >>> 0) / 2 ** 32;
  }
}

function scramble(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}
