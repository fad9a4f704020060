/** The built explorer in Chromium, for its tests and its timing. */
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";
import { serve } from "../src/node/serve.ts";

export function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const places = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => join(folder, name)),
  );
  return process.env.CHROMIUM ?? places.find((path) => existsSync(path));
}

export async function openExplorer(): Promise<{ browser: Browser; url: string; close(): Promise<void> }> {
  const executablePath = findChromium();
  if (!executablePath) throw new Error("Chromium is not on the path: install it, or name it in CHROMIUM.");
  const { server, url } = await serve("dist/explorer", 0);
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  return {
    browser,
    url,
    async close() {
      await browser.close();
      server.close();
    },
  };
}

/** Waits until there is an answer and all its figures are drawn. */
export async function settled(page: Page): Promise<void> {
  await page.waitForSelector('#results[aria-busy="false"]', { timeout: 90_000 });
  await page.waitForSelector("#figures > figure.stale", { state: "detached", timeout: 90_000 });
}
