import type { Agenda } from "../agenda.ts";

const ADDRESS = 0x68;
const REGISTER_COUNT = 0x13;
const TIME_REGISTERS = 7;
const CONTROL = 0x0e;
const STATUS = 0x0f;
const OSCILLATOR_STOPPED = 0x80;
const TWELVE_HOUR = 0x40;
const AFTERNOON = 0x20;
const CENTURY = 0x80;

const toBcd = (value: number): number => (Math.floor(value / 10) << 4) | (value % 10);
const fromBcd = (bcd: number): number => (bcd >> 4) * 10 + (bcd & 0x0f);

/** A DS3231 clock on its own coin cell, so it keeps true time while the box is off. */
export class Ds3231 {
  present = false;
  /** SDA is held low, so every transfer times out. */
  busStuck = false;
  /** So many transfers from now will not be acknowledged. */
  failures = 0;
  /** Keeps its time in the 12-hour form, as another program may have left it. */
  twelveHour = false;
  private offsetMs = 0;
  private pointer = 0;
  private readonly registers = new Uint8Array(REGISTER_COUNT);

  constructor(private readonly agenda: Agenda) {
    this.loseTime();
  }

  /** The time that it keeps, as `2026-06-03T18:00:00.000`. Setting it fits the part. */
  get time(): string {
    return new Date(this.timeMs).toISOString().slice(0, -1);
  }

  set time(time: string) {
    const timeMs = Date.parse(time.replace(/Z?$/, "Z"));
    if (Number.isNaN(timeMs)) throw new RangeError(`${time} is not an ISO 8601 time`);
    this.present = true;
    this.offsetMs = timeMs - this.agenda.nowMs;
    this.oscillatorStopped = false;
  }

  get timeMs(): number {
    return this.agenda.nowMs + this.offsetMs;
  }

  get oscillatorStopped(): boolean {
    return (this.registers[STATUS] & OSCILLATOR_STOPPED) !== 0;
  }

  set oscillatorStopped(stopped: boolean) {
    this.registers[STATUS] &= ~OSCILLATOR_STOPPED;
    if (stopped) this.registers[STATUS] |= OSCILLATOR_STOPPED;
  }

  /** The coin cell has failed: every register is as at first power. */
  loseTime(): void {
    this.offsetMs = Date.UTC(2000, 0, 1) - this.agenda.nowMs;
    this.twelveHour = false;
    this.registers.fill(0);
    this.registers[CONTROL] = 0x1c;
    this.registers[STATUS] = 0x88;
  }

  answer(address: number): "ack" | "nack" | "stuck" {
    if (this.busStuck) return "stuck";
    if (!this.present || address !== ADDRESS) return "nack";
    if (!this.failures) return "ack";
    this.failures--;
    return "nack";
  }

  /** The next `count` registers, wrapping after the last. */
  peek(count: number): Uint8Array {
    this.latchTime();
    const bytes = new Uint8Array(count);
    for (let at = 0; at < count; at++) {
      bytes[at] = this.registers[(this.pointer + at) % REGISTER_COUNT];
    }
    return bytes;
  }

  skip(count: number): void {
    this.pointer = (this.pointer + count) % REGISTER_COUNT;
  }

  /** A register's number, then values for it and those after it. */
  write(bytes: Uint8Array): void {
    this.pointer = bytes[0] % REGISTER_COUNT;
    if (bytes.length < 2) return;
    this.latchTime();
    let fractionMs = this.timeMs % 1000;
    for (const value of bytes.subarray(1)) {
      // Writing the seconds restarts the second. The stop flag can only be cleared.
      if (this.pointer === 0) fractionMs = 0;
      const kept = this.pointer === STATUS && !this.oscillatorStopped ? ~OSCILLATOR_STOPPED : 0xff;
      this.registers[this.pointer] = value & kept;
      this.skip(1);
    }
    this.offsetMs = this.registerTimeMs() + fractionMs - this.agenda.nowMs;
  }

  private latchTime(): void {
    const date = new Date(this.timeMs);
    const hours = date.getUTCHours();
    const years = date.getUTCFullYear() - 2000;
    this.registers.set([
      toBcd(date.getUTCSeconds()),
      toBcd(date.getUTCMinutes()),
      this.twelveHour
        ? TWELVE_HOUR | (hours >= 12 ? AFTERNOON : 0) | toBcd(hours % 12 || 12)
        : toBcd(hours),
      date.getUTCDay() + 1,
      toBcd(date.getUTCDate()),
      toBcd(date.getUTCMonth() + 1) | (years >= 100 ? CENTURY : 0),
      toBcd(years % 100),
    ]);
  }

  private registerTimeMs(): number {
    const [seconds, minutes, hours, , day, month, year] = this.registers.subarray(
      0,
      TIME_REGISTERS,
    );
    this.twelveHour = (hours & TWELVE_HOUR) !== 0;
    return Date.UTC(
      2000 + fromBcd(year) + (month & CENTURY ? 100 : 0),
      fromBcd(month & ~CENTURY) - 1,
      fromBcd(day),
      this.twelveHour
        ? (fromBcd(hours & 0x1f) % 12) + (hours & AFTERNOON ? 12 : 0)
        : fromBcd(hours),
      fromBcd(minutes),
      fromBcd(seconds),
    );
  }
}
