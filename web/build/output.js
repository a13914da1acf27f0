//! Writes the site's files under names that hold a hash of their content.

import { createHash } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";

/**
 * @param {string | Uint8Array} content
 * @returns {string}
 */
export function shortHash(content) {
  return createHash("sha256").update(content).digest("hex").slice(0, 12);
}

/**
 * The hash in the form that browsers check.
 * @param {string | Uint8Array} content
 * @returns {string}
 */
export function integrity(content) {
  return `sha256-${createHash("sha256").update(content).digest("base64")}`;
}

/**
 * @param {string} site
 * @param {string} name
 * @param {string | Uint8Array} content
 * @returns {{ url: string, bytes: number }}
 */
export function writeAsset(site, name, content) {
  const { dir, name: stem, ext } = path.posix.parse(name);
  const url = path.posix.join("assets", dir, `${stem}-${shortHash(content)}${ext}`);
  mkdirSync(path.dirname(path.join(site, url)), { recursive: true });
  writeFileSync(path.join(site, url), content);
  return { url, bytes: Buffer.byteLength(content) };
}
