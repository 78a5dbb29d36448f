import { INPUT_PINS } from "../../../src/sim/wiring.ts";
import { durationMs } from "./parse.js";

const PRESS_MS = 100;
/** When a bouncing contact changes, after it first touches or first parts. */
export const BOUNCES_MS = [0, 0.4, 1.1, 1.5, 2.8, 3.1, 5];
/** A press counts only after 10 ms, and acts within 20 ms of the contact settling. */
const ACTS_MS = [10, 20];
const BYTE_MS = 10_000 / 115_200;
/** How long a command may take to act, once it has arrived. */
const COMMAND_MS = 50;
const WATCHDOG_MS = 3000;

function pinOf(input) {
  if (Object.hasOwn(INPUT_PINS, input)) return INPUT_PINS[input];
  throw new Error(`no input "${input}"; there are ${Object.keys(INPUT_PINS).join(", ")}`);
}

const lengthOf = (text) => (text ? durationMs(text) : PRESS_MS);
const portOf = (usb) => (usb ? "USB" : "Serial1");
const unquote = (text) => JSON.parse(text.replace(/\\x/g, "\\u00"));
const typingMs = (text) => [0, (text.length + 1) * BYTE_MS + COMMAND_MS];

/** `perform(run, step)` is done at the line's time; its effects come within `windowMs` of then. */
const action = (perform, windowMs = [0, 0]) => ({ perform, windowMs });
const onBoard = (change, windowMs) => action(({ dk }) => change(dk), windowMs);
const onClock = (members) => onBoard(({ rtc }) => Object.assign(rtc, members));

function press(_, input, length) {
  const [pin, ms] = [pinOf(input), lengthOf(length)];
  return onBoard((dk) => dk.press(pin, ms), ACTS_MS);
}

function setInput(_, verb, input) {
  const pin = pinOf(input);
  const windowMs = verb === "hold" ? ACTS_MS : [0, ACTS_MS[1]];
  return onBoard((dk) => dk.setInput(pin, verb === "hold"), windowMs);
}

function bounce(_, input, length) {
  const [pin, ms] = [pinOf(input), lengthOf(length)];
  return onBoard(
    (dk) =>
      BOUNCES_MS.forEach((afterMs, count) => {
        dk.at(dk.nowMs + afterMs, () => dk.setInput(pin, count % 2 === 0));
        dk.at(dk.nowMs + ms + afterMs, () => dk.setInput(pin, count % 2 === 1));
      }),
    [ACTS_MS[0], BOUNCES_MS.at(-1) + ACTS_MS[1]],
  );
}

function spikes(_, input, ...lengths) {
  const pin = pinOf(input);
  const [widthMs, everyMs, forMs] = lengths.map(durationMs);
  return onBoard((dk) => {
    for (let ms = 0; ms < forMs; ms += everyMs) dk.at(dk.nowMs + ms, () => dk.press(pin, widthMs));
  });
}

const type = (_, usb, text) =>
  action(
    (run, step) => (step.replies = run.terminal(portOf(usb)).type(text.split(/; */))),
    typingMs(text),
  );

function send(_, usb, quoted) {
  const text = unquote(quoted);
  return action((run) => run.terminal(portOf(usb)).port.write(text), typingMs(text));
}

function flood(_, usb, quoted, length) {
  const text = unquote(quoted);
  const all = text.repeat(Math.ceil(durationMs(length) / BYTE_MS / text.length));
  return action((run) => {
    const { port } = run.terminal(portOf(usb));
    // At the UART's rate on USB too, so that the flood lasts as long on both.
    for (let at = 0; at < all.length; at += 64) {
      run.dk.at(run.dk.nowMs + at * BYTE_MS, () => port.write(all.slice(at, at + 64)));
    }
  });
}

function setUsb(_, verb) {
  return action((run) => {
    run.terminal("USB");
    run.dk.usbHost = { opens: "reading", reads: "reading", stalls: "stalled", closes: "closed" }[
      verb
    ];
  });
}

function inject(_, fault, later) {
  return action(
    (run) => {
      if (fault === "hang") run.hangs++;
      run.dk.inject(fault, later ? "next callback" : "now");
    },
    [0, fault === "hang" ? WATCHDOG_MS : 0],
  );
}

/** What a line may do. */
export const ACTIONS = [
  [/press (\S+)(?: for (\S+))?/, press],
  [/(hold|release) (\S+)/, setInput],
  [/bounce (\S+)(?: for (\S+))?/, bounce],
  [/spikes on (\S+) of (\S+) every (\S+) for (\S+)/, spikes],
  [/(usb )?type (.*)/, type],
  [/(usb )?send (".*")/, send],
  [/(usb )?flood (".*") for (\S+)/, flood],
  [/usb (opens|reads|stalls|closes)/, setUsb],
  [/power on/, () => onBoard((dk) => dk.powerOn())],
  [/power off/, () => onBoard((dk) => dk.powerOff())],
  [/power fails at flash write (\d+)/, (_, n) => onBoard((dk) => dk.flash.cutPowerAt(Number(n)))],
  [/flash fails to (erase|write)/, (_, wear) => onBoard((dk) => dk.flash.wearOut(wear))],
  [/(exception|hang)( in the next callback)?/, inject],
  [/battery ([\d.]+)/, (_, volts) => onBoard((dk) => (dk.battery.volts = Number(volts)))],
  [/battery unwired/, () => onBoard((dk) => (dk.battery.volts = undefined))],
  [/clock (\d{4}-\S+)/, (_, time) => onClock({ time })],
  [/clock (absent|present)/, (_, state) => onClock({ present: state === "present" })],
  [/clock stopped/, () => onClock({ present: true, oscillatorStopped: true })],
  [/clock bus (stuck|free)/, (_, state) => onClock({ busStuck: state === "stuck" })],
  [/clock fails (\d+) times/, (_, count) => onClock({ failures: Number(count) })],
  [/end|/, () => action(() => {})],
];

/** What `given` may say, besides any action. Each gives options for the run. */
export const OPTIONS = [
  [/seed (\d+)/, (_, seed) => ({ seed: Number(seed) })],
  [/ppm (-?\d+)/, (_, ppm) => ({ ppm: Number(ppm) })],
  [/(\d+) free flash pages/, (_, pages) => ({ freeFlashPages: Number(pages) })],
  [/callbacks take (\S+)/, (_, length) => ({ cost: { afterMs: durationMs(length) } })],
  [/tolerance (\S+)/, (_, length) => ({ toleranceMs: durationMs(length) })],
  [/the buzzer is checked/, () => ({ checkBuzzer: true })],
  [/a watchdog reset is allowed/, () => ({ allowReset: true })],
];
