//! The browser tests run on the built site in dist/, served under a sub-path.

import { defineConfig } from "@playwright/test";
import { findChromium } from "./tests/browsers.js";

export default defineConfig({
  testDir: "tests",
  forbidOnly: Boolean(process.env.CI),
  workers: 1,
  // Generous, since no test here is about speed.
  timeout: 240_000,
  expect: { timeout: 60_000 },
  reporter: "list",
  use: {
    viewport: { width: 1366, height: 768 },
    actionTimeout: 60_000,
    serviceWorkers: "block",
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: { executablePath: findChromium() },
  },
});
