// Designs networks with the real program, and opens their pages.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import type { Locator, Page } from "playwright-core";
import type { Design } from "../src/design";
import { launchChromium, viewport } from "./browser";

// npm runs its scripts in web/.
const root = resolve("..");
const program = resolve(root, process.env.LIGHTPLAN_PROGRAM ?? "build/release/lightplan");
const scratch = mkdtempSync(join(tmpdir(), "lightplan-page-"));
const browser = await launchChromium();

/** Call it last: it must follow every other test. */
export function cleanUp(): void {
  after(async () => {
    await browser.close();
    rmSync(scratch, { recursive: true });
  });
}

export function lightplan(...words: string[]): string {
  const { status, stdout, stderr } = spawnSync(program, words, { cwd: root, encoding: "utf8" });
  assert.ok(status === 0 || status === 1, `${program} ${words.join(" ")}: ${stderr}`);
  return stdout;
}

export interface Report {
  file: string;
  url: string;
  design: Design;
}

export function designed(input: string, ...options: string[]): Report {
  const folder = mkdtempSync(join(scratch, "out-"));
  lightplan("design", input, "--out", folder, ...options);
  const file = join(folder, "design.json");
  const design = JSON.parse(readFileSync(file, "utf8")) as Design;
  return { file, url: pathToFileURL(join(folder, "report.html")).href, design };
}

/** A folder of tables, each given as its lines. */
export function tables(files: Record<string, string[]>): string {
  const folder = mkdtempSync(join(scratch, "in-"));
  for (const [name, lines] of Object.entries(files))
    writeFileSync(join(folder, `${name}.csv`), lines.join("\n"));
  return folder;
}

/**
 * The map follows its box a frame or two late: on opening, and when the line diagram comes or goes. A point
 * that is measured before then is somewhere else by the time that it is clicked.
 */
export async function mapAtRest(page: Page): Promise<void> {
  await page.locator(".map").evaluate(async (map) => {
    const attribute = (selector: string, name: string) => map.querySelector(selector)!.getAttribute(name);
    let before = "";
    for (let stillFrames = 0; stillFrames < 3;) {
      await new Promise(requestAnimationFrame);
      const fits = attribute(".canvas", "viewBox") === `0 0 ${map.clientWidth} ${map.clientHeight}`;
      const now = JSON.stringify([map.getBoundingClientRect(), attribute(".lines", "transform")]);
      stillFrames = fits && now === before ? stillFrames + 1 : 0;
      before = now;
    }
  });
}

/** Every such test also fails on a console message, a dialog, or a request for anything but the page. */
export function pageTest(
  title: string,
  report: Report,
  check: (page: Page, design: Design) => Promise<void>,
): void {
  test(title, async () => {
    const page = await browser.newPage({ viewport });
    const faults: string[] = [];
    page.on("console", (message) => faults.push(`console: ${message.text()}`));
    page.on("pageerror", (error) => faults.push(`error: ${error.message}`));
    page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`));
    page.on("request", (request) => request.url() === report.url || faults.push(`request: ${request.url()}`));
    try {
      await page.goto(report.url);
      await page.locator(".site").first().waitFor();
      await mapAtRest(page);
      await check(page, report.design);
    } finally {
      await page.close();
      assert.deepEqual(faults, []);
    }
  });
}

export function details(page: Page): Locator {
  return page.getByRole("region", { name: "Details", exact: true });
}

export function button(within: Page | Locator, name: string): Locator {
  return within.getByRole("button", { name, exact: true });
}

export async function find(page: Page, name: string): Promise<void> {
  await page.getByRole("searchbox", { name: "Find" }).fill(name);
  await page.keyboard.press("Enter");
}

/** With the mouse, on the line itself, clear of the nodes. */
export async function clickLink(page: Page, id: string): Promise<void> {
  await mapAtRest(page);
  const { x, y } = await page.locator(`[data-link="${id}"] .stroke`).evaluate((line: SVGPathElement) => {
    const point = line.getPointAtLength(line.getTotalLength() * 0.4).matrixTransform(line.getScreenCTM()!);
    return { x: point.x, y: point.y };
  });
  await page.mouse.click(x, y);
}

export async function clickTrench(page: Page, name: string): Promise<void> {
  await mapAtRest(page);
  await page.locator(`.marks [data-trench="${name}"]`).click();
}

export function rowsOf(table: Locator): Promise<string[][]> {
  return table
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
}

/** The first figure in the text must be `expected`, to as many places as it shows. */
export function assertShows(text: string | null, expected: number): void {
  const [shown, places = ""] =
    /\d[\d,]*(?:\.(\d+))?/.exec(text ?? "") ?? assert.fail(`no figure in "${text}"`);
  const error = Math.abs(Number(shown.replaceAll(",", "")) - expected);
  assert.ok(error <= 0.5001 * 10 ** -places.length, `"${text}" should show ${expected}`);
}

/** For a figure that is rounded down, so as not to flatter the design. */
export function assertShowsAtMost(text: string | null, expected: number): void {
  const [shown, places = ""] =
    /\d[\d,]*(?:\.(\d+))?/.exec(text ?? "") ?? assert.fail(`no figure in "${text}"`);
  const shortBy = (expected - Number(shown.replaceAll(",", ""))) * 10 ** places.length;
  assert.ok(shortBy > -0.01 && shortBy < 1.001, `"${text}" should show ${expected}, rounded down`);
}

export function tile(page: Page, name: string): Promise<string> {
  return page.getByRole("group", { name, exact: true }).innerText();
}

/** Opens one of the tables at the foot, and gives its first page, each row by its headings. */
export async function openTable(page: Page, name: string): Promise<Record<string, string>[]> {
  await button(page, name).click();
  const table = page.getByRole("table", { name, exact: true });
  const headings = await table.locator("th").allTextContents();
  return (await rowsOf(table)).map((row) => Object.fromEntries(row.map((cell, at) => [headings[at], cell])));
}

export async function showYear(page: Page, year: string): Promise<void> {
  await button(page, year).click();
  await page.getByRole("button", { name: year, pressed: true }).waitFor();
}

export async function openDetails(page: Page, name: string): Promise<string> {
  await find(page, name);
  await details(page).locator("h2").first().getByText(name, { exact: true }).waitFor();
  return details(page).innerText();
}
