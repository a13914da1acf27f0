//! Makes the site from Trunk's modules: `node web/build/site.js MODULES SITE`, from the root.

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import esbuild from "esbuild";
import { bundle, scryerFactory } from "./bundle.js";
import { shortHash, writeAsset } from "./output.js";

const [modules = "target/modules", site = "dist"] = process.argv.slice(2);
const CLINGO = "node_modules/clingo-wasm/dist";
const SOURCES = { bk: "bk.pl", bias: "bias.pl", examples: "exs.pl", test: "test.pl" };

/** @type {(name: string, file: string) => { url: string, bytes: number }} */
const copy = (name, file) => writeAsset(site, name, readFileSync(file));
/** @type {(...parts: string[]) => string} */
const text = (...parts) => readFileSync(path.join(...parts), "utf8");

/** @returns {{ name: string, lesson: string, url: string }[]} */
function writeExamples() {
  const names = readdirSync("examples").filter((name) => existsSync(`examples/${name}/lesson.md`));
  return names.sort().map((name) => {
    const sources = Object.entries(SOURCES)
      .filter(([, file]) => existsSync(path.join("examples", name, file)))
      .map(([key, file]) => [key, text("examples", name, file)]);
    const json = JSON.stringify(Object.fromEntries(sources));
    const { url } = writeAsset(site, `examples/${name}.json`, json);
    return { name, lesson: text("examples", name, "lesson.md"), url };
  });
}

/** @returns {Promise<Record<string, { url: string, bytes: number }>>} */
async function writeEngines() {
  const script = await bundle(
    { entryPoints: ["web/worker/main.ts"] },
    {
      "refute:learner": { file: `${modules}/refute-worker.js` },
      "refute:host": { file: "web/worker/imports.ts" },
      "refute:clingo": { file: `${CLINGO}/clingo.js` },
      "refute:scryer": { source: await scryerFactory(`${modules}/refute-scryer-web.js`) },
    },
  );
  return {
    script: writeAsset(site, "worker.js", script),
    learner: copy("learner.wasm", `${modules}/refute-worker_bg.wasm`),
    clingo: copy("clingo.wasm", `${CLINGO}/clingo.wasm`),
    scryer: copy("scryer.wasm", `${modules}/refute-scryer-web_bg.wasm`),
  };
}

/** @returns {Promise<string>} */
async function writeStyles() {
  const { metafile } = await esbuild.build({
    entryPoints: { styles: "web/styles/index.css" },
    outdir: path.join(site, "assets"),
    entryNames: "[name]-[hash]",
    loader: { ".woff2": "file" },
    bundle: true,
    minify: true,
    metafile: true,
  });
  const sheet = Object.keys(metafile.outputs).find((file) => file.endsWith(".css"));
  return `assets/${path.basename(sheet ?? "")}`;
}

/** @returns {Promise<void>} */
async function writePage() {
  const page = copy("page.wasm", `${modules}/refute-ui_bg.wasm`).url;
  const contents = {
    page,
    engines: await writeEngines(),
    examples: writeExamples(),
    glossary: text("examples/glossary.md"),
  };
  const script = await bundle(
    { entryPoints: ["web/main.ts"] },
    {
      "refute:ui": { file: `${modules}/refute-ui.js` },
      "refute:glue": { file: "web/glue/index.ts" },
      "refute:site": { source: `export default ${JSON.stringify(contents)}` },
    },
  );
  /** @type {Record<string, string>} */
  const urls = {
    page,
    script: writeAsset(site, "page.js", script).url,
    styles: await writeStyles(),
    icon: copy("icon.svg", "web/icon.svg").url,
  };
  const html = text("web/index.html").replace(/{{(\w+)}}/g, (_, name) => urls[name] ?? "");
  writeFileSync(path.join(site, "index.html"), html);
}

/** @returns {Promise<void>} */
async function writeServiceWorker() {
  const files = readdirSync(site, { recursive: true, encoding: "utf8" })
    .filter((url) => statSync(path.join(site, url)).isFile())
    .sort()
    .map((url) => {
      const hash = createHash("sha256").update(readFileSync(path.join(site, url)));
      return { url, integrity: `sha256-${hash.digest("base64")}` };
    });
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
await writeServiceWorker();
