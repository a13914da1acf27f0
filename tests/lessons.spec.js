//! The course, as a student meets it.

import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "./page.js";

const examples = readdirSync("examples", { withFileTypes: true }).filter((entry) =>
  entry.isDirectory(),
);
const lessonOf = (name) => readFileSync(`examples/${name}/lesson.md`, "utf8");
const lessons = examples
  .map(({ name }) => name)
  .filter((name) => /^group: Lessons$/m.test(lessonOf(name)));

test("a first visit opens lesson one, ready to step, and lists every bundled task", async ({
  user,
  page,
}) => {
  await user.visit();
  await expect(user.see("lesson")).toContainText("Lesson 1");
  await expect(page.getByLabel("Task", { exact: true }).getByRole("option")).toHaveCount(
    examples.length,
  );
  await user.press("Step");
  await user.expectAt(1, "generate");
  await user.see("lesson").locator("a.term").first().click();
  await expect(page.getByRole("dialog", { name: "Glossary" }).getByRole("term")).toHaveCount(1);
});

for (const name of lessons) {
  test(`lesson ${name}: every moment is reached, and the exercise is checked`, async ({ user }) => {
    await user.visit(`#example=${name}`);
    await user.run();
    const lesson = user.see("lesson");
    let moments = 0;
    while (!(await user.button("Check my answer").isVisible())) {
      for (const moment of await lesson.locator("a.moment").all()) {
        await user.press("To the start");
        await moment.click();
        await expect(user.see("hypothesis")).toBeVisible();
        moments += 1;
      }
      await user.press("Continue");
    }
    expect(moments).toBe(lessonOf(name).match(/\(moment:/g).length);
    await user.press("Check my answer");
    await expect(user.see("checklist")).toContainText("Not yet.");
    await user.press("Hint", "Show me");
    await expect(user.see("checklist")).toContainText("Solved.");
  });
}

test("a moment that an edit has removed is said to be gone", async ({ user }) => {
  await user.visit("#example=first-rule");
  await user.editor("Bias").fill("head_pred(daughter,2). body_pred(male,1). max_vars(2).");
  const lesson = user.see("lesson");
  while ((await lesson.locator("a.moment").count()) < 2) await user.press("Continue");
  await lesson.locator("a.moment").last().click();
  await expect(user.notice).toContainText("That moment does not come up");
});
