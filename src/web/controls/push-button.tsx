import type { VNode } from "preact";
import { useGrip } from "./use-grip.ts";

export interface Face {
  label: string;
  /** For a screen reader, where the label alone would not say enough. */
  name?: string;
  hint?: string;
  /** Class names from buttons.css. */
  look?: string;
  shortcut?: string;
  disabled?: boolean;
}

/** Acts as it goes down, like a button on the box: a finish is timed from the press. */
export function PushButton(props: Face & { onPress(): void; onRelease?(): void }): VNode {
  const { onPress, onRelease = () => {} } = props;
  const onBareClick = (): void => {
    onPress();
    onRelease();
  };
  return (
    <button
      class={`button ${props.look ?? ""}`}
      aria-label={props.name}
      {...useGrip({ ...props, onRelease, onBareClick })}
    >
      <Lettering {...props} />
    </button>
  );
}

export function Lettering({ label, hint, shortcut }: Face): VNode {
  return (
    <>
      <span>{label}</span>
      {hint && <small aria-hidden>{hint}</small>}
      {shortcut && <kbd aria-hidden>{shortcut}</kbd>}
    </>
  );
}
