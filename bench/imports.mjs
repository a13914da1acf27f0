// Times the import of a generated table and the answer that a run then has, at one and ten times the size.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { wideTable } from "../scripts/generators/tables.mjs";
import { runCli } from "./cli.mjs";

const ROWS = [10_000, 100_000];

/** A Markdown table. @param {string} refute @param {string} scratch @param {number} timeout */
export async function measureImports(refute, scratch, timeout) {
  const lines = [
    "| Rows of 20 columns | Import s | Best answer after s | Its size | Peak MB |",
    "|--:|--:|--:|--:|--:|",
  ];
  for (const rows of ROWS) {
    const [file, folder] = [join(scratch, `${rows}.csv`), join(scratch, `${rows}`)];
    writeFileSync(file, wideTable({ rows }));
    const start = performance.now();
    execFileSync(refute, [
      "import",
      file,
      "--target",
      "wanted",
      "--positive",
      "yes",
      "--out",
      folder,
    ]);
    const imported = (performance.now() - start) / 1000;
    const run = await runCli(
      refute,
      { name: file, folder, strategy: "combo", noisy: true },
      timeout,
    );
    const seconds = [imported, run.answer].map((it) => it?.toFixed(2));
    const cells = [
      rows.toLocaleString("en"),
      ...seconds,
      run.size,
      run.memory && Math.round(run.memory / 2 ** 20),
    ];
    lines.push(`| ${cells.join(" | ")} |`);
  }
  return lines.join("\n");
}
