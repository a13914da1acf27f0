// Measures the built site in headless Chromium, driving it as a user would.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { findChromium } from "../tests/browsers.js";
import { serve } from "../tests/serve.js";

/** @typedef {import("@playwright/test").Page} Page */

const GRACE_SECONDS = 30;
const REDRAWS = 10;

/** @param {string} site */
export async function openBrowser(site) {
  const server = await serve(site, {});
  const browser = await chromium.launch({ executablePath: findChromium() });
  return {
    /**
     * @param {import("./tasks.mjs").Task} task
     * @param {number} timeout
     * @returns {Promise<import("./reports.mjs").Measurement>}
     */
    async run(task, timeout) {
      // A fresh profile, so that no memory or saved work carries over.
      const page = await browser.newPage({
        viewport: { width: 1366, height: 768 },
        serviceWorkers: "block",
      });
      page.setDefaultTimeout((timeout + GRACE_SECONDS) * 1000);
      try {
        await page.goto(server.url);
        await load(page, task, timeout);
        return await measure(page);
      } catch (error) {
        return { status: "error", problem: String(error).split("\n")[0], wall: timeout };
      } finally {
        await page.close();
      }
    },
    async close() {
      await browser.close();
      await server.close();
    },
  };
}

/** @param {Page} page @param {import("./tasks.mjs").Task} task @param {number} timeout */
async function load(page, task, timeout) {
  await page.locator("html[data-engines=ready]").waitFor();
  const name = page.getByTestId("task-name");
  const before = (await name.textContent()) ?? "";
  const files = readdirSync(task.folder).filter((file) => /\.pl$/i.test(file));
  await page.getByTestId("import").setInputFiles(files.map((file) => join(task.folder, file)));
  await name.filter({ hasNotText: before }).waitFor({ state: "attached" });
  await page.getByLabel("Strategy", { exact: true }).selectOption(task.strategy);
  await page.getByLabel("Noisy", { exact: true }).setChecked(task.noisy);
  await page.getByRole("button", { name: "Settings" }).click();
  await page.getByLabel("Time limit in seconds").fill(`${timeout}`);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Escape");
}

/** @param {Page} page */
async function measure(page) {
  const longTasks = await page.evaluateHandle(() => {
    /** Chromium reports only tasks of 50 ms or more. @type {number[]} */
    const durations = [];
    const observer = new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map((task) => task.duration)),
    );
    observer.observe({ entryTypes: ["longtask"] });
    return durations;
  });
  await page.getByRole("button", { name: "Run", exact: true }).click();
  const result = page.locator("[data-testid=result][data-status]");
  await result.waitFor({ state: "attached" });
  const data = await result.evaluate((element) => ({ ...element.dataset }));
  const redraw = await slowestRedraw(page);
  const longestTask = Math.max(0, ...(await longTasks.jsonValue())) / 1000;
  /** @param {string} key */
  const number = (key, unit = 1) => (data[key] ? Number(data[key]) / unit : undefined);
  return {
    status: data.status ?? "error",
    size: number("size"),
    tested: number("programsTested"),
    answer: number("answerMs", 1000),
    search: number("wallMs", 1000),
    wall: number("wallMs", 1000) ?? NaN,
    stages: JSON.parse(data.stages ?? "{}"),
    memory: number("memory"),
    page: { firstStep: number("firstStepMs", 1000) ?? NaN, redraw, longestTask },
  };
}

/** Steps back from the end. Times each click until the page is laid out again. @param {Page} page */
function slowestRedraw(page) {
  return page
    .getByRole("button", { name: "Back", exact: true })
    .evaluate(async (button, redraws) => {
      let slowest = 0;
      for (let round = 0; round < redraws; round++) {
        await new Promise(requestAnimationFrame);
        const start = performance.now();
        button.dispatchEvent(new MouseEvent("click", { bubbles: true }));
        await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
        slowest = Math.max(slowest, performance.now() - start);
      }
      return slowest / 1000;
    }, REDRAWS);
}
