import assert from "node:assert/strict";
import { europe, spur } from "./cases";
import { assertShowsAtMost, details, find, openTable, pageTest, tile } from "./reports";

pageTest("no flag is on the page, and a name that looks like one stays", spur, async (page, design) => {
  assert.match(design.demands[0].shortfalls[0].remedy, /--lease-all-pairs/);
  for (const name of ["", "Bank", "L1"]) {
    await find(page, name);
    const text = (await page.locator("#report, noscript").allTextContents()).join("\n");
    assert.match(text, /A-C --gap .* allow a lease between any two nodes/);
    assert.doesNotMatch(text.replaceAll("C --gap", ""), /--\w|lightplan [a-z]/);
  }
  assert.equal(await page.getByRole("note").count(), 0);
  assert.equal((await openTable(page, "Services"))[0]["Gb/s"], "100");
});

pageTest(
  "paths with next to no margin, availability and default prices are made plain",
  europe,
  async (page, design) => {
    assert.match(await page.getByRole("note").innerText(), /^Default prices are in use/);
    // Half a dB is this share of the reach.
    const isThin = (path: (typeof design.demands)[0]["paths"][0]) =>
      path.segments.some(({ noise_margin }) => noise_margin < 1 - 10 ** -0.05);
    const thin = design.demands.flatMap((demand) => demand.paths).filter(isThin);
    assert.ok(thin.length > 0);
    assert.match(
      await tile(page, "Least noise margin"),
      RegExp(`▲.*\\s+${thin.length} of ${design.counts.paths} paths`),
    );
    (await openTable(page, "Demands")).forEach((row, at) => {
      const { paths, unavailability_minutes } = design.demands[at];
      assert.equal(row["Margin dB"].startsWith("▲"), paths.some(isThin));
      assertShowsAtMost(row.Available, 100 * (1 - unavailability_minutes / 525_960));
    });
    await page.getByRole("region", { name: "Next to no margin" }).getByRole("button").first().click();
    assert.match(await details(page).innerText(), /This path has next to no noise margin/);
  },
);
