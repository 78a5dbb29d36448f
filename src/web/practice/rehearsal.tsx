// The parts of the practice box that a real one keeps out of the page's reach.

import type { VNode } from "preact";
import { HoldButton } from "../controls/hold-button.tsx";
import { Segments } from "../controls/segments.tsx";
import { Switch } from "../controls/switch.tsx";
import { OfficersDisplay } from "./officers-display.tsx";
import type { Rig } from "./rig.ts";
import { WiredButton } from "./wired-button.tsx";

const SPEEDS = [1, 2, 5, 20, 60];

export function Rehearsal({ rig }: { rig: Rig }): VNode {
  return (
    <section class="card rehearsal" aria-label="Practice box">
      <div class="gear">
        <div>
          <header>
            <h2>Officer's display</h2>
            <Buzzer rig={rig} />
          </header>
          <OfficersDisplay rig={rig} />
        </div>
        <div>
          <h2>Key fob</h2>
          <div class="fob">
            <WiredButton
              rig={rig}
              input="remote-start"
              label="Start"
              name="Key fob Start"
              shortcut="A"
            />
            <WiredButton
              rig={rig}
              input="remote-stop"
              label="Stop"
              name="Key fob Stop"
              shortcut="B"
            />
          </div>
        </div>
      </div>
      <div class="speed">
        <h2>Speed</h2>
        <Segments
          label="Speed"
          options={SPEEDS.map((speed) => [speed, `${speed}×`])}
          chosen={rig.speed.value}
          onChoose={(speed) => (rig.speed.value = speed)}
        />
      </div>
      <div class="mishaps">
        <Switch
          label="Power cut"
          on={!rig.powered.value}
          onChange={(cut) => (rig.powered.value = !cut)}
        />
        <Switch
          label="Latched fob"
          on={rig.latched.value}
          onChange={(on) => (rig.latched.value = on)}
        />
        <label class="battery">
          Battery
          <input
            type="range"
            min="10"
            max="13"
            step="0.1"
            value={rig.batteryVolts.value}
            onInput={(event) => (rig.batteryVolts.value = event.currentTarget.valueAsNumber)}
          />
          <b aria-hidden>{rig.batteryVolts.value.toFixed(1)} V</b>
        </label>
      </div>
    </section>
  );
}

export function Renew({ rig }: { rig: Rig }): VNode {
  return <HoldButton label="Erase the practice box" onHeld={() => rig.renew()} />;
}

function Buzzer({ rig }: { rig: Rig }): VNode {
  const sounding = rig.station.trace.now.value.buzzer;
  return (
    <span class={sounding ? "buzzer sounding" : "buzzer"}>{sounding ? "Beep" : "Buzzer"}</span>
  );
}
