// Collects the licence of every crate and npm package that ships in the site, the CLI or a wheel.

import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT } from "./root.mjs";

/** @typedef {{ name: string, version: string, license?: string, authors?: string[], folder: string }} Package */

const [destination = "dist", product] = process.argv.slice(2);
const IS_NATIVE = product === "cli" || product === "python";
const TARGET = IS_NATIVE ? "host-tuple" : "wasm32-unknown-unknown";
const SHIPPED_CRATES = IS_NATIVE
  ? [`refute-${product}`]
  : ["refute-ui", "refute-worker", "refute-scryer-web", "refute-workbook-web"];
const RULE = `\n${"=".repeat(79)}\n`;

/** @param {string[]} words */
function cargo(...words) {
  const options = { cwd: ROOT, maxBuffer: 1 << 28 };
  return execFileSync("cargo", [...words, "--locked"], options).toString();
}

/** @returns {Package[]} */
function crates() {
  const roots = SHIPPED_CRATES.flatMap((name) => ["--package", name]);
  const tree = cargo(
    "tree",
    ...roots,
    "--target",
    TARGET,
    "--edges=normal,no-proc-macro",
    "--prefix=none",
  );
  const shipped = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  /** @type {{ packages: (Package & { source: string | null, manifest_path: string })[] }} */
  const { packages } = JSON.parse(
    cargo("metadata", "--format-version=1", "--filter-platform", TARGET),
  );
  return packages
    .filter(({ name, version, source }) => source && shipped.has(`${name} v${version}`))
    .map((found) => ({ ...found, folder: dirname(found.manifest_path) }));
}

/** @returns {Package[]} */
function npmPackages() {
  /** @type {{ packages: Record<string, { version: string, license?: string, dev?: boolean }> }} */
  const { packages } = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
  return Object.entries(packages)
    .filter(([path, { dev }]) => path && !dev && existsSync(join(ROOT, path)))
    .map(([path, found]) => ({
      ...found,
      name: path.replace(/.*node_modules\//, ""),
      folder: join(ROOT, path),
    }));
}

/** @param {Package} found */
function licenceTexts({ folder, license, authors }) {
  const names = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => entry.name)
    .filter((name) => /^(licen[cs]e|copying|copyright|notice|unlicense)/i.test(name));
  // Where a package offers the choice, we take it under the MIT licence.
  const takesMit = !license?.includes("AND") && names.some((name) => /[-._]mit/i.test(name));
  const texts = names
    .filter((name) => !(takesMit && /apache/i.test(name)))
    .map((name) => readFileSync(join(folder, name), "utf8").replaceAll("\r", "").trim());
  if (texts.length) return texts;
  if (!license) throw new Error(`${folder} states no licence, so it cannot be shipped`);
  const holders = authors?.length ? authors.join(", ") : "its authors";
  return [`Copyright ${holders}. Licensed under ${license}; the package has no licence file.`];
}

/** Many packages share a text, which is then printed once. @type {Map<string, string[]>} */
const usersOfText = new Map();
for (const found of [...crates(), ...(IS_NATIVE ? [] : npmPackages())]) {
  for (const text of licenceTexts(found)) {
    usersOfText.set(text, [
      ...(usersOfText.get(text) ?? []),
      `${found.name} ${found.version} (${found.license})`,
    ]);
  }
}

// Like texts stand together, so that gzip sees their likeness.
const gist = (/** @type {string} */ text) => text.replace(/^.*copyright.*\d.*$|\s/gim, "");
const inOrder = [...usersOfText].sort(([one], [other]) => (gist(one) < gist(other) ? -1 : 1));
const sections = inOrder.map(([text, users]) => `${users.join("\n")}\n\n${text}\n`);
const summary = readFileSync(join(ROOT, "NOTICES.md"), "utf8");
writeFileSync(join(destination, "NOTICES.txt"), [summary, ...sections].join(RULE));
copyFileSync(join(ROOT, "LICENSE"), join(destination, "LICENSE.txt"));
