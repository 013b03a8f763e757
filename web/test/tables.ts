import assert from "node:assert/strict";
import { awkward, europe } from "./cases";
import { assertShows, button, pageTest, rowsOf } from "./reports";

pageTest("tables page, sort by figure and filter by every word", europe, async (page, design) => {
  const table = page.getByRole("table", { name: "Demands" });
  const ids = async () => (await rowsOf(table)).map(([id]) => id);
  await button(page, "Next").click();
  assert.deepEqual(
    await ids(),
    design.demands.slice(25).map(({ id }) => id),
  );

  const byDowntime = [...design.demands].sort((a, b) => b.unavailability_minutes - a.unavailability_minutes);
  await button(table, "Down min/year").click();
  (await rowsOf(table)).forEach((row, at) => {
    assert.equal(row[0], byDowntime[at].id);
    assertShows(row[7], byDowntime[at].unavailability_minutes);
  });
  await button(table, "Down min/year").click();
  assert.equal((await ids())[0], byDowntime.at(-1)!.id);
  await button(table, "Demand").click();
  assert.deepEqual((await ids()).slice(8, 11), ["D9", "D10", "D11"]);

  const filter = page.getByRole("searchbox", { name: "Filter demands" });
  await filter.fill("ATHÈNS over");
  const wanted = design.demands.filter(
    ({ from, to, meets_target }) => [from, to].includes("Athens") && !meets_target,
  );
  assert.ok(wanted.length > 0);
  assert.deepEqual(
    await ids(),
    wanted.map(({ id }) => id),
  );
  await filter.fill("Atlantis");
  assert.deepEqual(await ids(), []);
});

pageTest(
  "the tables of links, sites and the bill hold the design's figures",
  awkward,
  async (page, design) => {
    const open = async (name: string) => {
      await button(page, name).click();
      return rowsOf(page.getByRole("table", { name }));
    };
    const links = await open("Links");
    design.links.forEach((link, at) => {
      assertShows(links[at][3], link.km);
      assert.equal(links[at][3].startsWith("≈"), link.km_estimated === true);
      assertShows(links[at][6], link.load);
      assertShows(links[at][7], link.capacity);
    });
    const sites = await open("Sites");
    design.nodes.forEach((node, at) => assertShows(sites[at].at(-1)!, node.cost));
    const bill = await open("Bill");
    design.bill.forEach((line, at) => assertShows(bill[at].at(-1)!, line.cost));
  },
);

pageTest(
  "in print every table shows, past its first page and without its controls",
  europe,
  async (page, design) => {
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    await page.emulateMedia({ media: "print" });
    assert.equal((await rowsOf(page.getByRole("table", { name: "Demands" }))).length, design.demands.length);
    assert.equal((await rowsOf(page.getByRole("table", { name: "Links" }))).length, design.links.length);
    assert.equal(await page.getByRole("searchbox").count(), 0);
    assert.ok(await page.locator(".canvas").isVisible());
  },
);
