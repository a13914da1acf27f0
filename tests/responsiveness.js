//! Not a test: `node tests/responsiveness.js` times the built page on a very long run and on very
//! many examples. A redraw lasts from a click to the end of the next frame.

import { chromium } from "@playwright/test";
import { findChromium } from "./browsers.js";
import { User } from "./page.js";
import { serve } from "./serve.js";
import { endless } from "./tasks.js";

const MANY = 100_000;
const REDRAWS = 40;

const manyExamples = {
  bk: [2, 3, 5, 7, 11].map((n) => `by${n}(X):- 0 is X mod ${n}.\n`).join(""),
  bias: `head_pred(f,1).\nmax_vars(1).\n${[2, 3, 5, 7, 11].map((n) => `body_pred(by${n},1).\n`).join("")}`,
  exs: Array.from({ length: MANY }, (_, n) => `${n % 30 === 0 ? "pos" : "neg"}(f(${n})).\n`).join(
    "",
  ),
};

function redraws(user, button) {
  return user.button(button).evaluate(async (element, rounds) => {
    const times = [];
    while (times.length < rounds) {
      await new Promise((resume) =>
        setTimeout(() => requestAnimationFrame(() => setTimeout(resume)), 200),
      );
      const start = performance.now();
      element.click();
      await new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
      times.push(Math.round(performance.now() - start));
    }
    return times.sort((a, b) => a - b);
  }, REDRAWS);
}

async function measure(name, task, finish) {
  const page = await browser.newPage({
    viewport: { width: 1366, height: 768 },
    serviceWorkers: "block",
  });
  page.setDefaultTimeout(300_000);
  const user = new User(page, server.url);
  await user.visit();
  await page.locator("html[data-engines=ready]").waitFor();
  const longTasks = await page.evaluateHandle(() => {
    const found = [];
    const note = (list) => found.push(...list.getEntries().map(({ duration }) => duration));
    new PerformanceObserver(note).observe({ entryTypes: ["longtask"] });
    return found;
  });
  const longest = async () => {
    await page.waitForTimeout(1000);
    return longTasks.evaluate((found) =>
      found.length ? Math.max(...found.splice(0)) : "under 50",
    );
  };
  await user.open(task, "enumerate");
  const importing = await longest();
  await user.press("Run");
  await finish(user);
  await user.map.waitFor();
  const running = await longest();
  const programs = await user.result.getAttribute("data-programs-tested");
  const times = await redraws(user, "Back");
  console.log(name, {
    programs,
    "redraw, median (ms)": times[times.length >> 1],
    "redraw, slowest (ms)": times.at(-1),
    "longest task (ms)": { importing, running, stepping: await longest() },
  });
  await page.close();
}

const server = await serve("dist");
const browser = await chromium.launch({ executablePath: findChromium() });
try {
  await measure("100,000 hypotheses", endless, async (user) => {
    await user.result.getByText(/\d{3},\d{3} programs tested/).waitFor();
    await user.press("Stop");
  });
  await measure("100,000 examples", manyExamples, (user) =>
    user.page.locator("[data-check]").waitFor(),
  );
} finally {
  await browser.close();
  await server.close();
}
