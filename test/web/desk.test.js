import { expect } from "vitest";
import { test } from "./fixture.js";

async function openTab(visit, name) {
  await visit.open();
  await visit.see(".signal-table", "3:00");
  await visit.tab(name);
}

test("chooses a sequence, and locks the choice while it runs", async ({ visit }) => {
  await openTab(visit, "Sequence");
  const choice = visit.page.getByLabel("Sequence in use");
  await visit.see(".desk select", "rule26");
  await choice.selectOption("rule26");
  await visit.see(".signal-table b", "5:00\n4:00\n1:00\n0:00");
  await visit.tap("Start");
  await visit.see(".figure", /^5:0\d$/);
  expect(await choice.isDisabled()).toBe(true);
});

test("names the row and the cause of a bad file, and keeps its text as text", async ({ visit }) => {
  await openTab(visit, "Finishes");
  await visit.drop("<b>x.csv", "Time,Horn,Lights\n2:00,L,100\n1:00,<img src=x>,100\n0:00,L,000\n");
  await visit.see(".failure", 'Row 3: "<img src=x>" is not a sound');
  expect(await visit.text(".file-name")).toBe("<b>x.csv");
  expect(await visit.page.locator(".desk img").count()).toBe(0);
  expect(await visit.button("Load it and use it").count()).toBe(0);

  await visit.drop("huge.csv", "x".repeat(1024 * 1024 + 1));
  await visit.see(".failure", "over the limit of 1 MB");
});

test("plans a pursuit from a list of classes, loads it, and deletes it", async ({ visit }) => {
  await openTab(visit, "Sequence");
  await visit.page.locator("input[type=file]").setInputFiles({
    name: "Boxing Day.csv",
    mimeType: "text/csv",
    buffer: Buffer.from("Class;PN\nFast;1000\nSlow;1400\n<i>Middling;1200\n"),
  });
  await visit.see(".desk", "Round to");
  await visit.page.getByLabel("Minutes").fill("soon");
  await visit.see(".failure", "whole minutes");
  await visit.page.getByLabel("Minutes").fill("105");
  await visit.see(
    ".signal-table td:first-child",
    "0:00Slow\n15:00 after<i>Middling\n30:00 afterFast\n1:45:00 afterFinish",
  );
  await visit.tap("Load it and use it");
  await visit.see(".facts", "boxing-day");

  await visit.see(".desk select", "boxing-day (your own)");
  await visit.page.getByLabel("Sequence in use").selectOption("westray");
  await visit.see(".signal-table b", "3:00\n2:00");
  await visit.hold("Delete boxing-day", 800);
  await visit.see(".desk select", /^(?![^]*boxing-day)/);
});

test("changes settings, and shows the board's own refusal", async ({ visit }) => {
  await openTab(visit, "Settings");
  const gap = visit.page.getByLabel("Between cancel blasts");
  await gap.fill("5");
  await gap.press("Enter");
  await visit.see(".failure", /50.*1000/);
  expect(await gap.inputValue()).toBe("50");

  await visit.page.getByLabel("Fleets to start").selectOption("3");
  await visit.flip("Obey the key fob");
  await visit.pass(500);
  await visit.type("settings\n");
  expect(await visit.terminal()).toContain("starts=3 gap=0 remote=off cancel-gap=50");

  await visit.type("set gap 120\n");
  await visit.pass(2500);
  expect(await visit.page.getByLabel("Start to next warning").inputValue()).toBe("120");
});

test("fits a phone, with targets that a cold finger can hit", async ({ visit }) => {
  await visit.page.setViewportSize({ width: 320, height: 640 });
  await openTab(visit, "Finishes");
  for (const mode of ["Practice", "Live"]) {
    await visit.choose(mode);
    for (const tab of ["Finishes", "Sequence", "Settings"]) {
      await visit.tab(tab);
      await visit.pass(100);
      expect(await visit.page.locator("html").evaluate((html) => html.scrollWidth)).toBe(320);
      const small = await visit.page
        .locator("button:visible, select:visible, input:visible:not(.unseen)")
        .evaluateAll((all) =>
          all
            .filter((one) => Math.min(one.offsetWidth, one.offsetHeight) < 44)
            .map((one) => one.outerHTML),
        );
      expect(small).toEqual([]);
    }
  }
});

test("lets the Tab key out of the terminal", async ({ visit }) => {
  await openTab(visit, "Finishes");
  await visit.type("s");
  await visit.page.keyboard.press("Shift+Tab");
  await visit.page.keyboard.press("Shift+Tab");
  await visit.pass(500);
  expect(await visit.page.locator(".console :focus").count()).toBe(0);
  expect(await visit.text(".figure")).toBe("Ready");
});
