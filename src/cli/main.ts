import { Command } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { register as pursuit } from "./commands/pursuit.ts";
import { register as send } from "./commands/send.ts";
import { register as sequence } from "./commands/sequence.ts";
import { reportFailure } from "./failure.ts";

const program = new Command("pierhead")
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError("Add --help to see the usage.")
  .exitOverride();

send(program);
sequence(program);
pursuit(program);

// `pierhead log | head` closes the pipe once it has enough.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  process.exit(error.code === "EPIPE" ? 0 : reportFailure(error));
});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
