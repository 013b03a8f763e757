import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { awkward, europe, trenched } from "./cases";
import { button, clickLink, clickTrench, details, find, lightplan, pageTest, type Report } from "./reports";

const sections = { lost: "Lost", switched: "Switched", backup_lost: "Up, with a backup down" };

/** Returns the outcomes that some demand has. */
async function assertAgreesWithFail(page: Page, report: Report, failure: string[]): Promise<string[]> {
  const failed = JSON.parse(lightplan("fail", report.file, "--json", ...failure)) as Record<
    string,
    { id: string; wavelengths: number }[]
  >;
  for (const [outcome, name] of Object.entries(sections)) {
    const section = page.getByRole("region", { name, exact: true });
    const more = section.getByRole("button", { name: /^and \d+ more$/ });
    if (await more.isVisible()) await more.click();
    assert.deepEqual(
      await section.locator("li button").allTextContents(),
      failed[outcome].map(({ id }) => id),
      `${name} after ${failure.join(" ")}`,
    );
    const wavelengths = failed[outcome].reduce((sum, demand) => sum + demand.wavelengths, 0);
    assert.ok(
      (await section.locator("h3").innerText()).includes(
        `, ${wavelengths.toLocaleString("en-US")} wavelength`,
      ),
    );
  }
  return Object.keys(sections).filter((outcome) => failed[outcome].length > 0);
}

pageTest("clicked cuts switch and lose the demands that `lightplan fail` names", awkward, async (page) => {
  await button(page, "Cut links").click();
  const seen = new Set<string>();
  for (const ids of [["L1"], ["L3"], ["L7"], ["L4", "@L5"], ["L1", "L6", "L9"]]) {
    for (const id of ids) await clickLink(page, id);
    assert.equal(await page.locator(".marks .cross").count(), ids.length);
    for (const outcome of await assertAgreesWithFail(
      page,
      awkward,
      ids.flatMap((id) => ["--link", id]),
    ))
      seen.add(outcome);
    for (const id of ids) await clickLink(page, id);
    assert.equal(await page.locator(".marks .cross").count(), 0);
  }
  assert.equal(seen.size, 3);

  await button(page, "<b>reef</b>").click();
  await assertAgreesWithFail(page, awkward, ["--risk", "<b>reef</b>"]);
  await button(page, "Mend all").click();
  assert.match(await details(page).innerText(), /Click a link/);
});

pageTest("cuts add up, also for demands with three paths", europe, async (page, design) => {
  assert.ok(design.demands.some((demand) => demand.paths.length > 2));
  const failure: string[] = [];
  for (const { id } of [...design.links].sort((a, b) => b.load - a.load).slice(0, 5)) {
    await find(page, id);
    await button(page, "Cut this link").click();
    failure.push("--link", id);
    await assertAgreesWithFail(page, europe, failure);
  }
});

pageTest("a click on a trench cuts all its links, and another mends them", trenched, async (page, design) => {
  await button(page, "Cut links").click();
  for (const { name } of design.assumed_risk_groups!) {
    await clickTrench(page, name);
    await assertAgreesWithFail(page, trenched, ["--risk", name]);
    assert.equal(await page.locator(".trenches .cut").count(), 1);
    await clickTrench(page, name);
    assert.equal(await page.locator(".marks .cross").count(), 0);
  }
});
