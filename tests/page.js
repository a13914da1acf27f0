//! What the browser tests share: a server, and a user's ways with the page.

import { readFileSync } from "node:fs";
import { deflateSync, inflateSync } from "node:zlib";
import { test as base, expect } from "@playwright/test";
import { strFromU8, unzipSync, zipSync } from "fflate";
import { serve } from "./serve.js";

export { expect };

const FILES = { bk: "bk.pl", bias: "bias.pl", exs: "exs.pl", test: "test.pl", lesson: "lesson.md" };

export function filesOf(task) {
  return Object.entries(task).map(([key, text]) => ({
    name: FILES[key],
    mimeType: "text/plain",
    buffer: Buffer.from(text),
  }));
}

export const fileOf = (name, content) => ({
  name,
  mimeType: "application/octet-stream",
  buffer: Buffer.from(content),
});

/** From pairs of a path and its text or bytes. */
export function zipOf(files, name = "tasks.zip") {
  const entries = files.map(([path, content]) => [path, new Uint8Array(Buffer.from(content))]);
  return fileOf(name, zipSync(Object.fromEntries(entries)));
}

/** All the files of a downloaded zip, as one text. */
export const textsIn = ({ buffer }) =>
  Object.values(unzipSync(buffer))
    .map((it) => strFromU8(it))
    .join("\n");

export const inFolder = (folder, task) =>
  filesOf(task).map(({ name, buffer }) => [`${folder}/${name}`, `${buffer}`]);

/** The work that a link holds, and a link to some work. */
export const workIn = (link) =>
  JSON.parse(inflateSync(Buffer.from(link.match(/=\d+\.\d+\.([\w-]+)/)[1], "base64url")));
export function fragmentOf(work) {
  const data = deflateSync(JSON.stringify(work)).toString("base64url");
  return `#task=2.${data.length}.${data}`;
}

export class User {
  constructor(page, site) {
    this.page = page;
    this.site = site;
    this.result = page.getByTestId("result");
    this.step = page.getByTestId("step");
    this.sentence = page.getByTestId("sentence");
    this.notice = page.getByTestId("notice");
    this.map = page.getByTestId("map");
  }

  see(testId) {
    return this.page.getByTestId(testId);
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(label) {
    return this.page.getByLabel(label, { exact: true });
  }

  editor(name) {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  async press(...names) {
    for (const name of names) await this.button(name).click();
  }

  async follow(name) {
    await this.page.getByRole("link", { name }).first().click();
  }

  async visit(fragment = "") {
    await this.page.goto(fragment.startsWith("http") ? fragment : this.site + fragment);
    await expect(this.see("task-name")).not.toBeEmpty();
  }

  /** Opens a task of the test's own, through the file input. */
  async open(task, strategy = "popper") {
    if (!this.page.url().startsWith("http")) await this.visit();
    const before = this.page.url();
    await this.see("import").setInputFiles(filesOf(task));
    await expect(this.page).not.toHaveURL(before);
    await this.choose(strategy);
  }

  /** Drops files on the page, as from a file manager. Each is a text, or bytes. */
  async drop(files) {
    const contents = Object.entries(files).map(([name, it]) => [name, [...Buffer.from(it)]]);
    await this.page.evaluate((all) => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of all)
        dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, contents);
  }

  async choose(strategy) {
    await this.page.getByLabel("Strategy", { exact: true }).selectOption(strategy);
  }

  async append(editor, text) {
    await this.editor(editor).press("ControlOrMeta+End");
    await this.page.keyboard.insertText(text);
  }

  async run(status = "optimal") {
    await this.press("Run");
    await expect(this.result).toHaveAttribute("data-status", status);
  }

  async expectAt(step, stage) {
    await expect(this.step).toHaveAttribute("data-step", String(step));
    if (stage) await expect(this.step).toHaveAttribute("data-stage", stage);
  }

  /** Scrubs to a step of a finished run, then picks a stage in the loop diagram. */
  async goTo(step, stage) {
    await this.page.getByLabel("Timeline").fill(String(step));
    await this.expectAt(step);
    if (stage) await this.press(stage);
  }

  async download(...buttons) {
    const downloading = this.page.waitForEvent("download");
    await this.press(...buttons);
    const download = await downloading;
    return { name: download.suggestedFilename(), buffer: readFileSync(await download.path()) };
  }

  async trace() {
    const { buffer } = await this.download("Menu", "Export the trace");
    return buffer.toString().trim().split("\n").map(JSON.parse);
  }

  async steps() {
    return (await this.trace()).filter(({ event }) => event === "step");
  }

  async link(note) {
    await this.press("Share");
    if (note) await this.page.getByLabel("Note for the reader").fill(note);
    await this.press("Copy link", "Close");
    return this.clipboard();
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }
}

export const test = base.extend({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright requires the pattern.
    async ({}, use) => {
      const server = await serve("dist", { prefix: "/some/where/" });
      await use(server.url);
      await server.close();
    },
    { scope: "worker" },
  ],

  /** Every test also fails on an uncaught error, or a request to anywhere but the site. */
  user: async ({ page, site }, use) => {
    const mishaps = [];
    page.on("pageerror", (error) => mishaps.push(error.message));
    page.on("request", (request) => {
      if (!/^(blob:|data:|http:\/\/127\.0\.0\.1:)/.test(request.url())) mishaps.push(request.url());
    });
    await use(new User(page, site));
    expect(mishaps).toEqual([]);
  },

  /** Makes other people, each in a fresh profile. */
  meet: async ({ browser, site }, use) => {
    const contexts = [];
    await use(async () => {
      contexts.push(await browser.newContext());
      return new User(await contexts.at(-1).newPage(), site);
    });
    for (const context of contexts) await context.close();
  },

  stranger: async ({ meet }, use) => use(await meet()),
});
