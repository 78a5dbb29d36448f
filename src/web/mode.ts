// Which of the two boxes is on show. It is kept in the address, so a reload stays where it was.

import { signal } from "@preact/signals";

export type Mode = "practice" | "live";

const modeInAddress = (): Mode => (location.hash === "#live" ? "live" : "practice");

export const mode = signal(modeInAddress());

addEventListener("hashchange", () => (mode.value = modeInAddress()));
mode.subscribe((chosen) => {
  document.title = `${chosen === "live" ? "LIVE" : "Practice"} · Pierhead`;
  if (chosen !== modeInAddress()) location.replace(`#${chosen}`);
});
