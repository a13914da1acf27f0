//! Finds the system's browsers, so that no test downloads one.

import { existsSync } from "node:fs";
import path from "node:path";

/**
 * @param {string} variable
 * @param {string[]} names
 * @returns {string}
 */
function find(variable, names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const found = process.env[variable] ?? onPath.find((file) => existsSync(file));
  if (!found) throw new Error(`Put ${names.join(" or ")} on PATH, or set ${variable}.`);
  return found;
}

/** @returns {string} */
export function findChromium() {
  return find("CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]);
}

/** @returns {string} */
export function findFirefox() {
  return find("FIREFOX", ["firefox-esr", "firefox"]);
}
