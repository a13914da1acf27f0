//! Makes the site from Trunk's modules: `node web/build/site.js MODULES SITE [--without-scryer]`, from the root.

import { execFileSync } from "node:child_process";
import {
  existsSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { IN_WORDS } from "./browsers.js";
import { bundle, bundleInParts, scryerFactory } from "./bundle.js";
import { withoutHashes } from "./names.js";
import { integrity, shortHash, writeAsset } from "./output.js";
import { writeStyles } from "./styles.js";

const [modules = "target/modules", destination = "dist", option] = process.argv.slice(2);
const hasScryer = option !== "--without-scryer";
/** The old site may be in use until the new one is whole. */
const site = `${destination}.new`;
const CLINGO = "node_modules/clingo-wasm/dist";
const SOURCES = { bk: "bk.pl", bias: "bias.pl", examples: "exs.pl", test: "test.pl" };

/** @type {(name: string, file: string) => { url: string, bytes: number }} */
const copy = (name, file) => writeAsset(site, name, readFileSync(file));
/** @type {(...parts: string[]) => string} */
const text = (...parts) => readFileSync(path.join(...parts), "utf8");

/**
 * What the page needs of a lesson before it is opened: its place in the picker, and the terms that it
 * introduces. The rest comes with its task, and so is not in the first download.
 * @param {string} lesson
 * @returns {string}
 */
function listing(lesson) {
  const [, header = "", ...rest] = lesson.split(/^---\n/m);
  const [pages = ""] = rest.join("").split(/^## Exercise/m);
  const lines = header.match(/^(title|group|order):.*\n/gm) ?? [];
  const terms = /^group: Lessons$/m.test(header) ? pages.match(/\]\(term:[^)]+\)/g) : [];
  return `---\n${lines.join("")}---\n${[...new Set(terms)].join("")}`;
}

/** @returns {{ name: string, lesson: string, url: string }[]} */
function writeExamples() {
  const names = readdirSync("examples").filter((name) => existsSync(`examples/${name}/lesson.md`));
  return names.sort().map((name) => {
    const sources = Object.entries(SOURCES)
      .filter(([, file]) => existsSync(path.join("examples", name, file)))
      .map(([key, file]) => [key, text("examples", name, file)]);
    const lesson = text("examples", name, "lesson.md");
    const json = JSON.stringify([lesson, Object.fromEntries(sources)]);
    const { url } = writeAsset(site, `examples/${name}.json`, json);
    return { name, lesson: listing(lesson), url };
  });
}

/** @returns {Promise<Record<string, { url: string, bytes: number }>>} */
async function writeEngines() {
  const scryer = `${modules}/scryer/refute-scryer-web`;
  const script = await bundle(
    { entryPoints: ["web/worker/main.ts"] },
    {
      "refute:learner": { file: `${modules}/page/refute-worker.js` },
      "refute:host": { file: "web/worker/imports.ts" },
      "refute:clingo": { file: `${CLINGO}/clingo.js` },
      "refute:scryer": {
        source: hasScryer ? await scryerFactory(`${scryer}.js`) : "export default undefined",
      },
    },
  );
  return {
    script: writeAsset(site, "worker.js", script),
    learner: copy("learner.wasm", `${modules}/page/refute-worker_bg.wasm`),
    clingo: copy("clingo.wasm", `${CLINGO}/clingo.wasm`),
    ...(hasScryer && { scryer: copy("scryer.wasm", `${scryer}_bg.wasm`) }),
  };
}

/** @returns {Promise<string[]>} The URLs of its script and its module. */
async function writeWorkbookReader() {
  const reader = `${modules}/page/refute-workbook-web`;
  const script = await bundle(
    { entryPoints: ["web/worker/workbook.ts"] },
    { "refute:workbook": { file: `${reader}.js` } },
  );
  const assets = [
    writeAsset(site, "workbook.js", script),
    copy("workbook.wasm", `${reader}_bg.wasm`),
  ];
  return assets.map(({ url }) => url);
}

/** @returns {Promise<void>} */
async function writePage() {
  const ui = withoutHashes(
    readFileSync(`${modules}/page/refute-ui_bg.wasm`),
    text(`${modules}/page/refute-ui.js`),
  );
  const contents = {
    page: writeAsset(site, "page.wasm", ui.wasm).url,
    engines: await writeEngines(),
    workbook: await writeWorkbookReader(),
    examples: writeExamples(),
    glossary: copy("glossary.txt", "examples/glossary.md").url,
    terms: text("examples/glossary.md").replace(/^(?!## ).*\n/gm, ""),
  };
  const { script, parts: scriptParts } = await bundleInParts("web/main.ts", {
    "refute:ui": { source: ui.script },
    "refute:glue": { file: "web/glue/index.ts" },
    "refute:site": { source: `export default ${JSON.stringify(contents)}` },
  });
  const scriptUrl = writeAsset(site, "page.js", script).url;
  for (const { name, text } of scriptParts) writeFileSync(path.join(site, "assets", name), text);
  const preloads = scriptParts
    .filter((part) => part.isNeededAtOnce)
    .map(({ name }) => `<link rel="modulepreload" href="assets/${name}" />`);
  const gate = await bundle({
    entryPoints: ["web/gate.ts"],
    target: "es5",
    supported: { "const-and-let": true },
    legalComments: "none",
    define: { SCRIPT: JSON.stringify(scriptUrl), BROWSERS: JSON.stringify(IN_WORDS) },
  });
  /** @type {Record<string, string>} */
  const parts = {
    page: contents.page,
    script: scriptUrl,
    preloads: preloads.join(""),
    gate,
    gateHash: integrity(gate),
    styles: writeStyles(site),
    icon: copy("icon.svg", "web/icon.svg").url,
  };
  const html = text("web/index.html").replace(/{{(\w+)}}/g, (_, name) => parts[name] ?? "");
  writeFileSync(path.join(site, "index.html"), html);
}

/** @returns {Promise<void>} */
async function writeServiceWorker() {
  const files = readdirSync(site, { recursive: true, encoding: "utf8" })
    .filter((url) => statSync(path.join(site, url)).isFile())
    .sort()
    .map((url) => ({ url, integrity: integrity(readFileSync(path.join(site, url))) }));
  const release = { version: shortHash(JSON.stringify(files)), files };
  const script = await bundle({
    entryPoints: ["web/offline/service-worker.ts"],
    define: { RELEASE: JSON.stringify(release) },
  });
  writeFileSync(path.join(site, "service-worker.js"), script);
}

rmSync(site, { recursive: true, force: true });
await writePage();
execFileSync("scripts/notices", [site], { stdio: "inherit" });
if (hasScryer) await writeServiceWorker();
rmSync(destination, { recursive: true, force: true });
renameSync(site, destination);
