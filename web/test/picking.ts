import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import type { Design, Link } from "../src/design";
import { awkward } from "./cases";
import {
  assertShows,
  assertShowsAtMost,
  button,
  clickLink,
  details,
  find,
  pageTest,
  rowsOf,
} from "./reports";

pageTest("a demand shows its paths, regenerators, margins and downtime", awkward, async (page, design) => {
  for (const demand of design.demands) {
    await button(page.getByRole("table", { name: "Demands" }), demand.id).click();
    const drawn = await page
      .locator(".paths .path")
      .evaluateAll((paths) =>
        paths.map((path) => [path.getAttribute("d"), path.getAttribute("stroke-dasharray")]),
      );
    assert.equal(new Set(drawn.map(([, dashes]) => dashes)).size, demand.paths.length);
    const regenerators = await page.locator(".marks .regenerator title").allTextContents();
    assert.deepEqual(
      regenerators,
      demand.paths.flatMap((path) =>
        path.regenerate_at.map((site) => ("node" in site ? site.node : site.hut)),
      ),
    );
    for (const [index, path] of demand.paths.entries()) {
      const traces = await Promise.all(
        path.links.map((id) => page.locator(`[data-link="${id}"] .stroke`).getAttribute("d")),
      );
      assert.equal(drawn[index][0], traces.join(""));
      const rows = await rowsOf(page.locator(".segments").nth(index));
      assert.equal(rows.length, path.segments.length);
      path.segments.forEach(({ km, spans, noise_margin, pmd_margin_ps }, at) => {
        [km, spans, 100 * noise_margin].forEach((figure, column) =>
          assertShows(rows[at][column + 1], figure),
        );
        assertShowsAtMost(rows[at][4], -10 * Math.log10(1 - noise_margin));
        assertShows(rows[at][5], pmd_margin_ps);
      });
    }
    const causes = await rowsOf(page.getByRole("region", { name: "Downtime by cause" }));
    const parts = Object.values(demand.minutes_by_part)
      .filter((minutes) => minutes > 0)
      .sort((a, b) => b - a);
    assert.equal(causes.length, parts.length);
    parts.forEach((minutes, at) => assertShows(causes[at][2], minutes));
    if (parts.length > 0)
      assertShows(causes.find(([title]) => title === "Fibre")![2], demand.minutes_by_part.fibre);
    for (const { cause } of demand.shortfalls)
      assert.ok((await details(page).textContent())!.includes(cause));
  }
});

pageTest("a link shows its huts, spans and equipment, and a site its bill", awkward, async (page, design) => {
  const link = design.links.find(({ id }) => id === "@L5")!;
  await clickLink(page, link.id);
  assertShows(
    await details(page)
      .getByText(/of \d+ channels \(/)
      .textContent(),
    link.load,
  );
  const diagram = page.getByRole("figure", { name: "Straight-line diagram" });
  const spans = await diagram.locator(".span").allTextContents();
  assert.equal(spans.length, link.span_km.length);
  link.span_km.forEach((km, at) => assertShows(spans[at], km));
  assert.equal(await diagram.locator(".hut.assumed").count(), link.huts.length);
  const regenerating = link.huts.filter((hut) => hut.regenerated_wavelengths > 0);
  assert.equal(await diagram.locator(".regenerator").count(), regenerating.length);

  const assertBill = async ({ bill, cost }: Pick<Link, "bill" | "cost">) => {
    const rows = await rowsOf(page.locator(".bill"));
    assert.equal(rows.length, bill.length);
    bill.forEach((line, at) =>
      [line.quantity, line.unit_price, line.cost].forEach((figure, column) =>
        assertShows(rows[at][column + 1], figure),
      ),
    );
    assertShows(await page.locator(".bill tfoot").textContent(), cost);
  };
  await diagram.locator(".regenerator").first().click();
  await assertBill(regenerating[0]);
  await page.locator('[data-site="=1+1"]').click();
  await assertBill(design.nodes.find(({ name }) => name === "=1+1")!);
});

/** For each fibre, its strips; for each strip, the channels of its runs. */
function stripsShown(page: Page): Promise<{ first: number; last: number }[][][]> {
  return page.locator(".fibres li").evaluateAll((fibres) =>
    fibres.map((fibre) =>
      [...fibre.querySelectorAll(".strip")].map((strip) =>
        [...strip.children].map((child) => {
          const [, first, last] = /: channels (\d+)–(\d+)/.exec(child.ariaLabel!)!;
          return { first: Number(first), last: Number(last) };
        }),
      ),
    ),
  );
}

/** The first channels of the blocks that leave a demand's `from` node on this fibre. */
function departures(design: Design, link: Link, fibre: number, end: string): number[] {
  const paths = design.demands.filter(({ from }) => from === end).flatMap((demand) => demand.paths);
  const blocks = paths.filter((path) => path.links[0] === link.id).flatMap((path) => path.blocks!);
  return blocks.filter((block) => block.fibres[0] === fibre).map((block) => block.first_channels[0]);
}

pageTest(
  "each stretch of each fibre shows its wavelengths on channels of their own",
  awkward,
  async (page, design) => {
    assert.ok(design.links.some((link) => link.fibre_use.some((use) => use.opened_at.length > 0)));
    for (const link of design.links.filter(({ load }) => load > 0)) {
      await find(page, link.id);
      const fibres = await stripsShown(page);
      assert.deepEqual(
        fibres.map((strips) => strips.length),
        link.fibre_use.map((use) => use.opened_at.length + 1),
      );
      fibres.forEach((strips, fibre) => {
        for (const runs of strips) {
          assert.equal(
            runs.reduce((sum, { first, last }) => sum + last - first + 1, 0),
            link.fibre_use[fibre].wavelengths,
          );
          assert.ok(
            runs.every((run, at) => run.first > (runs[at - 1]?.last ?? 0)),
            `${link.id} fibre ${fibre}`,
          );
        }
        for (const [end, runs] of [
          [link.from, strips[0]],
          [link.to, strips.at(-1)!],
        ] as const) {
          for (const channel of departures(design, link, fibre, end))
            assert.ok(runs.some(({ first }) => first === channel));
        }
      });
    }
  },
);

pageTest("the keyboard alone picks, cuts and moves the map", awkward, async (page) => {
  const tabTo = async (name: RegExp) => {
    for (let presses = 0; presses < 60; ++presses) {
      await page.keyboard.press("Tab");
      if (
        name.test(
          await page.evaluate(() => document.activeElement!.ariaLabel ?? document.activeElement!.textContent),
        )
      )
        return;
    }
    assert.fail(`Tab never reaches ${name}`);
  };
  const view = () => page.locator(".lines").getAttribute("transform");
  const home = await view();
  await tabTo(/^Map\./);
  for (const key of ["ArrowLeft", "+", "-"]) {
    const before = await view();
    await page.keyboard.press(key);
    assert.notEqual(await view(), before);
  }
  await page.keyboard.press("0");
  assert.equal(await view(), home);

  await tabTo(/^Find/);
  await page.keyboard.type("l7\n");
  await tabTo(/^Cut this link$/);
  await page.keyboard.press("Enter");
  await tabTo(/^<u>D4<\/u>$/);
  await page.keyboard.press("Enter");
  assert.match(await details(page).innerText(), /After the cuts\s+▲ Lost/);
  await page.keyboard.press("Escape");
  assert.match(await details(page).innerText(), /1 link cut/);
});
