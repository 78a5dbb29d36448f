// Far longer than any line of the protocol: only a device that is not Pierhead gets here.
const LONGEST_LINE = 4096;

// eslint-disable-next-line no-control-regex
const ESCAPE_SEQUENCE = /\x1b\[[0-9;?]*[A-Za-z]/g;

/** Keeps printable ASCII, so that nothing from a board can steer a terminal. */
export function printable(text: string): string {
  return text.replace(ESCAPE_SEQUENCE, "").replace(/[^ -~]/g, "");
}

/** Returns a function that takes text in any chunking and reports each line that is not empty. */
export function splitLines(onLine: (line: string) => void): (text: string) => void {
  let unfinished = "";
  return (text) => {
    const lines = (unfinished + text).split(/[\r\n]/);
    unfinished = lines.pop()!.slice(-LONGEST_LINE);
    for (const line of lines.map((raw) => printable(raw).trim())) {
      if (line) onLine(line);
    }
  };
}
