//! Not a test: `node tests/responsiveness.js` times the built page on a very long run and on very
//! many examples. A redraw lasts from a click to the end of the next frame.

import { chromium } from "@playwright/test";
import { findChromium } from "./browsers.js";
import { User } from "./page.js";
import { serve } from "./serve.js";
import { endless } from "./tasks.js";

const MANY = 100_000;
const REDRAWS = 30;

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

/** On the page's main thread, by the clock and in CPU time, which a busy machine disturbs less. */
async function longestTask(page, action) {
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
  await action();
  await page.waitForTimeout(1000);
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threads = traceEvents.filter(({ args }) => args?.name === "CrRendererMain");
  const onMain = (event) => threads.some(({ pid, tid }) => pid === event.pid && tid === event.tid);
  const tasks = traceEvents.filter((event) => event.name === "RunTask" && onMain(event));
  const most = (key) =>
    Math.round(tasks.reduce((max, task) => Math.max(max, task[key] ?? 0), 0) / 1000);
  return `${most("dur")} ms (${most("tdur")} ms of CPU)`;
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
  let times;
  const longest = {
    importing: await longestTask(page, () => user.open(task, "enumerate")),
    running: await longestTask(page, async () => {
      await user.press("Run");
      await finish(user);
      await user.map.waitFor();
    }),
    stepping: await longestTask(page, async () => (times = await redraws(user, "Back"))),
  };
  console.log(name, {
    programs: await user.result.getAttribute("data-programs-tested"),
    redraw: `median ${times[times.length >> 1]} ms, slowest ${times.at(-1)} ms`,
    "longest task": longest,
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
    user.page.locator("[data-status]").waitFor(),
  );
} finally {
  await browser.close();
  await server.close();
}
