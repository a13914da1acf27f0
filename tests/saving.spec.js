//! Work is saved as it is typed, and nothing overwrites it.

import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { User, expect, test } from "./page.js";
import { mother } from "./tasks.js";

const stored = (page) => page.evaluate(() => Object.values(localStorage).join());

async function edit(user, text) {
  await user.append("Background", text);
  await expect.poll(() => stored(user.page)).toContain(text);
}

async function openOwnWork(user, index) {
  const picker = user.page.getByLabel("Task", { exact: true });
  await picker.selectOption({ index });
}

test("work survives a reload, and a tab that never got to say goodbye", async ({
  user,
  page,
  context,
}) => {
  await user.visit("#example=first-rule");
  await edit(user, "% typed");
  await user.append("Background", " just now");
  await page.reload();
  await expect(user.editor("Background")).toContainText("% typed just now");

  await edit(user, " and more");
  const later = new User(await context.newPage(), user.site);
  await later.visit();
  await expect(later.editor("Background")).toContainText("% typed just now and more");
});

test("a link, an example and Reset all leave the work where it was", async ({ user, stranger }) => {
  await stranger.open(mother);
  await stranger.press("Share");
  const link = await stranger.page.getByLabel("Link", { exact: true }).inputValue();
  await user.visit("#example=first-rule");
  await edit(user, "% mine");
  for (const leave of [
    () => user.visit(link),
    () => user.visit("#example=last"),
    () => user.press("Reset"),
  ]) {
    await leave();
    await expect(user.editor("Background")).not.toContainText("% mine");
    await user.page
      .getByLabel("Task", { exact: true })
      .selectOption(await user.page.locator("option[value^=work]").getAttribute("value"));
    await expect(user.editor("Background")).toContainText("% mine");
  }
});

test("two tabs on the same work keep both versions", async ({ user, page, context }) => {
  await user.visit("#example=first-rule");
  await edit(user, "% both");
  const second = new User(await context.newPage(), user.site);
  await second.visit(page.url());
  await edit(second, " second");
  await edit(user, " first-tab");
  await expect(user.notice).toContainText("saved as a copy");
  expect(await stored(page)).toContain("% both second");
  expect(await stored(page)).toContain("% both first-tab");
  await expect(user.see("task-name")).toHaveText("A first rule (copy 2)");
  await expect(second.see("task-name")).toHaveText("A first rule");
  await expect(page.locator("option[value^=work]").first()).toContainText("(copy 2)");
});

test("a long and awkward text is saved exactly, also after an edit", async ({ user, page }) => {
  const awkward = `% "sources":{"bk":"","bias":"","examples":""} \\n $& \t 😀\n\n`;
  const task = { ...mother, bk: mother.bk + awkward.repeat(2000), test: mother.exs };
  const saved = async () => {
    const texts = await page.evaluate(() => Object.entries(localStorage));
    const draft = texts.find(([key]) => key.startsWith("refute:work:"));
    return draft && JSON.parse(draft[1]).work.sources;
  };
  const sources = { bk: task.bk, bias: task.bias, examples: task.exs, test: task.test };
  await user.open(task);
  await expect.poll(saved).toEqual(sources);

  await user.editor("Background").press("ControlOrMeta+End");
  await page.evaluate(() => document.execCommand("insertText", false, "% half \ud83d"));
  await expect.poll(saved).toEqual({ ...sources, bk: `${task.bk}% half \ufffd` });
  await page.reload();
  await expect(user.editor("Bias")).toContainText("mother");
  await user.run();
});

test("a blank test.pl is no test.pl, in saved work, a run and a link", async ({ user, page }) => {
  await user.open({ ...mother, test: " \n\t\n" });
  await expect.poll(() => stored(page)).toContain('"examples":');
  expect(await stored(page)).not.toContain('"test":');
  await user.run();
  await expect(user.see("held-out")).toHaveCount(0);
  const link = await user.link();

  await user.append("Held-out", mother.exs);
  await expect.poll(() => stored(page)).toContain('"test":');
  await user.run();
  await expect(user.see("held-out")).toContainText("100% right");

  await user.visit(link);
  await expect(user.editor("Held-out")).toBeHidden();
});

test("deleted work can be brought back", async ({ user, page }) => {
  await user.visit("#example=first-rule");
  await edit(user, "% regret");
  await user.press("Delete");
  await expect(user.editor("Background")).not.toContainText("% regret");
  expect(await stored(page)).not.toContain("% regret");
  await user.press("Undo");
  await expect.poll(() => stored(page)).toContain("% regret");
});

const BROKEN_STORAGE = {
  full: () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  },
  blocked: () => {
    const get = () => {
      throw new DOMException("blocked", "SecurityError");
    };
    Object.defineProperty(window, "localStorage", { get });
  },
};

for (const [state, mock] of Object.entries(BROKEN_STORAGE)) {
  test(`${state} storage gives a notice, and the work lasts as long as the tab`, async ({
    user,
    page,
  }) => {
    await page.addInitScript(mock);
    await user.visit("#example=first-rule");
    await user.append("Background", "% unsaved");
    await expect(user.notice).toContainText("not being saved");
    await user.visit("#example=last");
    await expect(user.editor("Bias")).toContainText("last");
    await openOwnWork(user, 0);
    await expect(user.editor("Background")).toContainText("% unsaved");
    await user.run();

    // Chromium may crash if its profile is closed just after a tab has refused to close.
    const warning = page.waitForEvent("dialog");
    const leaving = page.goto("about:blank");
    expect((await warning).type()).toBe("beforeunload");
    await (await warning).accept();
    await leaving;
  });
}

test("work that is saved is left without a warning", async ({ user, page }) => {
  const warnings = [];
  page.on("dialog", (dialog) => warnings.push(dialog.accept()));
  await user.visit("#example=first-rule");
  await user.append("Background", "% saved");
  await page.reload();
  await expect(user.editor("Background")).toContainText("% saved");
  expect(warnings).toEqual([]);
});

test("a note and a typed program are saved, and are in the zip", async ({ user, page }) => {
  await user.visit("#example=grandparent");
  await user.link("Mind the gap.");
  await user.press("Your program");
  await user.editor("Your program").fill("grandparent(a,b).");
  await page.reload();
  await user.press("Share");
  await expect(page.getByLabel("Note for the reader")).toHaveValue("Mind the gap.");
  const zip = unzipSync((await user.download("Close", "Menu", "Export the task as a zip")).buffer);
  const { work } = JSON.parse(strFromU8(zip["grandparent/refute.json"]));
  expect([work.note, work.program]).toEqual(["Mind the gap.", "grandparent(a,b)."]);
});

test("Reset on a shared link goes to the sender's version", async ({ user, stranger }) => {
  await user.visit("#example=first-rule");
  await user.append("Background", "% set by the lecturer");
  await stranger.visit(await user.link("Try it."));
  await stranger.choose("combo");
  await edit(stranger, " and spoilt");
  await stranger.page.reload();
  await stranger.press("Reset");
  await expect(stranger.editor("Background")).toHaveText(/% set by the lecturer$/);
  await expect(stranger.field("Strategy")).toHaveValue("popper");
  await expect(stranger.see("note")).toContainText("Try it.");
  expect(await stored(stranger.page)).toContain("and spoilt");
});

test("Back, Forward and a reload come to the task, the step and the page that were left", async ({
  user,
  page,
}) => {
  await user.visit("#example=recursion");
  await user.choose("hempel");
  await user.run();
  await user.goTo(3, "Test");
  await user.see("examples").getByRole("button").first().click();
  const pager = user.see("lesson").locator(".pager span");
  const number = await pager.last().textContent();
  const expectAsLeft = async () => {
    await user.expectAt(3, "test");
    await expect(user.see("proof")).toBeVisible();
    await expect(user.field("Strategy")).toHaveValue("hempel");
    await expect(pager.last()).toHaveText(number);
  };
  await page.reload();
  await expectAsLeft();

  await user.field("Task").selectOption("example=last");
  await expect(user.editor("Bias")).toContainText("last");
  await edit(user, "% mine");
  await page.goBack();
  await expectAsLeft();
  await page.goForward();
  await expect(user.editor("Background")).toContainText("% mine");

  await user.field("Task").selectOption("example=recursion");
  await expect(user.editor("Bias")).toContainText("ancestor");
  await expect(user.see("place")).toHaveText("Start");
  await expect(user.field("Strategy")).toHaveValue("popper");
});

test("work saved by version 1 still opens", async ({ user, page }) => {
  const saved = readFileSync("crates/services/share/tests/share/fixtures/saved-v1.json", "utf8");
  await page.addInitScript((text) => {
    localStorage.setItem("refute:work:1700000000000-1f", text);
    localStorage.setItem("refute:last", "work=1700000000000-1f");
  }, saved);
  await user.visit();
  await expect(user.see("task-name")).toHaveText(saved.match(/"title": ?"(.*?)"/)[1]);
});

function browserThat({ vendor, agrees }) {
  window.asked = 0;
  Object.defineProperty(navigator, "vendor", { value: vendor });
  navigator.storage.persist = async () => ++window.asked && agrees;
}

test("lasting storage is asked for once there is work to keep", async ({ user, page }) => {
  await page.addInitScript(browserThat, { vendor: "Google Inc.", agrees: false });
  await user.visit("#example=first-rule");
  await user.run();
  expect(await page.evaluate(() => window.asked)).toBe(0);
  await edit(user, "% one");
  await edit(user, " two");
  expect(await page.evaluate(() => window.asked)).toBe(1);
  await expect(user.notice).toHaveCount(0);
});

test("Safari's users hear once that their work may be cleared", async ({ user, page }) => {
  await page.addInitScript(browserThat, { vendor: "Apple Computer, Inc.", agrees: false });
  await user.visit("#example=first-rule");
  await edit(user, "% one");
  await expect(user.notice).toContainText("Safari may clear it after a week");
  const downloading = page.waitForEvent("download");
  await user.notice.getByRole("button", { name: "Export a zip" }).click();
  expect((await downloading).suggestedFilename()).toMatch(/\.zip$/);

  await page.reload();
  await edit(user, " two");
  await expect.poll(() => page.evaluate(() => window.asked)).toBe(1);
  await expect(user.notice).toHaveCount(0);
});
