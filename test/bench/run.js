import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";

const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const CLI = inProject("dist/cli.js");
export const examplePath = (name) => inProject(`docs/examples/${name}`);

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "pierhead-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A running program, which is ended with the test. */
export function launch(program, args, options) {
  const child = spawn(program, args, options);
  onTestFinished(() => void child.kill());
  const run = {
    child,
    stdout: "",
    stderr: "",
    ended: once(child, "close").then(([code]) => ({
      code,
      stdout: run.stdout,
      stderr: run.stderr,
    })),
    shows: (text) => expect.poll(() => run.stdout, { timeout: 60_000 }).toMatch(text),
  };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => (run[stream] += text));
  }
  return run;
}

export const pierhead = (args, cwd) => launch(process.execPath, [CLI, ...args], { cwd });

/** A bench that serves its board, with the options that reach it. */
export async function servedBoard(...args) {
  const bench = pierhead(["bench", "--listen", "0", ...args]);
  await bench.shows(/tcp:\S+ /);
  return { bench, port: ["--port", /tcp:\S+/.exec(bench.stdout)[0], "--no-clock"] };
}
