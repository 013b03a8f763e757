import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { filling, overstretched, split, standing, withoutDemands } from "./cases";
import {
  assertShows,
  button,
  details,
  mapAtRest,
  openDetails,
  openTable,
  pageTest,
  rowsOf,
  showYear,
  tile,
} from "./reports";

function figureOfTile(page: Page, name: string): Promise<string> {
  return page.getByRole("group", { name, exact: true }).locator("strong").innerText();
}

function sumOf(rows: Record<string, string>[], heading: string): number {
  return rows.reduce((sum, row) => sum + Number(row[heading].replaceAll(",", "")), 0);
}

function linksToLight(page: Page): Promise<(string | null)[]> {
  return page
    .locator(".links .link:has(.halo)")
    .evaluateAll((links) => links.map((link) => link.getAttribute("data-link")).sort());
}

pageTest("what is installed is on no list to buy", standing, async (page, { cost }) => {
  assertShows(await figureOfTile(page, "To buy"), cost.new);
  assertShows((await tile(page, "To buy")).split(";")[1], cost.total - cost.new);
  assertShows(await figureOfTile(page, "Present value"), cost.present_value);
  assert.equal(sumOf(await openTable(page, "Bill"), "Cost"), cost.new);
  assert.equal(sumOf(await openTable(page, "Sites"), "Cost to buy"), cost.new);
  const installed = await openTable(page, "Installed");
  assert.equal(installed.find((row) => row.Item === "ROADM degrees")!.Quantity, "8");
  assert.ok(!("Cost" in installed[0]));
  assert.deepEqual(await linksToLight(page), ["L5", "L6"]);
  assert.equal(await page.locator('.buying[data-site="Elm"]').count(), 1);
  assert.equal(await page.locator('.buying[data-site="Ash"]').count(), 0);
  assert.match(await openDetails(page, "Ash"), /Nothing to buy\.\s+Installed/);
});

pageTest("a year shows its own network and purchases", standing, async (page, design) => {
  const { by_year } = design.cost;
  assert.equal(by_year.length, 3);
  for (const { year, cost } of by_year) {
    await showYear(page, `${year}`);
    assertShows(await figureOfTile(page, `To buy in ${year}`), cost);
    assert.equal(sumOf(await openTable(page, "Bill"), "Cost"), cost);
    assert.deepEqual(await linksToLight(page), year === 2028 ? ["L5", "L6"] : []);
    assert.equal(await page.locator(".links .dark").count(), year < 2028 ? 2 : 0);
    assert.deepEqual(
      (await openTable(page, "Demands")).map((row) => row.Demand),
      design.demands.filter((demand) => (demand.year ?? 0) <= year).map(({ id }) => id),
    );
  }
});

pageTest("the last year is the whole design, and the first has one fibre", filling, async (page) => {
  const linkAndHuts = async () => [
    await openDetails(page, "L1"),
    (await page.locator(".line-diagram text").allTextContents()).join(),
  ];
  const [panel, diagram] = await linkAndHuts();
  const links = await openTable(page, "Links");
  await showYear(page, "2028");
  assert.deepEqual(await openTable(page, "Links"), links);
  assert.equal((await linkAndHuts())[1], diagram);
  assert.match(panel, /1 new in 2027, 1 new in 2028/);
  await showYear(page, "2027");
  const first = await details(page).innerText();
  assert.match(first, /Load\s+80 of 80 channels/);
  assert.doesNotMatch(first, /Fibre pair 2|D2/);
});

pageTest("the keyboard changes the year, and cuts follow it", standing, async (page) => {
  await openDetails(page, "L2");
  await button(page, "Cut this link").click();
  const lost = page.getByRole("region", { name: "Lost", exact: true });
  await lost.getByText("Lost: 4 demands").waitFor();
  await button(page, "All years").focus();
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await lost.getByText("Lost: 3 demands").waitFor();
  assert.equal(await page.evaluate(() => document.activeElement!.textContent), "2027");
});

pageTest("the audit has its remedies, and no flag", standing, async (page, { findings }) => {
  assert.match(await tile(page, "Audit"), /▲ 2 findings/);
  const audit = await page.getByRole("region", { name: "Audit of what is installed" }).innerText();
  for (const { message } of findings) assert.ok(audit.includes(message), message);
  assert.match(audit, /Retune one of them/);
  assert.deepEqual(
    (await openTable(page, "Audit")).map((row) => row.Rule),
    findings.map(({ rule }) => rule),
  );
  assert.doesNotMatch((await page.locator("#report, noscript").allTextContents()).join(), /--\w|lit_fibres/);
});

pageTest("the spectrum shows reserved slots", standing, async (page) => {
  assert.match(await openDetails(page, "L1"), /Reserved slots\s+1–4, 9/);
  assert.equal(await details(page).getByRole("img", { name: "Reserved" }).count(), 2);
});

pageTest(
  "an installed path that is out of reach is not shown as just within it",
  overstretched,
  async (page) => {
    assert.match(await tile(page, "Least noise margin"), /-∞ dB\s+1 of \d+ paths is past the limit/);
    assert.match(await openDetails(page, "Bank"), /This path is past its noise limit/);
    assert.ok((await rowsOf(details(page).locator(".segments").last()))[0].includes("▲ -∞"));
    assert.doesNotMatch((await page.locator("#report").textContent())!, /NaN|undefined/);
  },
);

pageTest("a service that is split shows each part against the whole", split, async (page) => {
  assert.deepEqual(
    (await openTable(page, "Services")).map((row) => [row.Service, row["Gb/s"], row["Its carriers"]]),
    [
      ["Old", "100", "installed"],
      ["New", "300 of 700", "installed"],
      ["New", "400 of 700", "new"],
    ],
  );
});

pageTest("a network with no demands has nothing to buy", withoutDemands, async (page) => {
  assert.equal(await figureOfTile(page, "To buy"), "0");
  assert.match(await details(page).innerText(), /no finding[^]*Nothing to buy/);
  assert.deepEqual(await openTable(page, "Bill"), []);
  assert.equal(await page.getByRole("group", { name: "Year to show" }).count(), 0);
});

pageTest("on a phone a year is large enough to tap", standing, async (page) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await mapAtRest(page);
  await showYear(page, "2029");
  assert.ok((await button(page, "2029").boundingBox())!.height >= 40);
  await mapAtRest(page);
  await page.waitForFunction(() => document.documentElement.scrollWidth === 390);
});
