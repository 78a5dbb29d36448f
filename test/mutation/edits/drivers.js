// By file: what the edit breaks, the text to find, and what takes its place.
export default {
  "drivers/inputs.ts": [
    ["a pulse of 9 ms counts", "SETTLE_MS = 14.9", "SETTLE_MS = 8"],
    ["a press takes 22 ms to act", "SETTLE_MS = 14.9", "SETTLE_MS = 22"],
    [
      "a pin is judged before its queued edges are read",
      "input.settling = startTimer(settle, 0, input)",
      "settle(input)",
    ],
    ["a stuck input still counts as held", "held ^= input.bit;", ""],
    [
      "an input that is high at power-on is not held",
      "if (input.down) noteHeld",
      "if (false) noteHeld",
    ],
    ["Stop waits for a near edge", "input.onPress.urgent ||", ""],
    [
      "stale foreseen pins are written",
      "quiet && input.foreseenIn == revision",
      "quiet && input.foreseenIn",
    ],
  ],
  "drivers/outputs.ts": [
    ["the LEDs do not mirror the pins", "MIRRORED = 0x11", "MIRRORED = 0x01"],
    ["a replaced write still happens", "if (timer) stopTimer(timer);", ""],
    ["all off leaves the buzzer on", "showBuzzer(false);", ""],
  ],
};
