//! Weight, the progress indicator, offline use and updates.

import { createHash } from "node:crypto";
import { cpSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { User, expect, test } from "./page.js";
import { serve } from "./serve.js";

const ENGINES = /(clingo|learner|scryer|worker)-\w+\.(wasm|js)$/;
const weigh = (files) =>
  files.reduce((sum, file) => sum + gzipSync(readFileSync(`dist/${file}`)).length, 0);

test("the editors work after 750 KB, while the engines load behind a progress bar", async ({
  user,
  page,
}) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  // The fonts are held back too: text is shown in the system's until they come.
  const isHeld = (url) => ENGINES.test(url) || url.endsWith(".woff2");
  await page.route(
    (url) => isHeld(url.href),
    (route) => released.then(() => route.continue()),
  );
  const fetched = new Set();
  page.on("response", (response) =>
    fetched.add(response.url().slice(user.site.length) || "index.html"),
  );
  await page.goto(user.site, { waitUntil: "commit" });
  await expect(user.editor("Bias")).toContainText("head_pred");
  await user.append("Background", "% early");
  await expect(page.getByRole("progressbar", { name: "Loading the engines" })).toBeVisible();
  expect(weigh([...fetched])).toBeLessThanOrEqual(750_000);

  await user.press("Run");
  release();
  await expect(user.result).toHaveAttribute("data-status", "optimal");
  await expect(page.getByRole("progressbar")).toHaveCount(0);
});

test("a visit keeps at most 5 MB, and a workbook adds 400 KB", () => {
  const files = readdirSync("dist", { recursive: true }).filter((file) =>
    statSync(`dist/${file}`).isFile(),
  );
  const onNeed = weigh(files.filter((file) => file.includes("workbook-")));
  expect(weigh(files) - onNeed).toBeLessThanOrEqual(5_000_000);
  expect(onNeed).toBeLessThanOrEqual(400_000);
});

test("a failed download of the engines can be tried again", async ({ user, page }) => {
  await page.route(/clingo-\w+\.wasm$/, (route) => route.abort());
  await user.visit();
  await expect(user.notice).toContainText("could not be downloaded");
  await page.unrouteAll();
  await user.press("Try again");
  await user.run();
});

test("the engines are rehearsed before they count as ready", async ({ user, page }) => {
  await page.addInitScript(() => {
    window.reports = [];
    window.Worker = class extends Worker {
      constructor(script) {
        super(script);
        this.addEventListener("message", ({ data }) => window.reports.push(data.Search));
      }
    };
  });
  await user.visit();
  await page.locator("html[data-engines=ready]").waitFor();
  const news = await page.evaluate(() => window.reports);
  expect(news.map((it) => it?.Events).join()).toContain('"status":"optimal"');
  const severities = news.flatMap((it) => it?.Diagnostics ?? []).map((it) => it.severity);
  expect(severities).not.toContain("error");
  expect(news.filter((it) => it === "Searched")).toHaveLength(4);
  await expect(user.result).not.toHaveAttribute("data-status");
});

test("a host that does not know the type of WebAssembly will do", async ({ user, page }) => {
  await page.route(/\.wasm$/, async (route) => {
    await route.fulfill({ response: await route.fetch(), contentType: "application/octet-stream" });
  });
  await user.visit();
  await user.run();
});

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });

  async function visitCopy(page, folder) {
    cpSync("dist", folder, { recursive: true });
    const server = await serve(folder, { prefix: "/class/" });
    const user = new User(page, server.url);
    await user.visit();
    await expect(page.locator("body")).toHaveAttribute("data-offline", "ready");
    return { server, user };
  }

  test("after one visit, a task never opened is learned with the network off", async ({
    page,
    context,
  }, info) => {
    const { server, user } = await visitCopy(page, info.outputPath("site"));
    const kept = await page.evaluate(async () => {
      const cache = await caches.open((await caches.keys())[0]);
      return (await cache.keys()).map((it) => it.url).join();
    });
    expect(kept).toContain("learner-");
    expect(kept).not.toContain("workbook-");
    await server.close();
    await context.setOffline(true);
    await page.goto("about:blank");
    await user.visit("#example=trains");
    await user.run();
    await expect(user.result).toHaveAttribute("data-check", "agreed");
  });

  test("a new version waits until it is whole and the user agrees", async ({ page }, info) => {
    const folder = info.outputPath("site");
    const { server, user } = await visitCopy(page, folder);
    const digest = (text) => createHash("sha256").update(text).digest("base64");
    const oldPage = readFileSync(`${folder}/index.html`, "utf8");
    const newPage = oldPage.replace("<body>", '<body data-version="new">');
    const script = readFileSync(`${folder}/service-worker.js`, "utf8");
    const update = () =>
      page.evaluate(async () => {
        const { installing } = await (await navigator.serviceWorker.ready).update();
        await new Promise((resolve) => installing.addEventListener("statechange", resolve));
        return installing.state;
      });

    // Half a deployment: the new list of files, with an old file still in place.
    writeFileSync(
      `${folder}/service-worker.js`,
      script.replace(digest(oldPage), digest(newPage)).replace('version:"', 'version:"new'),
    );
    expect(await update()).toBe("redundant");
    await expect(user.notice).toHaveCount(0);

    writeFileSync(`${folder}/index.html`, newPage);
    expect(await update()).toBe("installed");
    await page.reload();
    await expect(user.notice).toContainText("A new version");
    await expect(page.locator("body")).not.toHaveAttribute("data-version");
    await user.append("Background", "% kept");
    await user.press("Reload");
    await expect(page.locator("body")).toHaveAttribute("data-version", "new");
    await expect(user.editor("Background")).toContainText("% kept");
    await expect.poll(() => page.evaluate(async () => (await caches.keys()).length)).toBe(1);
    await server.close();
  });
});
