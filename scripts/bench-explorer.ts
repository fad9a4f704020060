/** The explorer: the size of its first load, the time from a slider's move to the redrawn page, and its longest stall. */
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { sum } from "../core/numerics/arrays.ts";
import { findChromium, openExplorer, settled } from "./browser.ts";

/** Runs in the page. Times each move until the headline and the slip profile are those of the new case, and painted. */
const MOVES = `(async () => {
  const slider = document.querySelector('[aria-label="concentration slider"]');
  const times = [];
  for (let move = 0; move < 60; move++) {
    const start = performance.now();
    slider.value = 100 + move;
    slider.dispatchEvent(new Event("input"));
    await new Promise((done) => new MutationObserver((_, observer) => {
      if (document.querySelector('#results[aria-busy="false"]')) done(observer.disconnect());
    }).observe(document.getElementById("results"), { attributes: true }));
    if (document.querySelector('[data-name="slip"].stale')) throw new Error("The slip profile was not redrawn.");
    await new Promise(requestAnimationFrame);
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b);
})()`;

const WATCH_STALLS = `window.stalls = [0]; let last = performance.now();
setInterval(() => { stalls.push(performance.now() - last); last = performance.now(); }, 5)`;

export async function benchExplorer(
  show: (label: string, milliseconds: number, target?: number) => void,
): Promise<void> {
  if (!findChromium()) return console.log("explorer: not timed, since Chromium is not installed");
  const { browser, url, close } = await openExplorer();
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  const loaded = new Set<string>();
  page.context().on("request", (request) => loaded.add(new URL(request.url()).pathname.replace(/^\/$/, "/index.html")));
  await page.goto(url);
  await settled(page);
  const kilobytes = sum([...loaded].map((path) => gzipSync(readFileSync(`dist/explorer${path}`)).length)) / 1000;
  console.log(
    `explorer: the first load is ${Math.round(kilobytes)} kB gzipped in ${loaded.size} files, ${kilobytes < 300 ? "under" : "OVER"} the target of 300`,
  );
  const times = await page.evaluate<number[]>(MOVES);
  show("explorer: from a slider's move to the redrawn page, median", times[times.length >> 1], 50);
  show("explorer: the same, nine moves in ten", times[Math.floor(0.9 * times.length)], 50);
  await settled(page);
  await page.evaluate(WATCH_STALLS);
  await page.click("#check");
  await page.waitForSelector("#overlays figure");
  show("explorer: the longest stall during a full solve", await page.evaluate<number>("Math.max(...stalls)"), 100);
  await close();
}
