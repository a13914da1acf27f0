//! scripts/setup takes a prebuilt tool only if it has the right hash, and a Node.js that the tools run on.

import { execFile, execFileSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import semver from "semver";
import { expect, test } from "./page.js";
import { serve } from "./serve.js";

/** Offers an archive with a program in it, and tries to install that under the hash that `hashOf` gives. */
async function download(folder, hashOf) {
  mkdirSync(`${folder}/tool-1.0`, { recursive: true });
  mkdirSync(`${folder}/tools/bin`, { recursive: true });
  writeFileSync(`${folder}/tool-1.0/tool`, "the tool");
  execFileSync("tar", ["-czf", "tool.tgz", "tool-1.0"], { cwd: folder });
  const server = await serve(folder);
  const hash = hashOf(readFileSync(`${folder}/tool.tgz`));
  const script = '. scripts/env.sh; . scripts/tools.sh; download tool "$1" "$2"';
  const env = { ...process.env, REFUTE_CACHE: folder, no_proxy: "127.0.0.1" };
  const words = ["-c", script, "bash", `${server.url}tool.tgz`, hash];
  const ending = await promisify(execFile)("bash", words, { env }).catch((error) => error);
  await server.close();
  return { ending, tool: `${folder}/tools/bin/tool` };
}

const sha256 = (content) => createHash("sha256").update(content).digest("hex");

test("an archive with the right hash is installed", async () => {
  const { ending, tool } = await download(test.info().outputPath(), sha256);
  expect(ending.code).toBeUndefined();
  expect(readFileSync(tool, "utf8")).toBe("the tool");
});

for (const [name, hash] of [
  ["another hash", sha256("something else")],
  ["no known hash", ""],
]) {
  test(`an archive with ${name} is not`, async () => {
    const { ending, tool } = await download(test.info().outputPath(), () => hash);
    expect(ending.code).toBe(1);
    expect(existsSync(tool)).toBe(false);
  });
}

const wanted = JSON.parse(readFileSync("package.json", "utf8")).engines.node;

test("setup takes the versions of Node.js that `engines` and the README name", () => {
  for (const version of [
    "18.20.4",
    "20.9.0",
    "20.19.0",
    "21.7.3",
    "22.12.0",
    "22.13.0",
    "23.1.0",
    "24.0.0",
    "26.2.1",
  ]) {
    const script = '. scripts/env.sh; is_supported_node "$1"';
    const { status } = spawnSync("bash", ["-c", script, "bash", version]);
    expect(status === 0, version).toBe(semver.satisfies(version, wanted));
  }
  const sentence = /Node\.js (.*?)\. /s.exec(readFileSync("README.md", "utf8"))[1];
  const least = wanted.split("||").map((range) => semver.minVersion(range).version);
  expect(sentence.match(/\d+(\.\d+)?/g).map((it) => semver.coerce(it).version)).toEqual(least);
});

test("every package that runs in Node.js supports those versions", () => {
  const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
  const isStricter = ([, { engines }]) => engines?.node && !semver.subset(wanted, engines.node);
  const stricter = Object.entries(packages).filter(isStricter);
  // That one is only copied into the site.
  expect(stricter.map(([path]) => path)).toEqual(["node_modules/clingo-wasm"]);
});
