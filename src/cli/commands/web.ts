import { spawn } from "node:child_process";
import { createServer } from "node:http";
import type { Command } from "commander";
import { tcpPort } from "../arguments.ts";
import { webFolder } from "../assets.ts";
import { listenOnLoopback } from "../loopback.ts";
import { pageFiles } from "../page-files.ts";

// A browser keeps the finishes by address, so a busy port is an error: another would hide them.
const USUAL_PORT = 8026;
const OPENERS: Record<string, string> = { darwin: "open", win32: "explorer" };

export function register(program: Command): void {
  program
    .command("web")
    .description("open the page to rehearse on, or to run the real box from")
    .option("-p, --port <number>", "serve it on this loopback port", tcpPort, USUAL_PORT)
    .option("--no-open", "only print its address")
    .action(serve);
}

async function serve({ port, open }: { port: number; open: boolean }): Promise<void> {
  const server = createServer(pageFiles(webFolder()));
  const url = `http://${await listenOnLoopback(server, port)}/`;
  console.log(`Pierhead's page is at ${url} (Ctrl-C stops serving it)`);
  if (open && process.stdout.isTTY) openInBrowser(url);
}

function openInBrowser(url: string): void {
  spawn(OPENERS[process.platform] ?? "xdg-open", [url], { stdio: "ignore", detached: true })
    .on("error", () => console.log("Open that address in a browser."))
    .unref();
}
