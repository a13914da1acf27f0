//! Lints every script in the repository, tests included, and the style sheets.

import css from "@eslint/css";
import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const SCRIPTS = ["**/*.{js,mjs,ts}"];
/** Newer than the browsers of web/build/browsers.js, in whole or in part. */
const SAFE_IN_OLD_BROWSERS = [
  // The build adds prefixes to these.
  ...["mask", "text-size-adjust"],
  // The page works without these.
  ...["accent-color", "field-sizing", "forced-color-adjust", "outline", "resize"],
  ...["scrollbar-color", "scrollbar-gutter", "scrollbar-width"],
];

export default [
  { ignores: ["dist", "target", "test-results", "playwright-report"] },
  ...[js.configs.recommended, ...typescript.configs.recommended].map((config) => ({
    files: SCRIPTS,
    ...config,
  })),
  // Scripts that drive a browser hold code for both sides.
  { files: SCRIPTS, languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ["**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["web/styles/*.css"],
    plugins: { css },
    language: "css/css",
    rules: {
      "css/use-baseline": ["error", { available: 2022, allowProperties: SAFE_IN_OLD_BROWSERS }],
    },
  },
];
