// Times the marking of a class on each bundled exercise, in the CLI and in Chromium.

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import { ROOT } from "../scripts/root.mjs";
import { findTasks } from "./tasks.mjs";

const STUDENTS = 200;

/** @typedef {(example: string, links: string) => Promise<number>} Mark the seconds that it took */

/** A hand-in's link. Every text differs, so that nothing can be reused. @param {import("./tasks.mjs").Task} task @param {number} number */
function handIn({ folder, strategy, noisy }, number) {
  /** @param {string} name */
  const text = (name) => `${readFileSync(join(folder, name), "utf8")}\n% ${number}\n`;
  const sources = { bk: text("bk.pl"), bias: text("bias.pl"), examples: text("exs.pl") };
  const work = { student: `Student ${number}`, sources, settings: { strategy, noisy } };
  const data = deflateSync(JSON.stringify(work)).toString("base64url");
  return `#task=2.${data.length}.${data}`;
}

/** @param {string} refute @returns {Mark} */
export const markInCli = (refute) => async (example, links) => {
  const start = performance.now();
  const table = execFileSync(refute, ["mark", join(ROOT, "examples", example), links]);
  if (`${table}`.match(/ \d+\/\d+ /g)?.length !== STUDENTS) throw new Error("A row is not marked.");
  return (performance.now() - start) / 1000;
};

/** A Markdown table. @param {Record<string, Mark>} places @param {string} scratch */
export async function measureMarking(places, scratch) {
  const lines = [
    `| ${STUDENTS} hand-ins of | ${Object.keys(places).join(" s | ")} s |`,
    `|---|${"--:|".repeat(Object.keys(places).length)}`,
  ];
  for (const task of findTasks(join(ROOT, "examples")) ?? []) {
    if (!/^goal:/m.test(readFileSync(join(task.folder, "lesson.md"), "utf8"))) continue;
    const links = join(scratch, "links.txt");
    writeFileSync(links, Array.from({ length: STUDENTS }, (_, at) => handIn(task, at)).join("\n"));
    const cells = [task.name];
    for (const mark of Object.values(places)) cells.push((await mark(task.name, links)).toFixed(1));
    lines.push(`| ${cells.join(" | ")} |`);
  }
  return lines.join("\n");
}
