import type { Command } from "commander";
import { readFirmware } from "../assets.ts";
import { type BoardOptions, boardOptions, withLink } from "../connect.ts";
import { flash, type FlashOptions } from "../flash/flash.ts";
import { BOARD_NAME } from "../flash/survey.ts";
import { progressBar, withProgress } from "../progress.ts";

export function register(program: Command): void {
  boardOptions(program.command("flash"))
    .description("put the firmware on the DK and prove that it runs")
    .option("--race-over", "go ahead although a race clock is running")
    .option("--erase-storage", "delete other files in Storage (settings and log are kept)")
    .option("--board <name>", "the board name that Espruino must report", BOARD_NAME)
    .action(run);
}

async function run(options: BoardOptions & FlashOptions): Promise<void> {
  const firmware = readFirmware();
  const startMs = performance.now();
  await withLink(options, (link) =>
    withProgress((show) =>
      flash(link, firmware, options, {
        progress: (fraction) => show(progressBar(fraction)),
        step(text) {
          show("");
          console.log(text);
        },
      }),
    ),
  );
  console.log(`Done in ${((performance.now() - startMs) / 1000).toFixed(1)} s`);
}
