import { readFileSync, readdirSync } from "node:fs";
import { expect, test, vi } from "vitest";

const docs = new URL("../../docs/", import.meta.url);
const read = (path) => readFileSync(new URL(path, docs), "utf8");

// The GPIO numbers behind Espruino's names for the DK's own buttons and LEDs.
const ON_BOARD = { BTN1: 11, BTN2: 12, BTN3: 24, BTN4: 25, LED1: 13, LED2: 14, LED3: 15, LED4: 16 };

for (let gpio = 0; gpio < 48; gpio++) vi.stubGlobal(`D${gpio}`, `D${gpio}`);
for (const name of Object.keys(ON_BOARD)) vi.stubGlobal(name, name);
const board = await import("../../boards/nrf52840dk.ts");

const pins = Object.entries(board).filter(([name]) => name.endsWith("_PIN"));
const isStandIn = ([name]) => /^DK_|_MIRROR_/.test(name);
const signalPins = pins.filter((pin) => !isStandIn(pin));

function printedName(pin) {
  const gpio = ON_BOARD[pin] ?? Number(pin.slice(1));
  return `P${gpio >> 5}.${String(gpio & 31).padStart(2, "0")}`;
}

const rows = read("hardware.md")
  .match(/^\|[^|]+\| P\d\.\d\d \|.*/gm)
  .map((line) => {
    const [, signal, printed, pin, , level, standIn] = line.split("|").map((cell) => cell.trim());
    return {
      name: `${signal.toUpperCase().replaceAll(" ", "_")}_PIN`,
      printed,
      pin,
      level,
      standIn,
    };
  });

test("the guide's table holds every pin of the board, and no other", () => {
  expect(rows.map(({ name, pin, printed }) => [name, pin, printed]).sort()).toEqual(
    signalPins.map(([name, pin]) => [name, pin, printedName(pin)]).sort(),
  );
});

test("the guide names the LEDs and buttons that stand in", () => {
  const inGuide = rows.filter(({ standIn }) => standIn in ON_BOARD);
  const onBoard = pins.filter(isStandIn);
  expect(inGuide.map(({ name, standIn }) => [name, standIn]).sort()).toEqual(
    onBoard.map(([name, pin]) => [name.replace(/^DK_|_MIRROR/, ""), pin]).sort(),
  );
});

test("the guide gives the battery divider's ratio", () => {
  const { level } = rows.find(({ name }) => name === "BATTERY_PIN");
  expect(level).toBe(`battery volts / ${board.BATTERY_DIVIDER}`);
});

test("the drawings label every wired pin as the board does", () => {
  const labels = readdirSync(new URL("images", docs))
    .filter((file) => file.startsWith("wiring-"))
    .flatMap((file) => [...read(`images/${file}`).matchAll(/data-pin="(\w+)">([^<]*)</g)]);
  const wired = signalPins.filter(([name]) => name !== "UART_TX_PIN");
  expect(labels.map(([, name, label]) => [name, label]).sort()).toEqual(
    wired.map(([name, pin]) => [name, printedName(pin)]).sort(),
  );
});
