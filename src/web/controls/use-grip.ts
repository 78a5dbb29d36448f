// Tells when a control is held and let go: by a finger, the mouse, Space or Enter, or its own key.

import { useSignal } from "@preact/signals";
import type { ButtonHTMLAttributes } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

export interface Grip {
  onPress(): void;
  onRelease(): void;
  /** A screen reader or a switch clicks without ever holding. */
  onBareClick(): void;
  /** A letter that holds the control from anywhere on the page. */
  shortcut?: string;
  disabled?: boolean;
}

type GripAttributes = ButtonHTMLAttributes<HTMLButtonElement> & { "data-held"?: true };

const isActionKey = (event: KeyboardEvent): boolean => event.key === " " || event.key === "Enter";

/** A pointer's id, or a key. Only what took hold can let go, so two fingers can hold two buttons. */
type Holder = number | "action key" | "shortcut";

export function useGrip(grip: Grip): GripAttributes {
  const holder = useSignal<Holder>();
  const latest = useRef(grip);
  latest.current = grip;

  const press = (by: Holder): void => {
    if (holder.peek() !== undefined || latest.current.disabled) return;
    holder.value = by;
    latest.current.onPress();
  };
  const release = (by = holder.peek()): void => {
    if (by === undefined || by !== holder.peek()) return;
    holder.value = undefined;
    latest.current.onRelease();
  };

  // The page may have moved under the finger, so a release is heard wherever it comes.
  useLayoutEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const isOurs = (event: KeyboardEvent): boolean =>
      grip.shortcut !== undefined && event.key?.toUpperCase() === grip.shortcut;
    addEventListener(
      "keydown",
      (event) => isOurs(event) && isShortcut(event) && press("shortcut"),
      options,
    );
    addEventListener("keyup", (event) => isOurs(event) && release("shortcut"), options);
    addEventListener("pointerup", (event) => release(event.pointerId), options);
    addEventListener("pointercancel", (event) => release(event.pointerId), options);
    addEventListener("blur", () => release(), options);
    return () => {
      listening.abort();
      release();
    };
  }, [grip.shortcut, grip.disabled]);

  const byKey = (act: (by: Holder) => void) => (event: KeyboardEvent) => {
    if (!isActionKey(event)) return;
    event.preventDefault();
    if (!event.repeat) act("action key");
  };
  return {
    type: "button",
    disabled: grip.disabled,
    "aria-keyshortcuts": grip.shortcut,
    "data-held": holder.value !== undefined || undefined,
    onPointerDown(event) {
      // A finger is captured by default, and then could not slide off to change its mind.
      event.currentTarget.releasePointerCapture(event.pointerId);
      if (event.button === 0) press(event.pointerId);
    },
    onPointerLeave: (event) => release(event.pointerId),
    onKeyDown: byKey(press),
    onKeyUp: byKey(release),
    onBlur: () => release("action key"),
    onContextMenu: (event) => event.preventDefault(),
    onClick: (event) => event.detail === 0 && grip.onBareClick(),
  };
}

function isShortcut(event: KeyboardEvent): boolean {
  const isTyping = (event.target as Element).matches(
    "textarea, select, input:not([type=checkbox], [type=radio], [type=range])",
  );
  return !(isTyping || event.repeat || event.ctrlKey || event.metaKey || event.altKey);
}
