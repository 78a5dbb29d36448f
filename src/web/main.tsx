import { render, type VNode } from "preact";
import { Switch } from "./controls/switch.tsx";
import { linkWords } from "./live/link-words.ts";
import { LiveView } from "./live/live-view.tsx";
import { openLive } from "./live/live.ts";
import { mode } from "./mode.ts";
import { PracticeView } from "./practice/practice-view.tsx";
import { Rig } from "./practice/rig.ts";
import { Masthead } from "./views/masthead.tsx";
import { openScreen } from "./views/terminal.tsx";

// Both boxes run for as long as the page is open, so a look at one loses nothing of the other.
const rig = new Rig();
const live = openLive();
const practiceScreen = openScreen(rig.dk.port("Serial1"));
const liveScreen = openScreen(live.terminalPort);

function Page(): VNode {
  const { cable, station } = live;
  const isConnected = cable.state.value === "open";
  if (mode.value === "live") {
    return (
      <>
        <Masthead {...linkWords(cable.state.value, station.box.link.value)}>
          {isConnected && (
            <button class="button" onClick={() => cable.disconnect()}>
              Disconnect
            </button>
          )}
        </Masthead>
        <LiveView live={live} screen={liveScreen} />
      </>
    );
  }
  const real = isConnected ? "The real one is under Live." : "Nothing real will sound.";
  return (
    <>
      <Masthead message={`A simulated box. ${real}`}>
        <Switch label="Sound" on={rig.sound.value} onChange={(on) => (rig.sound.value = on)} />
      </Masthead>
      <PracticeView rig={rig} screen={practiceScreen} />
    </>
  );
}

render(<Page />, document.getElementById("page")!);
