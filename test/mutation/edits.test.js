import { expect, it, onTestFinished } from "vitest";
import { EDITS } from "./edits.js";
import { Workshop } from "./workshop.js";

it("every edit still fits the firmware's source", () => {
  const workshop = new Workshop();
  onTestFinished(() => workshop.remove());
  expect(EDITS.filter((edit) => workshop.isStale(edit))).toEqual([]);
});
