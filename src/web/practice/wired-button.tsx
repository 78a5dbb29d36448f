import type { VNode } from "preact";
import { type Face, PushButton } from "../controls/push-button.tsx";
import type { Input, Rig } from "./rig.ts";

/** Closes a switch on the virtual DK for as long as it is held. What follows is up to the firmware. */
export function WiredButton({ rig, input, ...face }: Face & { rig: Rig; input: Input }): VNode {
  return (
    <PushButton {...face} onPress={() => rig.press(input)} onRelease={() => rig.release(input)} />
  );
}
