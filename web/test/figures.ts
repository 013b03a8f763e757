import assert from "node:assert/strict";
import { awkward, europe, hopeless } from "./cases";
import { assertShows, button, details, find, pageTest, rowsOf, tile } from "./reports";

pageTest(
  "the first screen gives the cost, gap, protection, targets and assumptions",
  awkward,
  async (page, design) => {
    assertShows(await tile(page, "Cost"), design.cost.total);
    assertShows((await tile(page, "Cost")).split(";")[1], design.cost.leased);
    assertShows(await tile(page, "Above the cheapest possible"), Math.ceil(design.cost.gap! * 1000) / 10);
    assertShows(
      (await tile(page, "Above the cheapest possible")).split("less than")[1],
      design.cost.lower_bound!,
    );
    assert.match(await tile(page, "Fully protected"), /▲ 4 of 7\s+1 unserved, 2 partly protected/);
    assert.match(await tile(page, "On target"), /▲ 2 of 3/);
    assert.ok(design.assumptions.length > 0);
    for (const shown of [
      ...design.assumptions.map((text) => page.getByText(text.split(/ --|\. /)[0])),
      page.locator(".canvas"),
    ]) {
      const box = (await shown.boundingBox())!;
      assert.ok(box.y + box.height <= page.viewportSize()!.height);
    }
    assert.match(await details(page).innerText(), /4 demands fall short/);
  },
);

pageTest("a design with no bound and no channel plan says so", europe, async (page) => {
  assert.match(await tile(page, "Above the cheapest possible"), /Not known/);
  assert.match(await tile(page, "Cost"), /an estimate/);
  assert.match(await tile(page, "Fully protected"), /✓ 50 of 50/);
  await find(page, "L1");
  assert.match(await details(page).innerText(), /no channel plan/);
});

pageTest("the charts hold the design's costs and each demand's downtime", europe, async (page, design) => {
  const bars = new Map(
    (await rowsOf(page.getByRole("figure", { name: "Cost by kind" }))).map((row) => [row[0], row[2]]),
  );
  assert.equal(bars.size, 4);
  assertShows(bars.get("Terminals")!, design.cost.by_kind.terminals);
  assertShows(bars.get("Regenerators")!, design.cost.by_kind.regenerators);
  assertShows(bars.get("Amplifiers")!, design.cost.by_kind.amplifiers);
  assertShows(bars.get("MUX/DMUX")!, design.cost.by_kind.muxes);

  const heights = async (kind: string) =>
    [...(await page.locator(`.downtime .${kind}`).getAttribute("d"))!.matchAll(/M[\d.]+,([\d.]+)/g)].map(
      ([, y]) => Number(y),
    );
  const [over, within, [target]] = [await heights("over"), await heights("within"), await heights("target")];
  assert.ok(over.length > 0 && within.length > 0);
  assert.deepEqual([over.length, over.length + within.length], [design.counts.demands_over_target, 50]);
  assert.ok(over.every((y) => y < target) && within.every((y) => y >= target));

  await page.locator(".downtime").click({ position: { x: 55, y: 100 } });
  assertShows(await details(page).getByText("min/year").first().textContent(), design.worst_minutes);
});

pageTest(
  "names with markup, quotes, a leading = and other scripts show as typed",
  awkward,
  async (page, design) => {
    const names = design.nodes.map((node) => node.name);
    for (const typed of [
      "<img src=x onerror=alert(1)>",
      "=1+1",
      `東京 "East", O'Hare`,
      "القاهرة",
      "</script><!--",
      "{{design}}",
    ]) {
      assert.ok(names.includes(typed), typed);
    }
    const labels = await page.locator(".labels text:not(.load)").allTextContents();
    assert.deepEqual(labels.sort(), [...names].sort());
    const rows = await rowsOf(page.getByRole("table", { name: "Demands" }));
    assert.deepEqual(
      rows.map((row) => row.slice(0, 3)),
      design.demands.map(({ id, from, to }) => [id, from, to]),
    );
    for (const name of [...names, "<u>D4</u>", "<i>H2</i>", "@L5"]) {
      await find(page, name);
      assert.equal(await details(page).locator("h2 bdi").first().textContent(), name);
      assert.equal(await page.locator("#report :is(img, u, r, script)").count(), 0);
    }
    await button(page, "Cut links").click();
    assert.equal(await button(page, "<b>reef</b>").count(), 1);
  },
);

pageTest("a design that serves nothing still has a page, with no broken figure", hopeless, async (page) => {
  assert.match(await tile(page, "Fully protected"), /▲ 0 of 1\s+1 unserved/);
  assert.match(await tile(page, "On target"), /▲ 0 of 1/);
  for (const name of ["D1", "L1", "C"]) {
    await find(page, name);
    const markup = await page
      .locator("#report")
      .evaluate((report) => new XMLSerializer().serializeToString(report));
    assert.equal(/.{0,80}(NaN|Infinity|undefined|∞)/.exec(markup)?.[0], undefined);
  }
});
