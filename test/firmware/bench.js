import { Box } from "../support/box.js";

export const EVERY_PART = { rtcTime: "2026-06-03T18:00:00", batteryVolts: 12.6 };

/** A box that has booted, settled and taken `commands`. */
export const switchOn = (options = {}, commands = []) =>
  new Box({ drawing: false, ...options })
    .switchOn()
    .wait(1500)
    .do(...commands);
