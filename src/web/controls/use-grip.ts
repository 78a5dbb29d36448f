// Tells when a control is held and let go: by a finger, the mouse, Space or Enter, or its own key.

import { useSignal } from "@preact/signals";
import type { ButtonHTMLAttributes } from "preact";
import { useEffect, useRef } from "preact/hooks";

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

export function useGrip(grip: Grip): GripAttributes {
  const held = useSignal(false);
  const latest = useRef(grip);
  latest.current = grip;

  const press = (): void => {
    if (held.peek() || latest.current.disabled) return;
    held.value = true;
    latest.current.onPress();
  };
  const release = (): void => {
    if (!held.peek()) return;
    held.value = false;
    latest.current.onRelease();
  };

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const isOurs = (event: KeyboardEvent): boolean =>
      grip.shortcut !== undefined && event.key?.toUpperCase() === grip.shortcut;
    addEventListener("keydown", (event) => isOurs(event) && isShortcut(event) && press(), {
      signal,
    });
    addEventListener("keyup", (event) => isOurs(event) && release(), { signal });
    addEventListener("blur", release, { signal });
    return () => {
      listening.abort();
      release();
    };
  }, [grip.shortcut, grip.disabled]);

  const byKey = (act: () => void) => (event: KeyboardEvent) => {
    if (!isActionKey(event)) return;
    event.preventDefault();
    if (!event.repeat) act();
  };
  const byPointer = useRef(false);
  return {
    type: "button",
    disabled: grip.disabled,
    "aria-keyshortcuts": grip.shortcut,
    "data-held": held.value || undefined,
    onPointerDown(event) {
      byPointer.current = event.button === 0;
      // A finger is captured by default, and then could not slide off to change its mind.
      event.currentTarget.releasePointerCapture(event.pointerId);
      if (byPointer.current) press();
    },
    onPointerUp: release,
    onPointerCancel: release,
    onPointerLeave: (event) => event.buttons !== 0 && release(),
    onKeyDown: byKey(press),
    onKeyUp: byKey(release),
    // A second finger takes the focus from the first, which is still holding.
    onBlur: () => !byPointer.current && release(),
    onContextMenu: (event) => event.preventDefault(),
    onClick(event) {
      if (event.detail === 0) grip.onBareClick();
      byPointer.current = false;
    },
  };
}

function isShortcut(event: KeyboardEvent): boolean {
  const isTyping = (event.target as Element).matches(
    "textarea, select, input:not([type=checkbox], [type=radio], [type=range])",
  );
  return !(isTyping || event.repeat || event.ctrlKey || event.metaKey || event.altKey);
}
