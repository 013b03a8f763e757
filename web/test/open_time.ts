// Prints the seconds from asking for a report to its painted map, for each of five new tabs.
import { pathToFileURL } from "node:url";
import { launchChromium, viewport } from "./browser";

const browser = await launchChromium();
const seconds: number[] = [];
while (seconds.length < 5) {
  const page = await browser.newPage({ viewport });
  const start = performance.now();
  await page.goto(pathToFileURL(process.argv[2]).href);
  await page.waitForFunction(() => document.querySelector(".labels text"));
  // The second frame starts once the first is painted.
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  seconds.push((performance.now() - start) / 1000);
  await page.close();
}
await browser.close();
console.log(JSON.stringify(seconds));
