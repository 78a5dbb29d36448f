// Gets from whatever state a board is in to Espruino's REPL.

import { setTimeout as sleep } from "node:timers/promises";
import boardData from "../../../boards/nrf52840dk.json" with { type: "json" };
import { type Client, CTRL_C } from "../../client/client.ts";
import { LinkError } from "../../client/errors.ts";
import { pierheadAnswers, withClient } from "../connect.ts";
import { type Link, PIERHEAD_BAUD } from "../link/link.ts";
import { replAnswers, typeLine } from "./repl.ts";

const STOCK_BAUD = Number(boardData.info.default_console_baudrate);
const PROBE_MS = 800;
// After a cut upload Espruino is deaf for 5 s, waiting for the rest of a packet.
const SEARCH_MS = 8000;
// For a short line to cross at 9600 baud, or for Pierhead to let go of the port after its `ok`.
const SETTLE_MS = 300;

export interface Found {
  wasPierhead: boolean;
  description: string;
}

/**
 * Pierhead is asked first, at its own rate. So a running race hears nothing but `version` and
 * `status`: code and other rates are tried only on a board that has not answered.
 */
export async function reachRepl(link: Link, raceOver: boolean): Promise<Found> {
  const giveUpAt = Date.now() + SEARCH_MS;
  do {
    await link.setBaud?.(PIERHEAD_BAUD);
    if (await withClient(link, (client) => leavePierhead(client, raceOver))) {
      return { wasPierhead: true, description: "Pierhead, idle" };
    }
    if (await replAnswers(link, PROBE_MS)) {
      return { wasPierhead: false, description: "Espruino's REPL" };
    }
    if (await stockReplAnswers(link)) {
      return { wasPierhead: false, description: `Espruino's REPL, at ${STOCK_BAUD} baud` };
    }
  } while (Date.now() < giveUpAt);
  throw new LinkError(
    `neither Pierhead nor Espruino answers on ${link.address}.\n` +
      "Hold BTN1 while you switch the DK on, let go, and flash again.\n" +
      "A new DK needs Espruino first: see docs/hardware.md.",
  );
}

/** The stock rate would take over half a minute for the firmware. */
export async function raiseBaud(link: Link): Promise<void> {
  const { default_console_rx: rx, default_console_tx: tx } = boardData.info;
  typeLine(link, `Serial1.setup(${PIERHEAD_BAUD},{rx:${rx},tx:${tx}})`);
  await sleep(SETTLE_MS);
  await link.setBaud?.(PIERHEAD_BAUD);
  if ((await replAnswers(link, PROBE_MS)) || (await replAnswers(link, 4 * PROBE_MS))) return;
  const advice = link.setBaud ? "Switch the DK off and on" : "Set the serial bridge to that rate";
  throw new LinkError(
    `the board went silent on changing to ${PIERHEAD_BAUD} baud.\n${advice}, and flash again.`,
  );
}

/** False if Pierhead is not running. */
async function leavePierhead(client: Client, raceOver: boolean): Promise<boolean> {
  if (!(await pierheadAnswers(client, PROBE_MS))) return false;
  const { state, race, clock = "-" } = await client.status();
  if (state !== "idle") {
    throw new Error(
      `the box is in use (state=${state}), so it was left alone.\n` +
        'Flash it after the race, or end the sequence with "pierhead send stop".',
    );
  }
  if (clock !== "-" && !raceOver) {
    throw new Error(
      `the clock of race ${race} is running, so the box was left alone.\n` +
        "If every boat has finished, add --race-over.",
    );
  }
  await client.demand("repl");
  await sleep(SETTLE_MS);
  return true;
}

async function stockReplAnswers(link: Link): Promise<boolean> {
  if (!link.setBaud) return false;
  await link.setBaud(STOCK_BAUD);
  // Breaks into a program that is stuck in a loop.
  link.write(CTRL_C);
  await sleep(SETTLE_MS);
  return replAnswers(link, PROBE_MS);
}
