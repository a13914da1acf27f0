//! A smoke test in the system's Firefox, over WebDriver BiDi, as Playwright drives only its own.

import puppeteer from "puppeteer-core";
import { findFirefox } from "./browsers.js";
import { expect, test } from "./page.js";

test("Firefox learns a task, steps back and draws the map", async ({ site }) => {
  const options = { browser: "firefox", executablePath: findFirefox(), timeout: 120_000 };
  const browser = await puppeteer.launch(options);
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.setViewport({ width: 1366, height: 768 });
    const text = async (selector) =>
      (await page.waitForSelector(selector)).evaluate((found) => found.textContent);
    await page.goto(`${site}#example=last`);
    await page.waitForSelector("html[data-engines=ready]");
    await page.click(".transport .strong");
    expect(await text("[data-status=optimal][data-check=agreed]")).toContain("last(A,B):-");
    await page.keyboard.press("ArrowLeft");
    expect(await text("[data-testid=hypothesis]")).toContain("last(A,B):-");
    expect(await text("[data-testid=map]")).toContain("left of");
  } finally {
    await browser.close();
  }
});
