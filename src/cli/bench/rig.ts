// A simulated board on the bench. Its J2 port is the user's console, so the bench asks on J3.

import { randomInt } from "node:crypto";
import { setImmediate as nextTurn } from "node:timers/promises";
import { Client } from "../../client/client.ts";
import { listSequences, loadSequence, type Sequence, useSequence } from "../../client/sequence.ts";
import { nameFromFile } from "../../sheets/limits.ts";
import { VirtualDK } from "../../sim/dk.ts";
import { Transcript } from "./transcript.ts";

const STEP_MS = 10;
const BOOT_MS = 1000;

export class Rig {
  readonly dk: VirtualDK;
  readonly client: Client;
  readonly transcript = new Transcript();

  constructor(firmware: string) {
    this.dk = new VirtualDK({ firmware, seed: randomInt(2 ** 32) });
    this.client = new Client(this.dk.port("USB"));
    this.dk.port("Serial1").onData((text) => this.transcript.write(text));
    this.dk.powerOn();
    this.dk.advance(BOOT_MS);
  }

  /** Loads a sequence and chooses it, as on a real board. */
  async rehearse(sequence: Sequence): Promise<void> {
    const taken = await this.runUntil(listSequences(this.client));
    const clashes = taken.some(({ name }) => name === sequence.name);
    const name = clashes ? nameFromFile(`my-${sequence.name}`) : sequence.name;
    await this.runUntil(loadSequence(this.client, { ...sequence, name }));
    await this.runUntil(useSequence(this.client, name));
  }

  /** Lets the board run, as fast as it can, until it has answered. */
  async runUntil<Answer>(answer: Promise<Answer>): Promise<Answer> {
    let settled = false;
    const settle = (): boolean => (settled = true);
    answer.then(settle, settle);
    while (!settled) {
      this.dk.advance(STEP_MS);
      await nextTurn();
    }
    return answer;
  }
}
