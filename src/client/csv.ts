import Papa from "papaparse";

/** CSV in which text that would be a spreadsheet formula stays text. */
export function toCsv(rows: (string | number)[][]): string {
  return `${Papa.unparse(rows, { escapeFormulae: /^\s*[=+\-@]|^[\t\r]/, newline: "\r\n" })}\r\n`;
}
