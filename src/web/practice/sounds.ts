// The horn and the buzzer, made of oscillators.

import { effect, type ReadonlySignal } from "@preact/signals";
import type { Outputs } from "../../sim/types.ts";

interface Voice {
  shape: OscillatorType;
  pitchesHz: number[];
  volume: number;
}

// Two trumpets a third apart, as on a boat's horn.
const HORN: Voice = { shape: "sawtooth", pitchesHz: [349, 440], volume: 0.16 };
const BUZZER: Voice = { shape: "sine", pitchesHz: [2400], volume: 0.08 };
const FADE_S = 0.006;
// In fast practice, a blast would be over before it could be heard.
const SHORTEST_S = 0.08;

export function playSounds(
  outputs: ReadonlySignal<Outputs>,
  audible: ReadonlySignal<boolean>,
): void {
  // A browser lets a page make sound only after the user has touched it.
  const begin = (): void => {
    if (!navigator.userActivation.isActive) return;
    touches.abort();
    const audio = new AudioContext();
    const horn = switchFor(audio, HORN);
    const buzzer = switchFor(audio, BUZZER);
    effect(() => {
      horn(audible.value && outputs.value.horn);
      buzzer(audible.value && outputs.value.buzzer);
    });
  };
  const touches = new AbortController();
  for (const touch of ["pointerdown", "pointerup", "keydown"]) {
    addEventListener(touch, begin, { capture: true, signal: touches.signal });
  }
}

function switchFor(audio: AudioContext, voice: Voice): (on: boolean) => void {
  const loudness = new GainNode(audio, { gain: 0 });
  const mellow = new BiquadFilterNode(audio, { type: "lowpass", frequency: 2800 });
  mellow.connect(loudness).connect(audio.destination);
  for (const frequency of voice.pitchesHz) {
    const oscillator = new OscillatorNode(audio, { type: voice.shape, frequency });
    oscillator.connect(mellow);
    oscillator.start();
  }
  let sounding = false;
  let notBeforeS = 0;
  return (on) => {
    if (on === sounding) return;
    sounding = on;
    if (on) notBeforeS = audio.currentTime + SHORTEST_S;
    loudness.gain.cancelScheduledValues(audio.currentTime);
    const atS = on ? audio.currentTime : Math.max(audio.currentTime, notBeforeS);
    loudness.gain.setTargetAtTime(on ? voice.volume : 0, atS, FADE_S);
  };
}
