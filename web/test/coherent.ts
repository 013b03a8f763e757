import assert from "node:assert/strict";
import { coherent } from "./cases";
import {
  assertShows,
  assertShowsAtMost,
  button,
  details,
  find,
  openTable,
  pageTest,
  rowsOf,
  tile,
} from "./reports";

const band = { lowThz: 192, ghz: 1500 };
const widthsGhz: Record<string, number> = { "Käfer 200": 75, "Wal 600": 112.5 };

pageTest("each segment shows its mode, carriers, GSNR and margin", coherent, async (page, design) => {
  const rows = await openTable(page, "Segments");
  for (const demand of design.demands) {
    await find(page, demand.id);
    for (const [index, path] of demand.paths.entries()) {
      assert.match(
        await page.locator(".mode").nth(index).innerText(),
        RegExp(`^${path.carriers} carriers? in mode ${path.mode},`),
      );
      const inPanel = await rowsOf(page.locator(".segments").nth(index));
      path.segments.forEach(({ gsnr_db, margin_db }, at) => {
        const row = rows.shift()!;
        assert.deepEqual([row.Demand, row.Mode, row.Carriers], [demand.id, path.mode, `${path.carriers}`]);
        assert.equal(row["Centres THz"].split(", ").length, path.carriers);
        for (const shown of [row["GSNR dB"], inPanel[at][3]]) assertShowsAtMost(shown, gsnr_db!);
        for (const shown of [row["Margin dB"], inPanel[at][4]]) assertShowsAtMost(shown, margin_db);
      });
    }
  }
  assert.deepEqual(rows, []);
});

pageTest("each carrier is drawn at its own frequency and width", coherent, async (page, design) => {
  for (const link of design.links.filter(({ load }) => load > 0)) {
    await find(page, link.id);
    for (const [fibre, { wavelengths }] of link.fibre_use.entries()) {
      for (const strip of await page.locator(".fibres li").nth(fibre).locator(".strip").all()) {
        const runs = await strip.locator(".run").evaluateAll((all) =>
          all.map(({ ariaLabel, style }) => ({
            label: ariaLabel!,
            left: parseFloat(style.left),
            width: parseFloat(style.width),
          })),
        );
        assert.equal(runs.length, wavelengths);
        runs.forEach(({ label, left, width }, at) => {
          const [, thz, ghz, mode] = /: ([\d.]+) THz, ([\d.]+) GHz wide, (.*)/.exec(label)!;
          assert.equal(Number(ghz), widthsGhz[mode]);
          assertShows(ghz, (width * band.ghz) / 100);
          assertShows(thz, band.lowThz + ((left + width / 2) * band.ghz) / 100 / 1000);
          assert.ok(at === 0 || left > runs[at - 1].left + runs[at - 1].width - 0.001);
        });
      }
    }
  }
  await find(page, "L7");
  await page.getByText("Whose they are").click();
  await button(page.locator(".runs"), "Port").click();
  assert.match(await details(page).innerText(), /Demand Port/);
});

pageTest(
  "the line diagram gives losses and fibre types, and marks what was assumed",
  coherent,
  async (page) => {
    const diagram = page.getByRole("figure", { name: "Straight-line diagram" });
    await find(page, "L1");
    assert.deepEqual(await diagram.locator(".loss").allTextContents(), ["20.5", "16.0"]);
    assert.deepEqual(await diagram.locator(".fibre-types text").allTextContents(), ["Shifted + Old", "Old"]);
    await find(page, "L6");
    assert.deepEqual(await diagram.locator(".loss").allTextContents(), ["≈13.2"]);
    assert.match(await diagram.innerText(), /Shifted fibre/);
  },
);

pageTest("a service is found by its own id, and traffic is never in wavelengths", coherent, async (page) => {
  await find(page, "campus");
  assert.match(await details(page).innerText(), /Traffic\s+9,010 Gb\/s/);
  assert.match(await page.getByRole("region", { name: "Services" }).innerText(), /Campus\s+10 Gb\/s/);
  const campus = (await openTable(page, "Services")).find((row) => row.Service === "Campus")!;
  assert.deepEqual([campus["Gb/s"], campus["In demand"]], ["10", "Bank"]);
  for (const name of ["Bank", "L3", "Keep", "Aby"]) {
    await find(page, name);
    assert.doesNotMatch((await page.locator("#report").textContent())!, /wavelength|MUX|NaN|undefined/i);
  }
  await find(page, "L8");
  await button(page, "Cut this link").click();
  assert.match(await details(page).innerText(), /Lost: 2 demands, 400 Gb\/s/);
});

pageTest(
  "the bill has transponders by type, both kinds of amplifier and the currency",
  coherent,
  async (page, design) => {
    const bill = await openTable(page, "Bill");
    const ordered = (item: string) =>
      bill.filter((row) => row.Item === item).reduce((sum, row) => sum + Number(row.Quantity), 0);
    const counted = (item: string, transponder?: string) =>
      design.bill
        .filter((line) => line.item === item && line.transponder === transponder)
        .reduce((sum, line) => sum + line.quantity, 0);
    for (const type of ["Käfer", "<b>Wal</b>"])
      assert.equal(
        ordered(`Transponders, ${type}`),
        counted("terminal", type) + 2 * counted("regenerator", type),
      );
    assert.equal(ordered("ROADM degrees"), counted("mux"));
    assert.equal(ordered("Amplifiers, end"), counted("mux"));
    assert.equal(ordered("Amplifiers, line"), counted("amplifier") - counted("mux"));
    assert.equal(bill.find((row) => row.Item === "Transponders, Käfer")!["Part number"], "0047-11");
    assert.match(await tile(page, "Cost"), /\d\s€/);
    assert.match(await page.locator("header").innerText(), /fibre pairs/);
    assert.match(await page.getByRole("note").innerText(), /^Default prices.*: amplifier, ROADM degree\.$/);
  },
);

pageTest("on a phone nothing is wider than the screen", coherent, async (page) => {
  await page.setViewportSize({ width: 360, height: 740 });
  for (const name of ["Studio", "L1", "Keep"]) {
    await find(page, name);
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  }
});
