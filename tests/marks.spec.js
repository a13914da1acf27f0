//! A table of marks lasts until it is cleared.

import { expect, fileOf, fragmentOf, test } from "./page.js";
import { mother, motherExercise } from "./tasks.js";

const sources = { bk: mother.bk, bias: mother.bias, examples: mother.exs };
const handIn = (student) => fileOf(`${student}.txt`, fragmentOf({ student, sources }));

async function mark(user) {
  await user.open(motherExercise);
  await user.press("Menu", "Edit the lesson", "Mark");
  await user.see("hand-ins").setInputFiles(handIn("Ada"));
  await expect(user.see("marking-status")).toContainText("1 hand-in: 1 with every goal met");
}

test("marks outlast a reload, an edit and another exercise, and say when they are stale", async ({
  user,
  page,
}) => {
  const [status, stale] = [user.see("marking-status"), user.see("stale-marks")];
  await mark(user);
  const address = page.url();
  await user.visit("#example=first-rule");
  await expect(user.see("task-name")).toHaveText("A first rule");
  await user.press("Menu", "Mark hand-ins…");
  await expect(user.see("marking")).toContainText("A first rule");
  await expect(user.see("marks")).toHaveCount(0);
  await user.visit(address);
  await page.reload();
  await user.press("Mark");
  await expect(status).toContainText("1 hand-in: 1 with every goal met");
  await expect(stale).toHaveCount(0);

  await user.press("Close");
  await user.field("Title").fill("Mums");
  await user.field("Condition").first().fill("size = 2");
  await user.press("Mark");
  await expect(stale).toBeVisible();
  await expect(status).toContainText("1 hand-in: 1 with every goal met");
  await user.press("Mark again");
  await expect(status).toContainText("1 hand-in: 0 with every goal met");
  await expect(stale).toHaveCount(0);
  await user.see("hand-ins").setInputFiles(handIn("Bo"));
  await expect(status).toContainText("2 hand-ins");
  await user.press("Ada");
  await user.follow("Back to the marks");
  await user.press("Clear");
  await expect(user.see("marks")).toHaveCount(0);
  await user.press("Close", "Mark");
  await expect(user.see("marking")).toContainText("Mums");
  await expect(user.see("marks")).toHaveCount(0);
});

test("with no room for the marks, the page says so and keeps them in the tab", async ({
  user,
  page,
}) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("blocked", "SecurityError");
    };
  });
  await mark(user);
  await expect(user.see("marking")).toContainText("last only as long as this tab");
  await user.press("Close", "Mark");
  await expect(user.see("marks")).toContainText("Ada");
  const warning = page.waitForEvent("dialog");
  const leaving = page.goto("about:blank");
  expect((await warning).type()).toBe("beforeunload");
  await (await warning).accept();
  await leaving;
});
