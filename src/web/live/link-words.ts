import type { Link } from "../box/box.ts";
import type { CableState } from "./cable.ts";

export interface LinkWords {
  heading: string;
  detail: string;
  /** For the masthead. */
  message: string;
  alarm?: boolean;
}

export function linkWords(cable: CableState, link: Link): LinkWords {
  if (cable === "pulled") {
    return {
      heading: "Cable pulled",
      detail: "A box on its battery carries on with the race. Use its own buttons.",
      message: "Cable pulled. The page has lost the box.",
      alarm: true,
    };
  }
  if (link === "silent") {
    return {
      heading: "No answer",
      detail: "Check that the box is on, that Pierhead is flashed, and that this is its port.",
      message: "The box is not answering.",
      alarm: true,
    };
  }
  if (cable === "none") {
    return {
      heading: "Not connected",
      detail: "Connect the box to run it from here.",
      message: "For the real box. Not connected.",
    };
  }
  return {
    heading: "Connecting",
    detail: "Waiting for the box to answer.",
    message: link === "answering" ? "These controls sound the real horn." : "Connecting…",
  };
}
