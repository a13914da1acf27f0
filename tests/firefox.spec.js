//! Smoke tests in the system's Firefox, over WebDriver BiDi, as Playwright drives only its own.

import { writeFileSync } from "node:fs";
import puppeteer from "puppeteer-core";
import { findFirefox } from "./browsers.js";
import { expect, fragmentOf, test as base } from "./page.js";
import { mother, motherExercise } from "./tasks.js";

class Reader {
  constructor(page, site) {
    this.page = page;
    this.site = site;
  }

  async visit(fragment) {
    await this.page.goto(this.site + fragment);
    await this.page.waitForSelector("html[data-engines=ready]");
  }

  /** Waits for an element that has these words, and gives its text. */
  async text(selector, words = "") {
    const find = (selector, words) => {
      const text = document.querySelector(selector)?.textContent;
      return text?.includes(words) && text;
    };
    return (await this.page.waitForFunction(find, {}, selector, words)).jsonValue();
  }

  async press(...names) {
    const find = (name) =>
      [...document.querySelectorAll("button")].find(
        (it) => (it.ariaLabel ?? it.textContent) === name && it.checkVisibility(),
      );
    for (const name of names) await (await this.page.waitForFunction(find, {}, name)).click();
  }
}

const test = base.extend({
  reader: async ({ site }, use) => {
    const options = { browser: "firefox", executablePath: findFirefox(), timeout: 120_000 };
    const browser = await puppeteer.launch(options);
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.setViewport({ width: 1366, height: 768 });
    await use(new Reader(page, site));
    await browser.close();
  },
});

test("Firefox learns a task, steps back and draws the map", async ({ reader }) => {
  await reader.visit("#example=last");
  await reader.press("Run");
  expect(await reader.text("[data-status=optimal][data-check=agreed]")).toContain("last(A,B):-");
  await reader.page.keyboard.press("ArrowLeft");
  expect(await reader.text("[data-testid=hypothesis]")).toContain("last(A,B):-");
  expect(await reader.text("[data-testid=map]")).toContain("left of");
});

test("Firefox goes through lesson one, and solves its exercise", async ({ reader }) => {
  const { page } = reader;
  await reader.visit("#example=first-rule");
  const pages = Number((await reader.text(".lesson .pager > span")).split(" of ")[1]);
  for (let number = 2; number <= pages; number += 1) {
    await reader.press("Continue");
    await reader.text(".lesson .pager > span", `${number} of`);
  }
  await reader.press("Check my answer");
  await reader.text("[data-testid=checklist]", "Not yet.");
  const lineOf = (text) =>
    [...document.querySelectorAll(".cm-line")].find((it) => it.textContent === text);
  await (await page.waitForFunction(lineOf, {}, "neg(daughter(tom,ann)).")).click();
  await page.keyboard.press("Home");
  await page.keyboard.type("% ");
  await reader.press("Run");
  expect(await reader.text("[data-testid=checklist]", "Solved.")).toContain("one condition");
});

test("Firefox marks hand-ins, and has the marks after a reload", async ({ reader }, info) => {
  const { bk, bias, exs, lesson } = motherExercise;
  const work = (examples, rest) => fragmentOf({ sources: { bk, bias, examples }, ...rest });
  const path = info.outputPath("links.txt");
  writeFileSync(path, `${work(mother.exs, { student: "Ada" })}\n${work(exs, { student: "Bo" })}`);
  await reader.visit(work(exs, { title: "Mothers", lesson }));
  await reader.press("Menu", "Mark hand-ins…");
  await (await reader.page.waitForSelector("[data-testid=hand-ins]")).uploadFile(path);
  const status = "2 hand-ins: 1 with every goal met, 0 not marked.";
  await reader.text("[data-testid=marking-status]", status);
  await reader.page.evaluate(() => setTimeout(() => location.reload(), 1000));
  await reader.page.waitForFunction(() => !document.querySelector("[data-testid=marks]"));
  await reader.press("Menu", "Mark hand-ins…");
  await reader.text("[data-testid=marking-status]", status);
  expect(await reader.text("[data-testid=marks]")).toMatch(/Ada.*2 of 2.*Bo.*0 of 2/s);
});
