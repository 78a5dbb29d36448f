import type { VNode } from "preact";
import { Desk } from "../desk/desk.tsx";
import type { Station } from "../station.ts";
import { Alerts } from "./alerts.tsx";
import { Dial } from "./dial.tsx";
import { RaceSignals } from "./race-signals.tsx";
import type { Reading } from "./reading.ts";
import { StartBoard } from "./start-board.tsx";
import { type Screen, Terminal } from "./terminal.tsx";
import { Timeline } from "./timeline.tsx";

interface Props {
  station: Station;
  screen: Screen;
  absence: Omit<Reading, "figure">;
  /** Start, Stop, Horn and Recall. */
  buttons: VNode;
  /** What only this mode has. */
  extras?: VNode;
  extraSettings?: VNode;
}

/** The layout that Practice and Live share. */
export function Deck({ station, screen, absence, buttons, extras, extraSettings }: Props): VNode {
  return (
    <main class="deck">
      <div class="column">
        <div class="card face">
          <Dial station={station} absence={absence} />
          <StartBoard station={station} />
          <Alerts box={station.box} />
        </div>
        <section class="card controls" aria-label="Controls">
          <div class="button-bank">{buttons}</div>
          <RaceSignals box={station.box} />
        </section>
        <Timeline station={station} />
      </div>
      <div class="column side">
        {extras}
        <Desk station={station} extraSettings={extraSettings} />
      </div>
      <Terminal screen={screen} />
    </main>
  );
}
