// Times what the page's main thread does.

/** @typedef {import("@playwright/test").Page} Page */

/** A quick hand on the arrow key. */
const BETWEEN_CLICKS_MS = 100;

/**
 * Starts watching. The function that it returns gives the longest task since it was last called,
 * in seconds. Chromium reports only tasks of 50 ms or more, so it gives 0 when all were shorter.
 * @param {Page} page
 */
export async function watchLongTasks(page) {
  const watched = await page.evaluateHandle(() => {
    /** @type {number[]} */
    const durations = [];
    const observer = new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map((task) => task.duration)),
    );
    observer.observe({ entryTypes: ["longtask"] });
    return durations;
  });
  return () => watched.evaluate((durations) => Math.max(0, ...durations.splice(0)) / 1000);
}

/**
 * Clicks a button again and again. Gives the seconds from each click to the end of the next frame,
 * shortest first. Each click comes just after a frame, so it waits for the next as long as any can.
 * @param {Page} page @param {string} name @param {number} rounds
 */
export function redraws(page, name, rounds) {
  return page.getByRole("button", { name, exact: true }).evaluate(
    async (button, { rounds, pause }) => {
      const frame = () => new Promise((resume) => requestAnimationFrame(() => setTimeout(resume)));
      const times = [];
      while (times.length < rounds) {
        await new Promise((resume) => setTimeout(resume, pause)).then(frame);
        const start = performance.now();
        button.dispatchEvent(new MouseEvent("click", { bubbles: true }));
        await frame();
        times.push((performance.now() - start) / 1000);
      }
      return times.sort((a, b) => a - b);
    },
    { rounds, pause: BETWEEN_CLICKS_MS },
  );
}
