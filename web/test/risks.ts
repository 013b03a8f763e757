import assert from "node:assert/strict";
import { awkward, europe, trenched } from "./cases";
import {
  assertShows,
  button,
  clickTrench,
  details,
  find,
  lightplan,
  mapAtRest,
  openTable,
  pageTest,
  tile,
} from "./reports";

function outcomesOf(risk: string): { lost: string[]; weakened: string[] } {
  const failed = JSON.parse(lightplan("fail", trenched.file, "--json", "--risk", risk)) as Record<
    string,
    { id: string }[]
  >;
  const ids = (...outcomes: string[]) =>
    outcomes.flatMap((outcome) => failed[outcome].map(({ id }) => id)).sort();
  return { lost: ids("lost"), weakened: ids("switched", "backup_lost") };
}

pageTest("each trench is drawn, and shows the demands that it endangers", trenched, async (page, design) => {
  const trenches = design.assumed_risk_groups!;
  assert.equal(await page.locator(".trenches path").count(), 2);
  assert.equal(await page.locator(".marks .badge.danger").count(), 1);
  assert.match(await tile(page, "Legend"), /Shared trench\s+Shared trench whose cut loses demands/);
  for (const { name, reason } of trenches) {
    await clickTrench(page, name);
    await details(page).getByRole("heading", { name }).waitFor();
    assert.ok((await details(page).innerText()).includes(reason));
    const listed = (title: string) =>
      page.getByRole("region", { name: title }).locator("li button").allTextContents();
    assert.deepEqual(
      { lost: await listed("Lost in a cut"), weakened: await listed("Up, with a path down") },
      outcomesOf(name),
    );
  }
  await button(page, "Cut this trench").click();
  await details(page).getByRole("heading", { name: "2 links cut" }).waitFor();
});

pageTest("the table has every risk group, the worst first", trenched, async (page, design) => {
  const rows = await openTable(page, "Risk groups");
  assert.deepEqual(rows.map((row) => row["Risk group"]).sort(), [...design.risk_groups].sort());
  assert.equal(rows[0]["Demands lost"], "D1, D3");
  for (const row of rows) {
    const { lost, weakened } = outcomesOf(row["Risk group"]);
    assert.deepEqual(
      [row["Lost in a cut"], row["Up, with a path down"]],
      [`${lost.length}`, `${weakened.length}`],
    );
    const group = design.assumed_risk_groups!.find(({ name }) => name === row["Risk group"]);
    assert.equal(row.Reason, group?.reason ?? "stated in the input");
    if (group) assertShows(row.km, group.km!);
  }
  assert.match(
    await tile(page, "Fully protected"),
    /rests on 1 stated risk group and the drawn courses of 5 of 6 links/,
  );
});

pageTest("a stated group is picked from its link, and its name stays text", awkward, async (page) => {
  await find(page, "L2");
  await button(details(page), "<b>reef</b>").click();
  await details(page).getByRole("heading", { name: "<b>reef</b>" }).waitFor();
  assert.match(await details(page).innerText(), /stated in the input[^]*Holds 2 links/);
});

pageTest("on a phone, the route of a picked demand is in view", europe, async (page, design) => {
  assert.match(await tile(page, "Fully protected"), /neither stated risk groups nor drawn courses/);
  const screen = { width: 390, height: 800 };
  await page.setViewportSize(screen);
  await mapAtRest(page);
  const table = page.getByRole("table", { name: "Demands", exact: true });
  const picks = [() => button(table, design.demands[0].id).click(), () => find(page, design.demands[1].id)];
  for (const [at, pick] of picks.entries()) {
    await pick();
    await details(page)
      .getByRole("heading", { name: `Demand ${design.demands[at].id}:` })
      .waitFor();
    await mapAtRest(page);
    const route = await page
      .locator(".casing")
      .evaluate((line) => line.getBoundingClientRect().toJSON() as DOMRect);
    const legend = (await page.locator(".legend").boundingBox())!;
    assert.ok(route.left >= 0 && route.right <= screen.width, JSON.stringify(route));
    assert.ok(route.top >= 0 && route.bottom <= Math.min(screen.height, legend.y), JSON.stringify(route));
  }
});
