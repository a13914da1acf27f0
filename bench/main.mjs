// The benchmark's command line: builds what it needs, then prints Markdown tables.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { ROOT } from "../scripts/root.mjs";
import { measureAblations } from "./ablation.mjs";
import { runCli, runPeer } from "./cli.mjs";
import { measureImports } from "./imports.mjs";
import { markInCli, measureMarking } from "./marking.mjs";
import { growthReport, responsivenessReport, strategiesReport, timesReport } from "./reports.mjs";
import { writeLargeTasks } from "./responsiveness.mjs";
import {
  STRATEGIES,
  findTasks,
  writeGrowthTasks,
  writeUndeclared,
  writeWallTasks,
} from "./tasks.mjs";

const USAGE = `usage: scripts/bench [OPTIONS] [DIR...]

Runs each task under DIR (default: examples/) in the CLI and in headless Chromium.

  --only cli|browser   run in just one of them
  --timeout S          seconds a run (default 60)
  --repeat N           keep the fastest of N runs (default 1)
  --strategy NAME      instead of the one in a task's lesson.md, or the default
  --noisy              treat every task as noisy
  --undeclared         delete every type and direction from each bias first
  --peer 'COMMAND {}'  time this shell command too, {} being the task's folder
  --growth             instead of DIR, generated tasks at one and ten times the size
  --walls              instead of DIR, generated tasks that a plain search is slow on
  --tables             instead of DIR, import a generated table of 10,000 and 100,000 rows
  --marking            instead of DIR, mark 200 hand-ins of each bundled exercise
  --responsiveness     time the page's redraws and tasks (default: on three very large tasks)
  --strategies         print the programs tested under each strategy (CLI only)
  --ablate all|A,B     switch off each heuristic and pruning in turn, or those named (no Chromium)
  --refute PATH        use this binary instead of building one
  --site DIR           use this built site instead of building one
  --json FILE          also write every measurement there`;

/** @param {string} message @returns {never} */
function refuse(message) {
  console.error(`bench: ${message}\n\n${USAGE}`);
  process.exit(2);
}

function readArguments() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: {
        only: { type: "string" },
        timeout: { type: "string", default: "60" },
        repeat: { type: "string", default: "1" },
        strategy: { type: "string" },
        noisy: { type: "boolean" },
        undeclared: { type: "boolean" },
        peer: { type: "string" },
        tables: { type: "boolean" },
        walls: { type: "boolean" },
        marking: { type: "boolean" },
        growth: { type: "boolean" },
        strategies: { type: "boolean" },
        responsiveness: { type: "boolean" },
        ablate: { type: "string" },
        refute: { type: "string" },
        site: { type: "string" },
        json: { type: "string" },
        help: { type: "boolean" },
      },
    });
  } catch (error) {
    return refuse(error instanceof Error ? error.message : String(error));
  }
}

/** Its output goes to stderr, to keep the tables clean. @param {string} command @param {string[]} words */
function build(command, ...words) {
  execFileSync(command, words, { cwd: ROOT, stdio: ["ignore", 2, 2] });
}

/** @param {string} path Within the release folder. @param {string[]} words Tell cargo what to build. */
function buildNative(path, ...words) {
  build("scripts/setup", "cli");
  build("cargo", "build", "--release", "--locked", ...words);
  return join(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"), "release", path);
}

const buildCli = () => buildNative("refute", "--package", "refute-cli");

function buildSite() {
  build("scripts/setup");
  build("scripts/build");
  return join(ROOT, "dist");
}

const { values: options, positionals: folders } = readArguments();
const [timeout, repeat] = [Number(options.timeout), Number(options.repeat)];
if (options.help) {
  console.log(USAGE);
  process.exit(0);
}
if (!(timeout > 0 && repeat >= 1)) refuse("--timeout and --repeat take positive numbers");
if (options.only && !["cli", "browser"].includes(options.only))
  refuse("--only takes cli or browser");
if (options.strategy && !STRATEGIES.includes(options.strategy)) {
  refuse(`--strategy takes one of ${STRATEGIES.join(", ")}`);
}

const scratch = mkdtempSync(join(tmpdir(), "refute-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
process.on("SIGINT", () => process.exit(130));

if (options.tables) {
  console.log(await measureImports(options.refute ?? buildCli(), scratch, timeout));
  process.exit(0);
}

if (options.marking) {
  const [CLI, browser] = [markInCli(options.refute ?? buildCli()), await openBrowser()];
  const places = { CLI, Chromium: browser.mark };
  console.log(await measureMarking(places, scratch).finally(browser.close));
  process.exit(0);
}

function chooseTasks() {
  if (options.walls) return writeWallTasks(scratch);
  if (options.growth) return writeGrowthTasks(scratch);
  if (options.responsiveness && !folders.length) return writeLargeTasks(scratch);
  return (folders.length ? folders : [join(ROOT, "examples")]).flatMap(
    (folder) => findTasks(folder) ?? refuse(`${folder} holds no task (a folder with exs.pl)`),
  );
}

const tasks = chooseTasks().map((task) => ({
  ...(options.undeclared ? writeUndeclared(task, scratch) : task),
  strategy: options.strategy ?? task.strategy,
  noisy: options.noisy ?? task.noisy,
}));

if (options.ablate) {
  const program = options.refute ?? buildNative("examples/ablate", "--example", "ablate");
  console.log(measureAblations(program, tasks, timeout, options.ablate));
  process.exit(0);
}

/** @type {import("./reports.mjs").Row[]} */
const rows = [];

/**
 * @param {string} where
 * @param {(task: import("./tasks.mjs").Task) => Promise<import("./reports.mjs").Measurement>} run
 */
async function measure(where, run) {
  for (const task of tasks) {
    let best = await run(task);
    for (let round = 1; round < repeat; round++) {
      const again = await run(task);
      if (again.wall < best.wall) best = again;
    }
    console.error(
      `${task.name}, ${where}: ${best.status} in ${best.wall.toFixed(2)} s ${best.problem ?? ""}`,
    );
    rows.push({ task: task.name, where, ...best });
  }
}

async function openBrowser() {
  const site = options.site ?? buildSite();
  // Imported late, since its packages are installed by the build.
  return (await import("./browser.mjs")).openBrowser(site, timeout);
}

/** @type {import("./responsiveness.mjs").Phase[]} */
const phases = [];

if (options.responsiveness) {
  const browser = await openBrowser();
  try {
    for (const task of tasks) phases.push(...(await browser.phases(task)));
  } finally {
    await browser.close();
  }
} else if (options.strategies) {
  const refute = options.refute ?? buildCli();
  for (const strategy of STRATEGIES) {
    await measure(strategy, (task) => runCli(refute, { ...task, strategy }, timeout));
  }
} else {
  if (options.only !== "browser") {
    const refute = options.refute ?? buildCli();
    await measure("CLI", (task) => runCli(refute, task, timeout));
  }
  if (options.only !== "cli") {
    const browser = await openBrowser();
    await measure("Chromium", browser.run).finally(browser.close);
  }
  const { peer } = options;
  if (peer) await measure("peer", (task) => runPeer(peer, task, timeout));
}

const report = options.strategies ? strategiesReport : options.growth ? growthReport : timesReport;
console.log(options.responsiveness ? responsivenessReport(phases) : report(rows));
console.log(
  `\nMeasured on ${cpus().length} cores of ${cpus()[0]?.model}, with ${timeout} s a run.`,
);
if (options.json) writeFileSync(options.json, `${JSON.stringify([...rows, ...phases], null, 2)}\n`);
if (rows.some(({ status }) => status === "error")) process.exitCode = 1;
