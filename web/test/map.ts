import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { awkward, europe, roundTheWorld, withoutCoordinates } from "./cases";
import { button, clickLink, details, mapAtRest, pageTest } from "./reports";

async function centreOf(page: Page, node: string): Promise<{ x: number; y: number }> {
  await mapAtRest(page);
  const box = (await page.locator(`[data-site="${node}"]`).boundingBox())!;
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

async function pixelsBetween(page: Page, one: string, other: string): Promise<number> {
  const [a, b] = [await centreOf(page, one), await centreOf(page, other)];
  return Math.hypot(a.x - b.x, a.y - b.y);
}

pageTest("cities lie on land, with labels that do not overlap", europe, async (page, design) => {
  const isLand = async (at: { x: number; y: number }) =>
    page
      .locator(".land")
      .evaluate(
        (land: SVGPathElement, { x, y }) =>
          land.isPointInFill(new DOMPoint(x, y).matrixTransform(land.getScreenCTM()!.inverse())),
        at,
      );
  const [london, oslo] = [await centreOf(page, "London"), await centreOf(page, "Oslo")];
  for (const city of ["Madrid", "Paris", "Prague"]) assert.ok(await isLand(await centreOf(page, city)), city);
  assert.ok(!(await isLand({ x: (london.x + oslo.x) / 2, y: (london.y + oslo.y) / 2 })), "the North Sea");
  assert.ok(oslo.x > london.x && oslo.y < london.y);

  assert.equal(await page.locator(".labels text:not(.load)").count(), design.nodes.length);
  const boxes = await page
    .locator(".labels text")
    .evaluateAll((labels) => labels.map((label) => label.getBoundingClientRect().toJSON() as DOMRect));
  boxes.forEach((a, at) => {
    assert.ok(
      !boxes
        .slice(0, at)
        .some((b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom),
    );
  });
});

pageTest("the wheel zooms, and a drag pans", europe, async (page) => {
  const before = await pixelsBetween(page, "Paris", "Brussels");
  const paris = await centreOf(page, "Paris");
  await page.mouse.move(paris.x, paris.y);
  await page.mouse.down();
  await page.mouse.move(paris.x + 100, paris.y, { steps: 3 });
  await page.mouse.up();
  assert.ok(Math.abs((await centreOf(page, "Paris")).x - paris.x - 100) < 2);
  const view = await page.locator(".lines").getAttribute("transform");
  await page.mouse.wheel(0, -500);
  await page.locator(`.lines:not([transform="${view}"])`).waitFor({ state: "attached" });
  assert.ok((await pixelsBetween(page, "Paris", "Brussels")) > 1.5 * before);
  await button(page, "Show all").click();
  assert.ok(Math.abs((await centreOf(page, "Paris")).x - paris.x) < 1);
});

pageTest(
  "links show load by width and leases by dashes, and parallel ones lie apart",
  awkward,
  async (page, design) => {
    const stroke = (id: string, property: string) =>
      page
        .locator(`[data-link="${id}"] .stroke`)
        .evaluate((line, name) => getComputedStyle(line).getPropertyValue(name), property);
    const lit = design.links.filter(({ load }) => load > 0).sort((a, b) => a.load - b.load);
    const widths = await Promise.all(lit.map(async ({ id }) => parseFloat(await stroke(id, "stroke-width"))));
    assert.deepEqual(
      widths,
      [...widths].sort((a, b) => a - b),
    );
    assert.ok(widths.at(-1)! > 2 * widths[0]);
    for (const { id, leased } of lit) assert.equal((await stroke(id, "stroke-dasharray")) !== "none", leased);
    for (const id of ["L2", "L3"]) {
      await clickLink(page, id);
      assert.equal(await details(page).locator("h2 bdi").first().textContent(), id);
      await button(page, "Close").click();
    }
  },
);

pageTest("a network across the date line stays in one piece", awkward, async (page) => {
  const [west, east] = [await centreOf(page, "=1+1"), await centreOf(page, "{{design}}")];
  assert.ok(west.x < east.x, "178° E is west of 172° W");
  assert.equal((await page.locator('[data-link="L3"] .stroke').getAttribute("d"))!.split("M").length, 2);
});

pageTest(
  "a ring round the world leaves the map at one edge and comes back at the other",
  roundTheWorld,
  async (page) => {
    const traces = await page
      .locator(".links .stroke")
      .evaluateAll((lines) => lines.map((line) => line.getAttribute("d")!));
    assert.deepEqual(traces.map((trace) => trace.split("M").length - 1).sort(), [1, 1, 1, 2]);
    assert.equal(await page.locator(".marks .node").count(), 4);
  },
);

pageTest("a network without coordinates is laid out by its links", withoutCoordinates, async (page) => {
  assert.equal(await page.locator(".land").count(), 0);
  assert.match(await page.getByRole("group", { name: "Legend" }).innerText(), /Schematic/);
  assert.equal(await page.locator(".labels text:not(.load)").count(), 10);
  // The ring runs A D G B E H C F.
  const [one, two, four] = await Promise.all(["D", "G", "E"].map((node) => pixelsBetween(page, "A", node)));
  assert.ok(one > 50 && two > 1.5 * one && four > 1.1 * two, `${one}, ${two}, ${four}`);
});

pageTest("on a phone the map keeps its room, and the page does not scroll sideways", europe, async (page) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await page.locator('.canvas[viewBox^="0 0 3"]').waitFor();
  await mapAtRest(page);
  assert.ok((await page.locator(".canvas").boundingBox())!.height > 400);
  assert.ok((await centreOf(page, "Athens")).x < 390);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});
