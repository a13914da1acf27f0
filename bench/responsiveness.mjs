// How promptly the page answers in a very long run, and with very many examples.

import { join } from "node:path";
import { writeTask } from "../scripts/generators/task.mjs";
import { redraws, watchLongTasks } from "./frames.mjs";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {{ task: string, phase: string, longestTask: number, redraws?: number[] }} Phase */

const MANY = 100_000;
const REDRAWS = 50;
const DIVISORS = [2, 3, 5, 7, 11];
/** Long enough for what an action sets off to end. */
const SETTLE_MS = 2000;
const RELATIONS = [..."ghijklmnopqr"];

/** No program covers `f(c,c)`, so the search never ends. */
const manyHypotheses = {
  "bk.pl": RELATIONS.map((name) => `${name}(a,b). ${name}(b,a).\n`).join(""),
  "bias.pl": `head_pred(f,2).\nmax_vars(6).\nmax_body(8).\nmax_clauses(1).
${RELATIONS.map((name) => `body_pred(${name},2).\n`).join("")}`,
  "exs.pl": "pos(f(a,b)).\npos(f(c,c)).\nneg(f(d,d)).\n",
};

const manyExamples = {
  "bk.pl": DIVISORS.map((n) => `by${n}(X):- 0 is X mod ${n}.\n`).join(""),
  "bias.pl": `head_pred(f,1).\nmax_vars(1).\n${DIVISORS.map((n) => `body_pred(by${n},1).\n`).join("")}`,
  "exs.pl": Array.from({ length: MANY }, (_, n) => `${n % 30 ? "neg" : "pos"}(f(${n})).\n`).join(
    "",
  ),
};

/** The same examples, over facts that link them. So each one's picture is a graph. */
const manyPictures = {
  ...manyExamples,
  "bk.pl": Array.from({ length: MANY }, (_, n) => {
    const factors = DIVISORS.filter((divisor) => n % divisor === 0);
    return `half(${n},${n >> 1}). ${factors.map((divisor) => `by${divisor}(${n}). `).join("")}\n`;
  }).join(""),
};

/** @param {string} root @returns {import("./tasks.mjs").Task[]} */
export function writeLargeTasks(root) {
  const tasks = {
    "100,000 hypotheses": manyHypotheses,
    "100,000 examples": manyExamples,
    "100,000 graphs": manyPictures,
  };
  return Object.entries(tasks).map(([name, texts]) => {
    const folder = join(root, name);
    writeTask(folder, texts);
    return { name, folder, strategy: "enumerate", noisy: false };
  });
}

/** Stops the search once it has tested {@link MANY} programs. @param {Page} page */
async function search(page) {
  await page.getByRole("button", { name: "Run", exact: true }).click();
  await page.waitForFunction(
    (many) => {
      const result = document.querySelector("[data-testid=result]");
      const tested = /([\d,]+) programs tested/.exec(result?.textContent ?? "")?.[1] ?? "0";
      return result?.hasAttribute("data-status") || Number(tested.replaceAll(",", "")) >= many;
    },
    MANY,
    { polling: 100 },
  );
  await page.keyboard.press("Escape");
}

/**
 * @param {Page} page
 * @param {string} task
 * @param {() => Promise<void>} load
 * @returns {Promise<Phase[]>}
 */
export async function measurePhases(page, task, load) {
  const longestTask = await watchLongTasks(page);
  /** @type {Record<string, () => Promise<number[] | void>>} */
  const phases = {
    Importing: () => load().then(() => page.waitForTimeout(SETTLE_MS)),
    Searching: () => search(page),
    "Stepping at once": () => redraws(page, "Back", REDRAWS),
    async "Stepping while the browser optimises Scryer"() {
      await page.getByTestId("map").waitFor();
      const check = await page.locator("[data-check]").getAttribute("data-check");
      if (check !== "agreed") throw new Error(`Scryer's re-check of ${task}: ${check}`);
      return redraws(page, "Step", REDRAWS);
    },
    "Stepping at rest": () =>
      page.waitForTimeout(SETTLE_MS).then(() => redraws(page, "Back", REDRAWS)),
  };
  const measured = [];
  for (const [phase, act] of Object.entries(phases)) {
    const times = (await act()) ?? undefined;
    measured.push({ task, phase, redraws: times, longestTask: await longestTask() });
  }
  return measured;
}
