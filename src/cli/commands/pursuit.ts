import { existsSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { type Command, InvalidArgumentError } from "commander";
import { formatDuration, HOUR_S, readDuration, secondsOnClock } from "../../sheets/duration.ts";
import { readFleetSheet } from "../../sheets/fleet-sheet.ts";
import { planPursuit, type Pursuit } from "../../sheets/pursuit.ts";
import { writeSequenceSheet } from "../../sheets/sequence-sheet.ts";
import { drawLights } from "../draw/signals.ts";
import { asOption, fileError, printNotes, readSheetFile } from "../sheet-file.ts";
import { alignColumns } from "../table.ts";

const DAY_S = 24 * HOUR_S;

interface Options {
  duration: number;
  round?: number;
  at?: number;
  output?: string;
  encoding?: string;
}

export function register(program: Command): void {
  const duration = asOption(readDuration);
  program
    .command("pursuit")
    .description("work out a pursuit race's starts, and write them as a sequence")
    .argument("<fleet>", "CSV table with the headings Class and PN")
    .requiredOption("--duration <time>", "how long the slowest class sails: 60m, 1h45m", duration)
    .option("--round <time>", "round each start to the nearest 30s, 1m... (default: 1s)", duration)
    .option("--at <hh:mm>", "time of the first start, to show times of day", readTimeOfDay)
    .option("-o, --output <file>", "the sequence to write (default: a new pursuit.csv)")
    .option("--encoding <name>", "code page of a file that is not Unicode (default: windows-1252)")
    .action(pursuit);
}

async function pursuit(fleetFile: string, options: Options): Promise<void> {
  const fleet = await readSheetFile(fleetFile, (bytes) => readFleetSheet(bytes, options.encoding));
  const plan = planPursuit(fleet.classes, { durationS: options.duration, roundS: options.round });
  const sheet = writeSequenceSheet(plan.sequence);
  const file = options.output ?? unusedFile(sheet);
  if (existsSync(file) && realpathSync(file) === realpathSync(fleetFile)) {
    throw new Error(`${file} is the fleet itself; give --output another name`);
  }
  try {
    writeFileSync(file, sheet);
  } catch (cause) {
    throw fileError(file, cause);
  }
  console.log(startTable(plan, options).join("\n"));
  console.log(`\nWrote ${file}. Put it on the board with "pierhead sequence load".`);
  printNotes([...fleet.notes, ...plan.notes]);
}

function startTable({ starts }: Pursuit, { duration, at }: Options): string[] {
  const when = (atS: number): string[] => [
    formatDuration(atS),
    ...(at === undefined ? [] : [formatTimeOfDay(at + atS)]),
  ];
  const rows = starts.flatMap(({ atS, classes, lights }, index) =>
    classes.map(({ name, pn }) => [
      `${index + 1}`,
      ...when(atS),
      drawLights(lights),
      `${pn}`,
      name,
    ]),
  );
  return alignColumns([
    ["Start", "After", ...(at === undefined ? [] : ["Time"]), "Lights", "PN", "Class"],
    ...rows,
    ["Finish", ...when(duration), drawLights("000"), "", ""],
  ]);
}

// An earlier pursuit.csv may have been edited by hand, so it is never replaced unasked.
function unusedFile(sheet: string): string {
  for (let count = 1; ; count++) {
    const file = count === 1 ? "pursuit.csv" : `pursuit-${count}.csv`;
    if (!existsSync(file) || readFileSync(file, "utf8") === sheet) return file;
  }
}

function readTimeOfDay(text: string): number {
  const seconds = secondsOnClock(/:.*:/.test(text) ? text : `${text}:00`) ?? DAY_S;
  if (text.includes(":") && seconds < DAY_S) return seconds;
  throw new InvalidArgumentError("Write a time of day on the 24-hour clock, such as 14:00.");
}

function formatTimeOfDay(seconds: number): string {
  return new Date(seconds * 1000).toISOString().slice(11, 19);
}
