// Turns measurements into Markdown tables.

import { STRATEGIES } from "./tasks.mjs";

/**
 * Times are in seconds.
 * @typedef {object} Measurement
 * @property {string} status
 * @property {number} wall The whole process, or from the click on Run to the result.
 * @property {string} [problem]
 * @property {number} [size]
 * @property {number} [tested]
 * @property {number} [answer] To the last improvement.
 * @property {number} [search] The learner's own clock at the end.
 * @property {Record<string, number>} [stages]
 * @property {number} [memory] In bytes: the process's peak, or the worker's WebAssembly memory.
 * @property {{ firstStep: number, redraw: number, longestTask: number }} [page]
 */
/** @typedef {Measurement & { task: string, where: string }} Row */
/** @typedef {Record<string, (row: Row) => string | number | undefined>} Columns */

const STAGES = ["generate", "test", "explain", "combine", "constrain"];

/** @param {number | undefined} value */
const seconds = (value) => value?.toFixed(3);
/** @param {number | undefined} value */
const milliseconds = (value) => (value === undefined ? undefined : Math.round(value * 1000));
/** @param {number | undefined} value */
const count = (value) => value?.toLocaleString("en");
/** @param {number} value */
const longTask = (value) => milliseconds(value) || "under 50";
/** @param {number} ratio */
const times = (ratio) => `${ratio.toFixed(1)}x`;
/** @param {Row} row */
const finished = (row) => ["optimal", "no_solution", "finished"].includes(row.status);
/** @param {number[]} values */
export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/**
 * Leaves out the columns that no row fills.
 * @template T
 * @param {T[]} rows
 * @param {Record<string, (row: T) => string | number | undefined>} columns
 */
export function table(rows, columns) {
  const filled = Object.entries(columns).filter(([, cell]) =>
    rows.some((row) => cell(row) != null),
  );
  const lines = [
    filled.map(([heading]) => heading),
    filled.map((_, index) => (index ? "--:" : "---")),
    ...rows.map((row) => filled.map(([, cell]) => cell(row) ?? "")),
  ];
  return lines.map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

/** @param {Row[]} rows @param {(own: Row[], where: string) => string} section */
function sections(rows, section) {
  return [...new Set(rows.map(({ where }) => where))]
    .map(
      (where) =>
        `## ${where}\n\n${section(
          rows.filter((row) => row.where === where),
          where,
        )}`,
    )
    .join("\n\n");
}

/** @type {Columns} */
const MEASURED = {
  Task: (row) => row.task,
  Status: (row) => row.status,
  Size: (row) => row.size,
  Tested: (row) => count(row.tested),
  "Answer s": (row) => seconds(row.answer),
  "Proof s": (row) => (finished(row) ? seconds(row.search) : undefined),
  "Wall s": (row) => seconds(row.wall),
  ...Object.fromEntries(
    STAGES.map((stage) => [`${stage} s`, (/** @type {Row} */ row) => seconds(row.stages?.[stage])]),
  ),
  "Peak MB": (row) => row.memory && Math.round(row.memory / 2 ** 20),
  "First step ms": (row) => milliseconds(row.page?.firstStep),
  "Redraw ms": (row) => milliseconds(row.page?.redraw),
  "Longest task ms": (row) => row.page && longTask(row.page.longestTask),
};

/** @param {Row[]} rows */
export function timesReport(rows) {
  /** Only where both ran to the end: a timeout is no time. @param {Row} row */
  const speedUp = (row) => {
    const peer = rows.find(({ task, where }) => task === row.task && where === "peer");
    return peer && peer !== row && finished(peer) && finished(row)
      ? peer.wall / row.wall
      : undefined;
  };
  return sections(rows, (own) => {
    const done = own.filter(finished);
    const ratios = own.flatMap((row) => speedUp(row) ?? []);
    const summary = [
      `${done.length} of ${own.length} ran to the end.`,
      done.length &&
        `Their geometric mean is ${seconds(geometricMean(done.map(({ wall }) => wall)))} s.`,
      ratios.length &&
        `On the ${ratios.length} that the peer finished too, ${times(geometricMean(ratios))} its speed.`,
    ];
    const columns = {
      ...MEASURED,
      "Peer's time / ours": (/** @type {Row} */ row) => speedUp(row)?.toFixed(1),
    };
    return `${table(own, columns)}\n\n${summary.filter(Boolean).join(" ")}`;
  });
}

/** The rows come in pairs, the second ten times the size of the first. @param {Row[]} rows */
export function growthReport(rows) {
  return sections(rows, (own) =>
    table(own, {
      ...MEASURED,
      Growth(row) {
        const index = own.indexOf(row);
        const small = index % 2 ? own[index - 1] : undefined;
        return small && finished(small) && finished(row) ? times(row.wall / small.wall) : undefined;
      },
    }),
  );
}

/** @param {Row[]} rows */
export function strategiesReport(rows) {
  /** @param {string} strategy @returns {Columns[string]} */
  const tested = (strategy) => (first) => {
    const row = rows.find(({ task, where }) => task === first.task && where === strategy);
    if (row?.tested === undefined || row.status === "error") return "error";
    if (!finished(row)) return `over ${count(row.tested)}`;
    return `${count(row.tested)}${row.status === "no_solution" ? ", none" : ""}`;
  };
  const firsts = rows.filter(({ where }) => where === STRATEGIES[0]);
  const columns = Object.fromEntries(STRATEGIES.map((strategy) => [strategy, tested(strategy)]));
  return table(firsts, { Task: (row) => row.task, ...columns });
}

/** @param {import("./responsiveness.mjs").Phase[]} phases */
export function responsivenessReport(phases) {
  /** @param {number[] | undefined} sorted @param {number} share */
  const quantile = (sorted, share) => milliseconds(sorted?.[Math.ceil(share * sorted.length) - 1]);
  return table(phases, {
    Task: ({ task }) => task,
    Phase: ({ phase }) => phase,
    "Median redraw ms": ({ redraws }) => quantile(redraws, 0.5),
    "95% within ms": ({ redraws }) => quantile(redraws, 0.95),
    "Slowest ms": ({ redraws }) => quantile(redraws, 1),
    "Longest task ms": ({ longestTask }) => longTask(longestTask),
  });
}
