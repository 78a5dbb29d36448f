/** Prints rows as a Markdown table, padded so that it also reads well in a terminal. */
export function printTable(title, rows) {
  const widths = rows[0].map((_, column) =>
    Math.max(...rows.map((row) => `${row[column]}`.length)),
  );
  const line = (cells) =>
    `| ${cells.map((cell, at) => `${cell}`.padEnd(widths[at])).join(" | ")} |`;
  const rule = line(widths.map((width) => "-".repeat(width)));
  console.log(["", title, "", line(rows[0]), rule, ...rows.slice(1).map(line)].join("\n"));
}

export const ms = (value) => `${value.toFixed(value < 100 ? 1 : 0)} ms`;
export const worst = (values) => values.reduce((a, b) => Math.max(a, b), 0);
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Says whether a budget is met, and makes the run fail if not. */
export function verdict(met) {
  if (!met) process.exitCode = 1;
  return met ? "met" : "MISSED";
}
