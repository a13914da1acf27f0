//! Makes a WebAssembly file smaller, in place: `node web/build/shrink.js FILE`. wasm-opt is slow,
//! so its last result is kept.

import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync } from "node:fs";
import { shortHash } from "./output.js";

const KEPT = "target/shrunk";
/** What Rust's wasm32 target turns on. A stripped file no longer says so itself. */
const FEATURES = [
  "bulk-memory",
  "multivalue",
  "mutable-globals",
  "nontrapping-float-to-int",
  "reference-types",
  "sign-ext",
].map((feature) => `--enable-${feature}`);

const [file = ""] = process.argv.slice(2);
const shrunk = `${KEPT}/${shortHash(readFileSync(file))}.wasm`;
if (!existsSync(shrunk)) {
  rmSync(KEPT, { recursive: true, force: true });
  mkdirSync(KEPT, { recursive: true });
  const options = [file, "-Os", ...FEATURES, "-o", `${KEPT}/unfinished`];
  execFileSync("node_modules/.bin/wasm-opt", options, { stdio: "inherit" });
  renameSync(`${KEPT}/unfinished`, shrunk);
}
copyFileSync(shrunk, file);
