import type { VNode } from "preact";
import type { Box } from "../box/box.ts";
import { HoldButton } from "../controls/hold-button.tsx";
import { type Face, Lettering } from "../controls/push-button.tsx";
import { Deck } from "../views/deck.tsx";
import type { Screen } from "../views/terminal.tsx";
import { type Cable, whyNoSerial } from "./cable.ts";
import type { Live } from "./live.ts";
import { linkWords } from "./link-words.ts";

export function LiveView({
  live: { station, cable },
  screen,
}: {
  live: Live;
  screen: Screen;
}): VNode {
  const words = linkWords(cable.state.value, station.box.link.value);
  return (
    <>
      {cable.state.value !== "open" && <Connect cable={cable} />}
      <Deck
        station={station}
        screen={screen}
        absence={words}
        buttons={<Buttons box={station.box} />}
      />
    </>
  );
}

function Connect({ cable }: { cable: Cable }): VNode {
  const impossible = whyNoSerial();
  const pulled = cable.state.value === "pulled";
  return (
    <section class="card connect" aria-label="Connection">
      <div role={pulled ? "alert" : undefined}>
        <b>
          {impossible
            ? "Live cannot work here"
            : pulled
              ? "The cable is out"
              : "Connect the start box"}
        </b>
        <p>
          {impossible ??
            (pulled
              ? "Plug it in again, and the page will catch up."
              : "Plug this computer into the DK's J2 port. Connecting never changes a race.")}
        </p>
        {cable.trouble.value && (
          <p class="alert failure" role="alert">
            {cable.trouble.value}
          </p>
        )}
      </div>
      {!impossible && (
        <button
          class="button solid"
          disabled={cable.state.value === "opening"}
          onClick={() => cable.choose()}
        >
          Connect
        </button>
      )}
    </section>
  );
}

function Buttons({ box }: { box: Box }): VNode {
  const status = box.status.value;
  const disabled = !status;
  const order = (line: string) => () => box.order(line);
  return (
    <>
      <HoldButton label="Start" look="large go" disabled={disabled} onHeld={order("start")} />
      <HoldButton label="Stop" look="large stop" disabled={disabled} onHeld={order("stop")} />
      <TapButton label="Horn" hint="One blast" disabled={disabled} onTap={order("horn")} />
      <TapButton
        label="Recall"
        hint={status?.recall ? "Tap to clear" : "Individual"}
        disabled={disabled}
        onTap={order(status?.recall ? "recall clear" : "recall")}
      />
    </>
  );
}

/** Waits for a whole click, so that a finger that is scrolling the page sounds nothing. */
function TapButton(props: Face & { onTap(): void }): VNode {
  return (
    <button class="button large" disabled={props.disabled} onClick={props.onTap}>
      <Lettering {...props} />
    </button>
  );
}
