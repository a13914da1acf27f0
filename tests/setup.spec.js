//! scripts/setup takes a prebuilt tool only if it has the right hash.

import { execFile, execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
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
