import type { VNode } from "preact";
import { Deck } from "../views/deck.tsx";
import type { Screen } from "../views/terminal.tsx";
import { Rehearsal, Renew } from "./rehearsal.tsx";
import type { Rig } from "./rig.ts";
import { WiredButton } from "./wired-button.tsx";

const NO_POWER = { heading: "No power", detail: "Switch the power cut off to restart the box." };
const BOOTING = { heading: "Switching on", detail: "Waiting for the box to answer." };
const SILENT = { heading: "No answer", detail: "A power cut restarts the box." };

export function PracticeView({ rig, screen }: { rig: Rig; screen: Screen }): VNode {
  const isSilent = rig.station.box.link.value === "silent";
  const buttons = (
    <>
      <WiredButton rig={rig} input="start" label="Start" look="large go" shortcut="S" />
      <WiredButton rig={rig} input="stop" label="Stop" look="large stop" shortcut="X" />
      <WiredButton
        rig={rig}
        input="horn"
        label="Horn"
        hint="Also takes a finish"
        look="large"
        shortcut="H"
      />
      <WiredButton
        rig={rig}
        input="recall"
        label="Recall"
        hint="Hold for general"
        look="large"
        shortcut="R"
      />
    </>
  );
  return (
    <Deck
      station={rig.station}
      screen={screen}
      absence={!rig.powered.value ? NO_POWER : isSilent ? SILENT : BOOTING}
      buttons={buttons}
      extras={<Rehearsal rig={rig} />}
      extraSettings={<Renew rig={rig} />}
    />
  );
}
