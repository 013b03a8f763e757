import assert from "node:assert/strict";
import type { Page } from "playwright-core";
import { button, lightplan, pageTest, type Report } from "./reports";
import { variants } from "./restoration_cases";

interface Hit {
  id: string;
  restored?: boolean;
  lost_to?: string[];
}

const sections = { lost: "Lost", switched: "Switched", backup_lost: "Up, with a backup down" };

function failed(report: Report, failure: string[]): Required<Hit>[][] {
  const hits = JSON.parse(lightplan("fail", report.file, "--json", ...failure)) as Record<string, Hit[]>;
  return Object.keys(sections).map((outcome) =>
    hits[outcome].map(({ id, restored = false, lost_to = [] }) => ({ id, restored, lost_to })),
  );
}

/** Clicks the links in turn, reads the panel and mends all, in one trip to the browser. */
function shownAfter(page: Page, ids: string[]): Promise<Required<Hit>[][]> {
  return page.evaluate(
    async ([links, titles]) => {
      const click = async (selector: string) => {
        document.querySelector(selector)!.dispatchEvent(new MouseEvent("click", { bubbles: true }));
        await new Promise((drawn) => setTimeout(drawn));
      };
      for (const id of links) await click(`[data-link="${id}"]`);
      const hits = titles.map((title) =>
        [...document.querySelectorAll(`section[aria-label="${title}"] li`)].map((row) => {
          const [id, ...others] = [...row.querySelectorAll("button")].map((name) => name.textContent);
          const restored = /on restoration|path is lit/.test(row.textContent);
          return { id, restored, lost_to: title === "Lost" ? others : [] };
        }),
      );
      await click(".panel .close");
      return hits;
    },
    [ids, Object.values(sections)],
  );
}

for (const [variant, report] of Object.entries(variants)) {
  pageTest(
    `cuts restore whom \`lightplan fail\` does, in their order, ${variant}`,
    report,
    async (page, design) => {
      await button(page, "Cut links").click();
      const isWorking = (id: string) => design.demands.some(({ paths }) => paths[0].links.includes(id));
      const ids = design.links
        .map(({ id }) => id)
        .filter(isWorking)
        .slice(0, 6);
      const pairs = ids.flatMap((first) =>
        ids.flatMap((second) => (first === second ? [] : [[first, second]])),
      );
      // A third cut can take down a restoration path that is lit, and so free it for one that waits.
      const triples = design.links.slice(2).map(({ id }) => [...new Set([ids[0], ids[1], id])]);
      let beaten = 0;
      for (const cuts of [...pairs, ...triples]) {
        const expected = failed(
          report,
          cuts.flatMap((id) => ["--link", id]),
        );
        assert.deepEqual(await shownAfter(page, cuts), expected, cuts.join(" then "));
        beaten += expected[0].filter(({ lost_to }) => lost_to.length > 0).length;
      }
      assert.ok(beaten > 0);

      await button(page, "river").click();
      assert.deepEqual(await shownAfter(page, []), failed(report, ["--risk", "river"]));
    },
  );
}
