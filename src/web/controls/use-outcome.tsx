import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { messageOf, sentence } from "../words.ts";

/** Gives a way to run a task, and the message to put beside its control if the task fails. */
export function useOutcome(): [attempt: (task: () => unknown) => Promise<void>, failure?: VNode] {
  const cause = useSignal<string>();
  const attempt = async (task: () => unknown): Promise<void> => {
    cause.value = undefined;
    try {
      await task();
    } catch (error) {
      cause.value = messageOf(error);
    }
  };
  return [attempt, cause.value === undefined ? undefined : <Failure cause={cause.value} />];
}

export function Failure({ cause }: { cause: string }): VNode {
  return (
    <p class="alert failure" role="alert">
      {sentence(cause)}
    </p>
  );
}
