const UNSIGNED = String.raw`\d+(?:\.\d+)?ms|(?:\d+:){0,2}\d+(?:\.\d+)?s?`;
const DURATION = new RegExp(`^(?:${UNSIGNED})$`);
const TIME = new RegExp(`^([a-z][a-z0-9]*)?((?:[+-]?(?:${UNSIGNED}))(?:[+-](?:${UNSIGNED}))*)?$`);

/** `30ms`, `1.5` or `1.5s`, `4:00`, `1:00:00`. */
export function durationMs(text) {
  if (!DURATION.test(text)) throw new Error(`"${text}" is not a length of time`);
  if (text.endsWith("ms")) return parseFloat(text);
  return 1000 * text.split(":").reduce((total, part) => total * 60 + parseFloat(part), 0);
}

/** `base` is a name, "previous" or, for the scenario's beginning, unset. */
function parseTime(text) {
  const [, name, offsets = ""] = TIME.exec(text) ?? [];
  if (!name && !offsets) throw new Error(`"${text}" is not a time`);
  let offsetMs = 0;
  for (const [, sign, length] of offsets.matchAll(/([+-]?)([^+-]+)/g)) {
    offsetMs += (sign === "-" ? -1 : 1) * durationMs(length);
  }
  return { base: name ?? (/^[+-]/.test(offsets) ? "previous" : undefined), offsetMs };
}

function parseStep(text) {
  // A bar inside quotes belongs to the text that is sent.
  const [head, ...expectations] = text.match(/(?:"(?:\\.|[^"\\])*"|[^|])+/g).map((s) => s.trim());
  const [, name, when, action] = /^(?:([a-z][a-z0-9]*) *= *)?(\S+) *(.*)$/.exec(head) ?? [];
  if (!when) throw new Error("a line begins with its time");
  const [from, to] = when.split("..").map(parseTime);
  return { name, from, to, action, expectations: expectations.filter(Boolean) };
}

/** Runs `action`, and puts the line's place and text in front of any error. */
export function atLine(line, action) {
  try {
    return action();
  } catch (cause) {
    throw new Error(`${line.place}: ${cause.message}\n  ${line.text}`, { cause });
  }
}

/** The scenarios of a text. Lines before the first title belong to all of them. */
export function parseScenarios(source, file = "scenario") {
  const shared = { title: file, givens: [], steps: [] };
  const scenarios = [];
  source.split(/\r?\n/).forEach((whole, index) => {
    const text = whole.replace(/(^|\s)# .*|^#.*/, "").trim();
    const line = { text, place: `${file}:${index + 1}` };
    const current = scenarios.at(-1) ?? shared;
    if (text.startsWith("==")) {
      scenarios.push({ ...structuredClone(shared), title: text.replace(/^=+ */, "") });
    } else if (text.startsWith("given ")) {
      current.givens.push({ ...line, action: text.replace(/^given +/, "") });
    } else if (text) {
      current.steps.push({ ...line, ...atLine(line, () => parseStep(text)) });
    }
  });
  return scenarios.length ? scenarios : [shared];
}

/** Calls the handler of the first `[pattern, handler]` that matches all of `text`. */
export function dispatch(table, text, context) {
  for (const [pattern, handler] of table) {
    const match = new RegExp(`^(?:${pattern.source})$`).exec(text);
    if (match) return handler(context, ...match.slice(1));
  }
  throw new Error(`cannot read "${text}"`);
}
