// Measures the built site in headless Chromium, driving it as a user would.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { findChromium } from "../tests/browsers.js";
import { serve } from "../tests/serve.js";
import { redraws, watchLongTasks } from "./frames.mjs";
import { measurePhases } from "./responsiveness.mjs";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {import("./tasks.mjs").Task} Task */

const GRACE_SECONDS = 30;
const REDRAWS = 10;

/** @param {string} site @param {number} timeout */
export async function openBrowser(site, timeout) {
  const server = await serve(site, {});
  const browser = await chromium.launch({ executablePath: findChromium() });

  /**
   * A fresh profile, so that no memory or saved work carries over.
   * @template T @param {(page: Page) => Promise<T>} use
   */
  async function onFreshPage(use) {
    const page = await browser.newPage({
      viewport: { width: 1366, height: 768 },
      serviceWorkers: "block",
    });
    page.setDefaultTimeout((timeout + GRACE_SECONDS) * 1000);
    try {
      await page.goto(server.url);
      await page.locator("html[data-engines=ready]").waitFor();
      return await use(page);
    } finally {
      await page.close();
    }
  }

  return {
    /** @param {Task} task @returns {Promise<import("./reports.mjs").Measurement>} */
    run: (task) =>
      onFreshPage((page) => load(page, task, timeout).then(() => measure(page))).catch((error) => ({
        status: "error",
        problem: String(error).split("\n")[0],
        wall: timeout,
      })),
    /** @param {Task} task */
    phases: (task) =>
      onFreshPage((page) => measurePhases(page, task.name, () => load(page, task, timeout))),
    /** @type {import("./marking.mjs").Mark} */
    mark: (example, links) => onFreshPage((page) => mark(page, example, links)),
    async close() {
      await browser.close();
      await server.close();
    },
  };
}

/** @param {Page} page @param {Task} task @param {number} timeout */
async function load(page, task, timeout) {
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
  const longestTask = await watchLongTasks(page);
  await page.getByRole("button", { name: "Run", exact: true }).click();
  const result = page.locator("[data-testid=result][data-status]");
  await result.waitFor({ state: "attached" });
  const data = await result.evaluate((element) => ({ ...element.dataset }));
  const redraw = Math.max(...(await redraws(page, "Back", REDRAWS)));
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
    page: {
      firstStep: number("firstStepMs", 1000) ?? NaN,
      redraw,
      longestTask: await longestTask(),
    },
  };
}

/** @param {Page} page @param {string} example @param {string} links */
async function mark(page, example, links) {
  await page.getByLabel("Task", { exact: true }).selectOption(`example=${example}`);
  await page.waitForURL(`**#example=${example}`);
  const start = performance.now();
  await page.getByTestId("import").setInputFiles(links);
  const status = page.getByTestId("marking-status").filter({ hasText: "with every goal met" });
  const text = await status.innerText();
  if (!text.includes(" 0 not marked")) throw new Error(text);
  return (performance.now() - start) / 1000;
}
