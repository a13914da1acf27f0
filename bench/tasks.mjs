// The tasks to measure: found in a folder, or generated at two sizes.

import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { catalogue } from "../scripts/generators/catalogue.mjs";
import { PUZZLES, listTask } from "../scripts/generators/lists.mjs";
import { robot } from "../scripts/generators/robots.mjs";
import { trains } from "../scripts/generators/structures.mjs";
import { limits, writeTask } from "../scripts/generators/task.mjs";
import * as walls from "../scripts/generators/walls.mjs";

/** @typedef {{ name: string, folder: string, strategy: string, noisy: boolean }} Task */

export const STRATEGIES = ["enumerate", "popper", "hempel", "combo"];

/** A task runs with the settings in its lesson.md, if it has one. @param {string} folder @returns {Task} */
function taskAt(folder) {
  const lesson = join(folder, "lesson.md");
  const header = existsSync(lesson) ? readFileSync(lesson, "utf8") : "";
  const strategy = /^strategy: *(\w+)/m.exec(header)?.[1] ?? "combo";
  return { name: basename(folder), folder, strategy, noisy: /^noisy: *true/m.test(header) };
}

/** The tasks at any depth, or nothing if there are none. @param {string} root */
export function findTasks(root) {
  if (!statSync(root, { throwIfNoEntry: false })?.isDirectory()) return undefined;
  const paths = readdirSync(root, { recursive: true, encoding: "utf8" });
  const folders = paths.filter((path) => basename(path) === "exs.pl").map(dirname);
  return folders.length ? folders.sort().map((folder) => taskAt(resolve(root, folder))) : undefined;
}

/** A copy of the task, with every `type` and `direction` deleted. @param {Task} task @param {string} root */
export function writeUndeclared(task, root) {
  const folder = join(root, task.name);
  cpSync(task.folder, folder, { recursive: true });
  const path = join(folder, "bias.pl");
  const bias = existsSync(path) ? readFileSync(path, "utf8") : "";
  writeFileSync(path, bias.replace(/^\s*(type|direction)\([^.]*\./gm, ""));
  return { ...task, folder };
}

/** @type {[string, number, (size: number) => import("../scripts/generators/task.mjs").Task][]} */
const SERIES = [
  ["last-examples", 2000, (size) => listTask(PUZZLES.last, { count: size / 2 })],
  ["last-length", 50, (longest) => listTask(PUZZLES.last, { longest })],
  ["trains", 1000, (size) => trains({ count: size / 2 })],
  ["robot-grid", 10, (grid) => robot({ grid })],
  ["constants", 100_000, (constants) => catalogue({ constants })],
];

/** Pairs: each task is followed by its like at ten times the size. @param {string} root */
export function writeGrowthTasks(root) {
  return SERIES.flatMap(([name, base, generate]) =>
    [base, 10 * base].map((size) => {
      const folder = join(root, `${name}-${size}`);
      writeTask(folder, generate(size));
      return taskAt(folder);
    }),
  );
}

/** A constraint that only clingo can honour, and that the answer meets. */
function constrained() {
  const task = listTask(PUZZLES.reverse, {});
  const constraint = ":- body_literal(C,empty,_,_), body_size(C,N), N > 3.\n";
  return { ...task, "bias.pl": `${task["bias.pl"]}${constraint}` };
}

/** @param {string} root */
export function writeWallTasks(root) {
  const tasks = {
    "walk-16": walls.longWalk(16, 0, limits(5, 4, 2)),
    "walk-6-by-6": walls.longWalk(6, 6, limits(4, 3, 3)),
    "four-generations": walls.ancestors([4]),
    "three-targets": walls.ancestors([1, 2, 3]),
    "four-pieces": walls.manyPieces(4),
    "ten-pieces": walls.manyPieces(10),
    "free-form-constraint": constrained(),
    "numbers-as-predicates": walls.numbersAsPredicates(),
    "two-million-facts": walls.manyFacts(),
  };
  return Object.entries(tasks).map(([name, task]) => {
    writeTask(join(root, name), task);
    return taskAt(join(root, name));
  });
}
