// Switches off each heuristic, short cut and pruning in turn, and reports what it was buying.

import { execFileSync } from "node:child_process";
import { geometricMean, table } from "./reports.mjs";

/**
 * Times are the search's own, in seconds.
 * @typedef {{ solutions: [cost: number, seconds: number][], verdict: number | null, tested: number }} Run
 */

/** Added to both times of a ratio, so that the jitter of a very short run is not taken for a gain. */
const JITTER = 0.02;

/**
 * A run that never got so far is taken to need the whole timeout, so each factor is a lower bound.
 * @param {Run} whole @param {Run} ablated @param {number} timeout
 */
function slowdown(whole, ablated, timeout) {
  /** @param {number | null | undefined} before @param {number | null | undefined} after */
  const ratio = (before, after) => ((after ?? timeout) + JITTER) / ((before ?? timeout) + JITTER);
  const least = Math.min(...[...whole.solutions, ...ablated.solutions].map(([cost]) => cost));
  /** @param {Run} run */
  const answer = (run) => run.solutions.find(([cost]) => cost === least)?.[1];
  return {
    answer: ratio(answer(whole), answer(ablated)),
    verdict: ratio(whole.verdict, ablated.verdict),
    // The one figure that does not vary from run to run.
    tested: whole.verdict === null ? 1 : ablated.tested / whole.tested,
  };
}

/**
 * @param {string} program The example `ablate`.
 * @param {import("./tasks.mjs").Task[]} tasks
 * @param {number} timeout
 * @param {string} only Names with commas between them, or `all`.
 */
export function measureAblations(program, tasks, timeout, only) {
  /** @param {string[]} words */
  const ask = (words) => JSON.parse(execFileSync(program, words, { encoding: "utf8" }));
  /** @type {string[]} */
  const names = only === "all" ? ask([]) : only.split(",");
  const slowdowns = tasks.flatMap(({ name: task, folder, noisy }) => {
    const words = [folder, `${timeout}`, noisy ? "noisy" : "exact"];
    const whole = ask(words);
    return names.map((name) => {
      const factors = slowdown(whole, ask([...words, name]), timeout);
      const figures = Object.entries(factors).map(([key, it]) => `${key} ${it.toFixed(2)}`);
      console.error(`${task} without ${name}: ${figures.join(", ")}`);
      return { name, task, ...factors };
    });
  });
  /** @param {string} name */
  const of = (name) => slowdowns.filter((it) => it.name === name);
  /** @param {"answer" | "verdict" | "tested"} key @returns {(name: string) => string} */
  const most = (key) => (name) => {
    const worst = of(name).reduce((one, other) => (other[key] > one[key] ? other : one));
    return `${worst[key].toFixed(1)}x, ${worst.task}`;
  };
  return table(names, {
    Without: (name) => name,
    "Answer, at most": most("answer"),
    "Verdict, at most": most("verdict"),
    "Programs tested, at most": most("tested"),
    "Verdict, mean": (name) => `${geometricMean(of(name).map((it) => it.verdict)).toFixed(2)}x`,
  });
}
