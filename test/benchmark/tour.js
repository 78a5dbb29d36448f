import { INPUT_PINS } from "../../src/sim/wiring.ts";
import { longSequence } from "./box.js";

const DEBOUNCE_MS = 15;
const BYTES_PER_SECOND = 11_520;

/** Works the box as an officer would, and notes which pin writes were its direct answers. */
export class Officer {
  /** `{ name, edgeMs, acceptedMs, write }` */
  presses = [];
  /** Writes that a press or a command caused at once, which had no deadline. */
  answers = new Set();

  constructor(stopwatch) {
    this.box = stopwatch;
  }

  wait(seconds, doing = this.box.doing) {
    this.box.doing = doing;
    this.box.dk.advance(seconds * 1000);
  }

  type(...commands) {
    for (const command of commands) {
      this.box.doing = command;
      this.#answered(() => this.box.terminal.ask(command));
      this.wait(0.3);
    }
  }

  /** Moves a switch, and times the pin write that must follow. */
  timed(name, input, high = true) {
    const { dk, writes } = this.box;
    const [edgeMs, count] = [dk.nowMs, writes.length];
    this.box.doing = `${name} pressed`;
    dk.setInput(INPUT_PINS[input], high);
    if (!dk.advance(500, () => writes.length > count)) throw new Error(`${name} did nothing`);
    this.answers.add(writes[count]);
    this.presses.push({ name, edgeMs, acceptedMs: edgeMs + DEBOUNCE_MS, write: writes[count] });
  }

  /** Lets the callbacks that are due run out, so that a press finds the processor asleep. */
  awaitCalm() {
    const { dk, callbacks } = this.box;
    while (callbacks.at(-1).toMs > dk.nowMs || dk.cpu.nextTurnMs < dk.nowMs + 1) dk.advance(5);
  }

  tap(name, input, busy = false) {
    if (busy) {
      this.box.terminal.type(["settings"]);
      this.wait(0.06);
    } else this.awaitCalm();
    this.timed(name, input);
    this.wait(0.1);
    this.set(input, false);
  }

  set(input, high, seconds = 0.1) {
    this.box.dk.setInput(INPUT_PINS[input], high);
    this.#answered(() => this.wait(seconds));
  }

  flood(text, seconds) {
    const count = Math.ceil((seconds * BYTES_PER_SECOND) / text.length);
    this.box.terminal.port.write(text.repeat(count));
    this.wait(seconds, `flood of ${JSON.stringify(text)}`);
  }

  /** Ends whatever a flood has left the console doing. */
  calm() {
    this.wait(3);
    this.box.terminal.port.write("\x03\r");
    this.wait(3);
  }

  #answered(action) {
    const count = this.box.writes.length;
    action();
    for (const write of this.box.writes.slice(count)) this.answers.add(write);
  }
}

/** Each leg begins and ends idle. */
export const LEGS = {
  presses(officer) {
    for (const sequence of ["westray", "sprint", "alpha"]) {
      officer.type(`seq use ${sequence}`);
      officer.tap("Start", sequence === "westray" ? "start" : "remote-start");
      officer.wait(0.3);
      officer.tap("Stop", "stop");
      officer.wait(2);
    }
    officer.tap("Start", "remote-start", true);
    officer.wait(0.2);
    officer.tap("Stop", "stop", true);
    officer.wait(2);
    officer.type("seq use sprint", "start");
    officer.wait(14, "a short sequence");
    officer.tap("Horn", "horn");
    officer.wait(1.7);
    officer.set("recall", true);
    officer.awaitCalm();
    officer.timed("Recall", "recall", false);
    officer.wait(2.3, "individual recall");
    officer.set("recall", true, 1.3);
    officer.set("recall", false);
    officer.wait(4, "general recall");
    officer.tap("Start", "start");
    officer.wait(0.2);
    officer.tap("Stop", "stop");
    officer.wait(2);
  },

  commands(officer) {
    officer.type(
      "help",
      "version",
      "status",
      "stats",
      "settings",
      "seq",
      "nonsense",
      "x".repeat(120),
    );
    officer.type("light all on", "1", "light all off", "horn 50", "test");
    officer.wait(4);
    officer.type("time", "time 2026-06-03T18:30:00", "set cancel-gap 100", "set battery-low 12");
    officer.type("seq use rule26", "start at 18:40", "status", "stop", "postpone");
    officer.wait(3);
    officer.type("abandon");
    officer.wait(5);
    officer.type("seq use sprint", "set starts 2", "set gap 120", "start");
    officer.wait(13);
    officer.type("status", "finish GBR 1234", "recall", "recall clear", "shorten");
    officer.wait(4);
    officer.type("recall general");
    officer.wait(3);
    officer.type("stop", "set starts 1", "log", "log 60");
  },

  gestures(officer) {
    officer.box.doing = "choosing by buttons";
    officer.set("stop", true);
    for (const seconds of [0.2, 1.5]) {
      officer.set("recall", true, seconds);
      officer.set("recall", false, 1);
    }
    officer.wait(11, "a stuck input");
    officer.set("stop", false);
    officer.box.dk.battery.volts = 11;
    officer.box.dk.rtc.failures = 2;
    officer.wait(75, "a flat battery and a failing clock");
    officer.type("set starts 1");
  },

  sequences(officer) {
    officer.type("seq use westray", "seq delete charlie", ...longSequence("charlie"));
    officer.type("seq show charlie", "seq use charlie", "start");
    officer.wait(140, "64 signals");
  },

  club(officer) {
    officer.type("seq use westray");
    officer.tap("Start", "start");
    officer.wait(62, "the club start");
    officer.tap("Stop", "stop");
    officer.wait(2);
  },

  flood(officer) {
    officer.type("seq use alpha", "start");
    officer.wait(9);
    for (const text of ["status\r", "log\r", "x"]) officer.flood(text, 2.5);
    officer.calm();
    officer.type("stop");
    officer.wait(1);
  },
};
