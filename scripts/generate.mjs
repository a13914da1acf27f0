// Writes the generated tasks into examples/. With --check, fails if any differs from what is there.

import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buttons, rockPaperScissors } from "./generators/games.mjs";
import { HIGHER_ORDER_PUZZLES } from "./generators/higher-order.mjs";
import { PUZZLES, listTask } from "./generators/lists.mjs";
import { corridor, robot } from "./generators/robots.mjs";
import { initial } from "./generators/strings.mjs";
import { colouring, trains, zendo } from "./generators/structures.mjs";
import { shop } from "./generators/tables.mjs";
import { writeTask } from "./generators/task.mjs";
import { ROOT } from "./root.mjs";

const puzzles = Object.entries({ ...PUZZLES, ...HIGHER_ORDER_PUZZLES });

/** @type {Record<string, import("./generators/task.mjs").Task>} */
const tasks = {
  ...Object.fromEntries(puzzles.map(([name, puzzle]) => [name, listTask(puzzle)])),
  buttons: buttons(),
  colouring: colouring(),
  corridor: corridor(),
  initial: initial(),
  "noisy-trains": trains({ mislabelled: 0.1 }),
  robot: robot(),
  "rock-paper-scissors": rockPaperScissors(),
  shop: shop(),
  trains: trains(),
  zendo: zendo(),
};

for (const [name, task] of Object.entries(tasks)) {
  const folder = join(ROOT, "examples", name);
  if (!process.argv.includes("--check")) writeTask(folder, task);
  for (const [file, text] of Object.entries(task)) {
    const path = join(folder, file);
    if (!existsSync(path) || readFileSync(path, "utf8") !== text) {
      console.error(
        `examples/${name}/${file} differs from its generator. Run: node scripts/generate.mjs`,
      );
      process.exitCode = 1;
    }
  }
}
