// Flashing over a line whose two ends can disagree about the rate, as a real UART's can.

import { describe, expect, test } from "vitest";
import { readFirmware } from "../../src/cli/assets.ts";
import { bootDK, flashOver, perform } from "./support.js";

const FULL_SIZE = 32 * 1024;
const firmware = readFirmware();

describe.concurrent("flashing", () => {
  test("finds the stock REPL at 9600, and reports progress to the end", async (context) => {
    const { dk, storage } = bootDK({ files: {} });
    const steps = await flashOver(context, dk, firmware);
    expect(steps[0]).toBe("Found Espruino's REPL, at 9600 baud, on Serial1");
    const progress = steps.filter((step) => typeof step === "number");
    expect(progress.length).toBeGreaterThan(10);
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(progress.at(-1)).toBe(1);
    expect(storage.files.get(".bootcde") === firmware).toBe(true);
  });

  test("upgrades 32 KiB over 32 KiB, on a slow chip, with no overrun", async (context) => {
    const [older, newer] = [" ", "\n"].map((filler) => firmware.padEnd(FULL_SIZE, filler));
    const { dk, storage } = bootDK({
      files: { ".bootcde": older },
      cost: { perCharacterMs: 0.25 },
    });
    let overrun = false;
    dk.cpu.callbacks.add(() => (overrun ||= dk.chip.queue.overflowed));
    const steps = await flashOver(context, dk, newer);
    expect(steps.filter((step) => /^Uploading/.test(step))).toEqual(["Uploading 32768 bytes"]);
    expect(storage.files.get(".bootcde") === newer).toBe(true);
    expect(overrun).toBe(false);
  });

  test("works through J3", async (context) => {
    const { dk, storage } = bootDK({ files: { ".bootcde": `${firmware}// older` } });
    await flashOver(context, dk, firmware, { portName: "USB" });
    expect(storage.files.get(".bootcde") === firmware).toBe(true);
  });

  test("leaves a race alone even when the board's answers do not get through", async (context) => {
    const { dk } = bootDK();
    await perform(dk, "seq use 10-5-0", "start", 20);
    const changes = dk.trace.length;
    const deaf = { link: { onData: () => () => {} } };
    await expect(flashOver(context, dk, firmware, deaf)).rejects.toThrow("neither Pierhead nor");
    expect(dk.trace.length).toBe(changes);
    expect(dk.outputs.lights).toBe("100");
    expect(dk.cpu.console.device).toBe(null);
  });
});
