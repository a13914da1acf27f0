//! Bundles scripts with esbuild, supplying the `refute:` modules that they import.

import { readFileSync } from "node:fs";
import path from "node:path";
import esbuild from "esbuild";
import { FOR_ESBUILD } from "./browsers.js";

/** @typedef {Record<string, { file: string } | { source: string }>} Supplied */

/**
 * @param {Supplied} supplied
 * @returns {esbuild.Plugin}
 */
function supply(supplied) {
  return {
    name: "supply",
    setup(build) {
      build.onResolve({ filter: /^refute:/ }, ({ path: name }) => {
        const module = supplied[name];
        if (module && "file" in module) return { path: path.resolve(module.file) };
        return module && { path: name, namespace: "supplied" };
      });
      build.onLoad({ filter: /^refute:/, namespace: "supplied" }, ({ path: name }) => {
        const module = supplied[name];
        return module && "source" in module ? { contents: module.source } : undefined;
      });
    },
  };
}

/**
 * @param {esbuild.BuildOptions} options
 * @param {Supplied} supplied
 * @returns {Promise<esbuild.BuildResult & { outputFiles: esbuild.OutputFile[] }>}
 */
function build(options, supplied) {
  return esbuild.build({
    bundle: true,
    minify: true,
    format: "iife",
    target: FOR_ESBUILD,
    loader: { ".lua": "text" },
    // Emscripten and wasm-bindgen use these only to find files, and we hand them modules.
    external: ["node:*"],
    define: { "import.meta.url": "location.href" },
    plugins: [supply(supplied)],
    // wasm-bindgen repeats a module in its import object, once for each function.
    logOverride: { "duplicate-object-key": "silent" },
    ...options,
    write: false,
  });
}

/**
 * @param {esbuild.BuildOptions} options
 * @param {Supplied} supplied
 * @returns {Promise<string>}
 */
export async function bundle(options, supplied = {}) {
  const { outputFiles } = await build(options, supplied);
  return outputFiles.map((file) => file.text).join("");
}

/**
 * A module, and the parts that it imports: at once, or only on need.
 * @param {string} entry
 * @param {Supplied} supplied
 * @returns {Promise<{ script: string, parts: { name: string, text: string, isNeededAtOnce: boolean }[] }>}
 */
export async function bundleInParts(entry, supplied) {
  const { outputFiles, metafile } = await build(
    {
      entryPoints: { entry },
      format: "esm",
      splitting: true,
      outdir: ".",
      chunkNames: "part-[hash]",
      metafile: true,
    },
    supplied,
  );
  const imports = metafile?.outputs["entry.js"]?.imports ?? [];
  const files = outputFiles.map(({ path: file, text }) => {
    const name = path.basename(file);
    const isNeededAtOnce = imports.some((it) => it.path === name && it.kind === "import-statement");
    return { name, text, isNeededAtOnce };
  });
  const script = files.find(({ name }) => name === "entry.js")?.text ?? "";
  return { script, parts: files.filter(({ name }) => name !== "entry.js") };
}

/**
 * wasm-bindgen's glue holds one instance for good. Wrapping it in a function lets the worker
 * start Scryer again after a trap, and choose what Scryer may import.
 * @param {string} glueFile
 * @returns {Promise<string>}
 */
export async function scryerFactory(glueFile) {
  const glue = readFileSync(glueFile, "utf8");
  const guarded = glue.replaceAll("= __wbg_get_imports()", "= guard(__wbg_get_imports())");
  if (guarded === glue) throw new Error(`${glueFile} no longer builds its imports as expected`);
  const body = await bundle({
    stdin: { contents: guarded, resolveDir: path.dirname(glueFile) },
    globalName: "scryer",
    // Without a direct `eval` in it, the worker's script can be minified.
    define: { "import.meta.url": "location.href", eval: "undefined" },
    minify: false,
  });
  return `export default function (guard) { ${body}; return scryer; }`;
}
