// The one place where an error becomes a message and an exit code.

import { CommanderError } from "commander";
import { LinkError } from "../client/errors.ts";

export const EXIT_FAILED = 1;
const EXIT_USAGE = 2;
const EXIT_NO_BOARD = 3;

/** Prints the error and returns the exit code. */
export function reportFailure(error: unknown): number {
  // Commander has already printed its help, version or complaint.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_USAGE;
  console.error(`pierhead: ${withoutControls(describe(error))}`);
  return error instanceof LinkError ? EXIT_NO_BOARD : EXIT_FAILED;
}

function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const isOurBug = error instanceof TypeError || error instanceof ReferenceError;
  return (isOurBug && error.stack) || error.message;
}

/** A message may quote a user's file, which must not steer the terminal. */
function withoutControls(text: string): string {
  return text.replace(/(?!\n)\p{Cc}/gu, "?");
}
