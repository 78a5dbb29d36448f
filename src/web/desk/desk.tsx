import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { Station } from "../station.ts";
import { Finishes } from "./finishes.tsx";
import { Sequences } from "./sequences.tsx";
import { Settings } from "./settings.tsx";

const TABS = ["Finishes", "Sequence", "Settings"];
const STEPS: Record<string, number> = { ArrowRight: 1, ArrowLeft: TABS.length - 1 };

/** The paperwork, in tabs. A file dropped anywhere on the page lands on the Sequence tab. */
export function Desk({
  station,
  extraSettings,
}: {
  station: Station;
  extraSettings?: VNode;
}): VNode {
  const open = useSignal("Finishes");
  const file = useSignal<File>();

  useEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      // Otherwise the browser would leave the page for the file, in the middle of a race.
      event.preventDefault();
      open.value = "Sequence";
      if (event.type === "drop") file.value = event.dataTransfer.files[0];
    };
    addEventListener("dragover", onDrag, { signal: listening.signal });
    addEventListener("drop", onDrag, { signal: listening.signal });
    return () => listening.abort();
  }, []);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (!Object.hasOwn(STEPS, event.key)) return;
    open.value = TABS[(TABS.indexOf(open.value) + STEPS[event.key]) % TABS.length];
    document.getElementById(`tab-${open.value}`)!.focus();
  };
  const panels = [
    <Finishes station={station} />,
    <Sequences station={station} file={file} />,
    <>
      <Settings station={station} />
      {extraSettings}
    </>,
  ];
  return (
    <section class="card desk">
      <div role="tablist" onKeyDown={onKeyDown}>
        {TABS.map((tab) => (
          <button
            key={tab}
            id={`tab-${tab}`}
            role="tab"
            aria-selected={tab === open.value}
            tabIndex={tab === open.value ? 0 : -1}
            onClick={() => (open.value = tab)}
          >
            {tab}
          </button>
        ))}
      </div>
      {TABS.map((tab, index) => (
        <div key={tab} role="tabpanel" aria-labelledby={`tab-${tab}`} hidden={tab !== open.value}>
          {panels[index]}
        </div>
      ))}
    </section>
  );
}
