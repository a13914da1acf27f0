//! Makes one style sheet, rewritten so that the oldest supported browsers can read it.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { bundle } from "lightningcss";
import { FOR_LIGHTNING_CSS } from "./browsers.js";
import { writeAsset } from "./output.js";

const { resolve } = createRequire(import.meta.url);

/**
 * @param {string} site
 * @returns {string} The sheet's URL.
 */
export function writeStyles(site) {
  /** @type {(name: string) => string} */
  const besideSheet = (name) =>
    path.posix.basename(writeAsset(site, path.basename(name), readFileSync(resolve(name))).url);
  const { code } = bundle({
    filename: "web/styles/index.css",
    targets: FOR_LIGHTNING_CSS,
    minify: true,
    visitor: {
      Url: (found) =>
        found.url.startsWith("data:") ? found : { ...found, url: besideSheet(found.url) },
    },
  });
  return writeAsset(site, "styles.css", code).url;
}
