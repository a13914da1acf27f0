//! What a visitor is told where the page cannot run, or cannot yet do everything.

import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { User, expect, test } from "./page.js";
import { serve } from "./serve.js";
import { mother, stateful } from "./tasks.js";

const splash = (page) => page.locator("#splash").getByRole("status");

test("a page opened as a file says how to serve it", async ({ page }) => {
  await page.goto(pathToFileURL("dist/index.html").href);
  await expect(splash(page)).toContainText("cannot run from a file");
  await expect(splash(page)).toContainText("http.server");
});

test("a browser that is too old is told which would do", async ({ page, site }) => {
  await page.addInitScript(() => (CSS.supports = () => false));
  await page.goto(site);
  await expect(splash(page)).toContainText(/too old.*Chrome 108.*Firefox 102.*Safari 16/);
});

test("a browser with WebAssembly turned off is told so", async ({ page, site }) => {
  await page.addInitScript(() => delete window.WebAssembly);
  await page.goto(site);
  await expect(splash(page)).toContainText("needs WebAssembly");
});

test("a script that does not arrive is reported", async ({ page, site }) => {
  await page.route(/page-\w+\.js$/, (route) => route.abort());
  await page.goto(site);
  await expect(splash(page)).toContainText("could not be downloaded");
});

test("the built style sheet leaves no colour to light-dark()", () => {
  const sheet = readdirSync("dist/assets").find((name) => name.endsWith(".css"));
  const styles = readFileSync(`dist/assets/${sheet}`, "utf8");
  expect(styles).toContain("prefers-color-scheme");
  expect(styles).not.toContain("light-dark(");
});

test("a site without Scryer learns, claims no re-check, and offers the whole one when it comes", async ({
  page,
}, info) => {
  const folder = info.outputPath("site");
  execFileSync("node", ["web/build/site.js", "target/modules", folder, "--without-scryer"]);
  const server = await serve(folder);
  const user = new User(page, server.url);

  await user.open(mother);
  await expect(user.notice).toContainText("still being built");
  await user.run();
  await expect(user.result).toContainText("could not check it: Scryer is still being built");
  await expect(user.result).not.toHaveAttribute("data-check", "agreed");

  await user.open(stateful);
  await user.run("error");
  await expect(user.result).toContainText("Scryer is still being built");

  cpSync("dist", folder, { recursive: true });
  await expect(user.notice).toContainText("Scryer Prolog is ready");
  await Promise.all([page.waitForEvent("load"), user.press("Reload")]);
  await expect(user.editor("Background")).toContainText("retractall");
  await user.run();
  await expect(user.result).toHaveAttribute("data-check", "agreed");
  await server.close();
});
