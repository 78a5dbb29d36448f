import { writeFileSync } from "node:fs";
import { checkNoFaults } from "./box.js";
import { INSTRUCTIONS_PER_MS } from "./meter.js";
import { median, ms, printTable, verdict, worst } from "./report.js";
import { Stopwatch } from "./stopwatch.js";
import { LEGS, Officer } from "./tour.js";

const BUDGET_MS = { boot: 1000, deadline: 2, press: 5, contact: 20, callback: 50 };
const LONGEST_SHOWN = 8;

const lengthOf = ({ fromMs, toMs }) => toMs - fromMs;
const erases = ({ steps }) => steps.some(({ name }) => name === "erasePage");

/** Estimates the firmware's times on the chip, over the named legs of the tour. */
export function reportTiming(flashImage, legs, callbacksFile) {
  const box = new Stopwatch(flashImage);
  const officer = new Officer(box);
  box.dk.powerOn();
  officer.wait(box.callbacks[0].toMs / 1000 + 3, "after boot");
  for (const leg of legs) LEGS[leg](officer);
  officer.type("seq use alpha");
  checkNoFaults(box.dk);
  box.dk.powerOff();
  const again = new Stopwatch(box.dk.flash.exportImage());
  again.dk.powerOn();
  again.dk.powerOff();

  const [boot, ...callbacks] = box.callbacks;
  const timed = box.writes
    .filter((write) => !officer.answers.has(write) && write.callback.deadlineMs !== undefined)
    .map(({ atMs, callback, flash }) => {
      const other = box.runningAt(callback.deadlineMs);
      return { lateMs: atMs - callback.deadlineMs, other, doing: callback.doing, flash };
    });
  const late = timed.filter(({ flash }) => !flash);
  const [free, busy] = [false, true].map((isBusy) =>
    officer.presses.filter(({ edgeMs }) => box.isBusyAt(edgeMs) === isBusy),
  );
  const contactMs = ({ write, edgeMs }) => write.atMs - edgeMs;
  const row = (figure, values, budgetMs) => [
    figure,
    values.length,
    ms(median(values) ?? 0),
    ms(worst(values)),
    budgetMs ? `${budgetMs} ms: ${verdict(worst(values) <= budgetMs)}` : "",
  ];
  const isFlood = ({ doing }) => doing.startsWith("flood");
  const lateness = (writes) => writes.map(({ lateMs }) => lateMs);
  const rows = [
    row("Boot to ready, full journal", [lengthOf(boot)], BUDGET_MS.boot),
    row("The same, 64 own signals in use", [lengthOf(again.callbacks[0])], BUDGET_MS.boot),
    row("Deadline to pin write", lateness(late.filter((w) => !isFlood(w))), BUDGET_MS.deadline),
    row("The same in a console flood", lateness(late.filter(isFlood)), BUDGET_MS.deadline),
    row("The same for a flashing light", lateness(timed.filter(({ flash }) => flash))),
    ...["Start", "Stop", "Horn", "Recall"].map((name) => {
      const presses = free.filter((press) => press.name === name);
      const values = presses.map((press) => press.write.atMs - press.acceptedMs);
      return row(`Accepted ${name} to pin write`, values, BUDGET_MS.press);
    }),
    row("Contact to pin write", free.map(contactMs), BUDGET_MS.contact),
    row("The same behind another callback", busy.map(contactMs)),
    row("Callback", callbacks.filter((c) => !erases(c)).map(lengthOf), BUDGET_MS.callback),
    row("Callback that erases a page", callbacks.filter(erases).map(lengthOf)),
  ];
  printTable(`Estimated times: real interpreter, ${INSTRUCTIONS_PER_MS} instructions to 1 ms`, [
    ["Figure", "Count", "Median", "Worst", "Budget"],
    ...rows.filter(([, count]) => count),
  ]);
  printSpans(late);
  printLongest(callbacks);
  if (callbacksFile) writeFileSync(callbacksFile, box.callbacks.map(describe).join(""));
}

function printSpans(late) {
  const spanning = late.map(({ other }) => other).filter(Boolean);
  const kinds = [...new Set(spanning.map(({ kind }) => kind))];
  console.log(`\nOf ${late.length} signal edges, ${spanning.length} fell inside another callback.`);
  for (const kind of kinds) {
    const some = spanning.filter((callback) => callback.kind === kind);
    const during = [...new Set(some.map(({ doing }) => doing))].join(", ");
    console.log(
      `  ${some.length} in ${kind}, of up to ${ms(worst(some.map(lengthOf)))}: ${during}`,
    );
  }
}

function printLongest(callbacks) {
  const longest = new Map();
  for (const callback of callbacks.toSorted((a, b) => lengthOf(b) - lengthOf(a))) {
    const key = callback.doing.split(" ").slice(0, 2).join(" ");
    if (!longest.has(key) && !erases(callback)) longest.set(key, callback);
  }
  printTable("The longest callback of each activity", [
    ["During", "Kind", "Length", "Of which script"],
    ...[...longest.values()]
      .slice(0, LONGEST_SHOWN)
      .map((c) => [c.doing.slice(0, 40), c.kind, ms(lengthOf(c)), ms(c.scriptMs)]),
  ]);
}

/** Its length first, for `sort -n`; then the script's time before each call to the board. */
function describe(callback) {
  const { fromMs, kind, doing, steps } = callback;
  const calls = steps.map((step) => `${step.ms.toFixed(1)} ${step.name}`).join(", ");
  return `${lengthOf(callback).toFixed(1)}\t${fromMs.toFixed(1)}\t${kind}\t${doing}\t${calls}\n`;
}
