// Makes lines of what is typed. It takes a little of the inbox at a time, and echoes it.
import type { Line } from "../drivers/serial.ts";

const MAX_LINE_CHARS = 100;
/** Matching costs the chip half a millisecond a character. */
const BITE_CHARS = 32;

const AFTER_ESCAPE = 1;
const IN_SEQUENCE = 2;

export interface Editor extends Line {
  typed: string;
  escaping: number;
  /** Why this line will be refused when it ends. */
  spoiled: string;
}

export function spoil(editor: Editor, cause: string): void {
  editor.spoiled = editor.spoiled || cause;
}

/** Whether the key is part of an escape sequence, such as an arrow key sends. */
function swallows(editor: Editor, key: string): boolean {
  const opening = editor.escaping == AFTER_ESCAPE;
  const swallowed = opening ? key == "[" || key == "O" : key >= " " && key <= "~";
  editor.escaping = swallowed && (opening || key < "@") ? IN_SEQUENCE : 0;
  return swallowed;
}

function type(editor: Editor, text: string): void {
  if (editor.typed.length + text.length > MAX_LINE_CHARS) {
    spoil(editor, "line is over " + MAX_LINE_CHARS + " characters");
  }
  if (editor.spoiled) return;
  editor.typed += text;
  editor.outbox += text;
}

function control(editor: Editor, key: string): string | undefined {
  const typed = editor.typed;
  if (key == "\r" || key == "\n" || key == "\x03") {
    if (typed) editor.outbox += "\r\n";
    editor.typed = "";
    if (key != "\x03") return typed;
    editor.spoiled = "";
  } else if (key == "\b" || key == "\x7f") {
    if (typed) editor.outbox += "\b \b";
    editor.typed = typed.slice(0, -1);
  } else if (key == "\t") {
    if (typed) type(editor, " ");
  } else if (key == "\x1b") editor.escaping = AFTER_ESCAPE;
}

/** Gives the line once it ends, or a light's key at once. */
export function edit(editor: Editor): string | undefined {
  const bite = editor.inbox.substr(0, BITE_CHARS);
  const key = bite[0];
  const atStart = !editor.typed && !editor.spoiled;
  let taken = 1;
  let line;
  if ((editor.escaping && swallows(editor, key)) || (atStart && key == " ")) {
    // Dropped.
  } else if (atStart && key >= "1" && key <= "3") line = key;
  else if (key >= " " && key <= "~") {
    const text = /^[ -~]+/.exec(bite)![0];
    taken = text.length;
    type(editor, text);
  } else line = control(editor, key);
  editor.inbox = editor.inbox.substr(taken);
  return line;
}
