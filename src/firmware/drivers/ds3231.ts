// Owns the I2C bus and the DS3231 on it. Registers 0 to 6 are the seconds, minutes, hours, weekday,
// day, month and year, in BCD. A missing chip makes Espruino throw.
import { CLOCK_SCL_PIN, CLOCK_SDA_PIN } from "../../../boards/nrf52840dk.ts";

const ADDRESS = 0x68;
const CONTROL = 0x0e;
/** The power-on value, in which the oscillator runs on the coin cell too. */
const CONTROL_DEFAULT = 0x1c;
const STATUS = 0x0f;
const OSCILLATOR_STOPPED = 0x80;

let opened = false;

function open(): void {
  opened = true;
  // With a mode set by hand, reading a pin leaves it with the bus.
  pinMode(CLOCK_SCL_PIN, "input_pullup");
  pinMode(CLOCK_SDA_PIN, "input_pullup");
  I2C1.setup({ scl: CLOCK_SCL_PIN, sda: CLOCK_SDA_PIN, bitrate: 100_000 });
}

function send(bytes: number | number[]): void {
  if (!opened) open();
  // A transfer waits for a line that is held low, and a signal would wait with it.
  if (!digitalRead(CLOCK_SCL_PIN) || !digitalRead(CLOCK_SDA_PIN)) throw "bus is stuck";
  I2C1.writeTo(ADDRESS, bytes);
}

/** The time as ISO 8601 text, or "" if the oscillator has stopped since it was set. */
export function readRtc(): string {
  send(0);
  const registers = I2C1.readFrom(ADDRESS, STATUS + 1);
  // BCD in hexadecimal is decimal; the leading 1 keeps the zeros.
  const date = (0x1000000 | (registers[6] << 16) | (registers[5] << 8) | registers[4]).toString(16);
  const time = (0x1000000 | (registers[2] << 16) | (registers[1] << 8) | registers[0]).toString(16);
  if (registers[STATUS] & OSCILLATOR_STOPPED) return "";
  return "20" + pairs(date, "-") + "T" + pairs(time, ":");
}

function pairs(digits: string, between: string): string {
  return digits.substr(1, 2) + between + digits.substr(3, 2) + between + digits.substr(5);
}

/** Writing the seconds begins a new second. */
export function writeRtc(iso: string): void {
  const bcd = (at: number): number => parseInt(iso.substr(at, 2), 16);
  send([0, bcd(17), bcd(14), bcd(11), 1, bcd(8), bcd(5), bcd(2)]);
  send([CONTROL, CONTROL_DEFAULT, 0]);
}
