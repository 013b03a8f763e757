import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { inflateSync } from "node:zlib";
import type { Page } from "playwright-core";
import type { Design } from "../src/design";
import {
  assertShows,
  details,
  lightplan,
  openDetails,
  openTable,
  pageTest,
  showYear,
  tile,
  type Report,
} from "./reports";
import { cheapest, mixed, variants } from "./restoration_cases";

interface FiledPool {
  site: { node?: string; hut?: string };
  quantity: number;
  worst_failure: string;
}

/** What the program makes of the design when the later demands are struck out of its file. */
function assessedIn(report: Report, year: number): Design {
  const [file, page] = [`${report.file}.${year}.json`, `${report.file}.${year}.html`];
  const demands = report.design.demands.filter((demand) => (demand.year ?? year) <= year);
  writeFileSync(file, JSON.stringify({ ...report.design, demands }));
  lightplan("export", file, "--to", "html", "--out", page);
  const [, packed] = /id="design"[^>]*>([^<]*)/.exec(readFileSync(page, "utf8"))!;
  return JSON.parse(inflateSync(Buffer.from(packed, "base64")).toString()) as Design;
}

async function assertLoadsAndRivals(page: Page, design: Design): Promise<void> {
  const [unit, perSlot] = design.catalogue === "coherent" ? ["GHz", 12.5] : ["channels", 1];
  (await openTable(page, "Links")).forEach((row, at) => {
    assertShows(row[`Load, ${unit}`], design.links[at].load * perSlot);
    assertShows(row[`Of that, held, ${unit}`], design.links[at].held * perSlot);
  });
  assert.deepEqual(
    (await openTable(page, "Demands")).map((row) => [row.Scheme, row.Rivals]),
    design.demands.map(({ scheme, rivals }) => [
      scheme.replace("none", "one path"),
      scheme.endsWith("R") ? `${rivals}` : "–",
    ]),
  );
}

for (const [variant, report] of Object.entries(variants)) {
  pageTest(
    `held spectrum, rivals and pools are those of design.json, ${variant}`,
    report,
    async (page, design) => {
      await assertLoadsAndRivals(page, design);
      const { pools } = design as unknown as { pools: FiledPool[] };
      assert.ok(pools.length > 0);
      assert.deepEqual(
        (await openTable(page, "Pools"))
          .map((row) => [row.Site, row.Quantity, row["Sized by the failure of"]].join())
          .sort(),
        pools
          .map(({ site, quantity, worst_failure }) =>
            [site.node ?? site.hut, quantity, worst_failure.replace(/ \(.*/, "")].join(),
          )
          .sort(),
      );
      await page.getByRole("table", { name: "Pools" }).locator("tbody button").first().click();
      assert.match(
        await details(page).getByRole("region", { name: "Pools" }).innerText(),
        /\d+ regenerator.*sized by the failure of/,
      );
    },
  );

  pageTest(`a year holds and pools only what its demands need, ${variant}`, report, async (page, design) => {
    for (const { year } of design.cost.by_year) {
      await showYear(page, `${year}`);
      const then = assessedIn(report, year);
      await assertLoadsAndRivals(page, then);
      assert.deepEqual(
        (await openTable(page, "Pools")).map((row) => Number(row.Quantity)).sort(),
        then.spare_pools
          .filter(({ of }) => !of.endsWith("slots"))
          .map(({ growth }) => growth.reduce((sum, { added }) => sum + added, 0))
          .sort(),
      );
    }
  });
}

pageTest("a restoration path is drawn and named apart from lit ones", mixed, async (page) => {
  const text = await openDetails(page, "D7");
  assert.match(text, /Scheme\s+1\+1\+R[^]*Working path[^]*Protection path[^]*Restoration path\s+It is held/);
  assert.equal(await page.locator(".paths .path").count(), 3);
  assert.equal(await page.locator(".paths .restoration").count(), 1);
  assert.match(await tile(page, "Legend"), /Restoration, not lit/);
  assert.match(
    await tile(page, "Fully protected"),
    /▲ 8 of 10\s+7 with 1\+R, 1 with 1\+1\+R, 1 with 1\+1, 1 on one path as asked; 1 partly/,
  );
  assert.match(await tile(page, "Above the cheapest possible"), /only for lit paths/);
});

pageTest("one path that was asked for or is the cheapest is no fault", cheapest, async (page) => {
  const text = await tile(page, "Fully protected");
  assert.match(text, /1 on one path as asked, 1 on one path as the cheapest/);
  assert.doesNotMatch(text, /▲/);
  assert.match(await openDetails(page, "D1"), /Scheme\s+one path\s+Asked for\s+cheapest/);
});

pageTest("the spectrum shows each held channel once, with all who hold it", mixed, async (page, design) => {
  let shared = 0;
  for (const link of design.links.filter(({ held }) => held > 0)) {
    await openDetails(page, link.id);
    const labels = await page
      .locator(".strip .held")
      .evaluateAll((all) => all.map((each) => each.ariaLabel!));
    const shown = new Set<string>();
    for (const [, ids, first, last] of labels.map((label) =>
      /^Held for (.*): channels (\d+)–(\d+)/.exec(label)!,
    )) {
      for (const id of ids.split(", "))
        for (let channel = +first; channel <= +last; ++channel) shown.add(`${id} ${channel}`);
    }
    for (const { id, paths } of design.demands) {
      const path = paths.find(({ role, links }) => role === "restoration" && links.includes(link.id));
      assert.equal(
        [...shown].some((each) => each.startsWith(`${id} `)),
        path !== undefined,
      );
      for (const { first_channels } of path?.blocks ?? [])
        assert.ok(first_channels.some((channel) => shown.has(`${id} ${channel}`)));
    }
    assert.equal(await page.locator('.strip .run[title*="restoration"]').count(), 0);
    const at = labels.findIndex((label) => /^[^:]*,/.test(label));
    if (at < 0) continue;
    ++shared;
    await page.locator(".strip .held").nth(at).click();
    assert.equal(await details(page).getByRole("status").innerText(), labels[at]);
  }
  assert.ok(shared > 0);
});
