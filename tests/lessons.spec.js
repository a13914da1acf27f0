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

/** Whether all of the element can be seen, in whatever it scrolls in. */
const expectInSight = (locator, message) =>
  expect(locator, message).toBeInViewport({ ratio: 0.98 });

for (const name of lessons) {
  test(`lesson ${name}: Continue shows every moment, and the exercise is checked`, async ({
    user,
    page,
  }) => {
    await page.setViewportSize({ width: 1366, height: 768 });
    await user.visit(`#example=${name}`);
    await expect(user.see("gallery").getByRole("img").first()).toBeInViewport();
    const lesson = user.see("lesson");
    const place = () => user.step.evaluate(({ dataset }) => `${dataset.step} ${dataset.stage}`);
    const places = new Set([await place()]);
    while (!(await user.button("Check my answer").isVisible())) {
      await user.press("Continue");
      if ((await lesson.locator("a.moment").count()) === 0) continue;
      await expect.poll(async () => places.has(await place())).toBe(false);
      await expect(user.see("hypothesis")).toBeVisible();
      const shown = await place();
      places.add(shown);
      if (await user.see("covering").isVisible()) {
        await expectInSight(user.sentence, shown);
      } else if (shown.endsWith("test") && (await user.see("values").count()) === 0) {
        await expectInSight(user.step.getByTestId("picture").getByRole("img").first(), shown);
      }
      await lesson.locator("a.moment").click();
      expect(await place()).toBe(shown);
    }
    expect(places.size - 1).toBe(lessonOf(name).match(/\(moment:/g).length);
    for (const [, file, text] of lessonOf(name).matchAll(/^look: (\S+) (.*)$/gm)) {
      const lines = page.locator(`[data-file="${file}"] .cm-line`, { hasText: text });
      await expectInSight(lines.first(), text);
    }
    await user.press("Check my answer");
    await expect(user.see("checklist")).toContainText("Not yet.");
    await user.press("Hint", "Show me");
    await expect(user.see("checklist")).toContainText("Solved.");
  });
}

test("an exercise is checked against the task as it came", async ({ user }) => {
  await user.visit("#example=answer-sets");
  while (!(await user.button("Check my answer").isVisible())) await user.press("Continue");
  await user.append("Bias", ":- body_literal(_,sunny,_,_).");
  await user.press("Check my answer");
  await expect(user.see("checklist")).toContainText("Solved.");
  await user.append("Background", "sunny(ivy).");
  await user.page.reload();
  await user.press("Check my answer");
  await expect(user.see("checklist")).toContainText(/Not yet.*sunny\(ivy\)\. is new/s);
});

test("stepping turns the pages, and lesson one uses only the words that it has", async ({
  user,
  page,
}) => {
  await user.visit();
  const lesson = user.see("lesson");
  for (const words of ["guesses a rule", "tests the guess", "learns which other guesses"]) {
    await user.press("Step");
    await expect(lesson).toContainText(words);
  }
  await expect(user.sentence).toContainText(/every more specific program\. That is \d+ fewer/);
  await expect(user.see("constraints").locator(".card")).toHaveCount(1);
  await user.press("What it removes");
  await expect(page.locator(".removed mark").first()).toBeVisible();
  for (const pane of [".middle-pane", ".space-pane"]) {
    expect(await page.locator(pane).innerText()).not.toMatch(
      /ASP|literal|elimination|clause|substitution|onstraint/,
    );
  }
  await user.press("Back");
  await expect(lesson).toContainText("tests the guess");
  await user.press("To the start");
  await expect(lesson).toContainText("1 of");
});

test("a reader who is ahead of the engines stays on their page", async ({ user, page }) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(/learner-\w+\.wasm$/, (route) => released.then(() => route.continue()));
  await user.visit("#example=recursion");
  await user.press("Continue", "Continue", "Continue", "Continue");
  release();
  await expect(user.sentence).toContainText("It fits");
  await expect(user.see("lesson")).toContainText("held-out examples");
});

test("a link out of a lesson has a way back to its page", async ({ user }) => {
  await user.visit("#example=explanation");
  const lesson = user.see("lesson");
  while ((await lesson.getByText("long corridor").count()) === 0) await user.press("Continue");
  await user.follow("long corridor");
  await expect(user.see("task-name")).toContainText(/corridor/i);
  await user.follow("Back to 6. Explaining a failure");
  await expect(lesson).toContainText("long corridor");
  await expect(user.sentence).toContainText("It fits");
});

test("a moment that an edit has removed is said to be gone", async ({ user }) => {
  await user.visit("#example=first-rule");
  await user.editor("Bias").fill("head_pred(daughter,2). body_pred(male,1). max_vars(2).");
  while ((await user.see("lesson").getByText("comes close").count()) === 0) {
    await user.press("Continue");
  }
  await expect(user.notice).toContainText("That moment does not come up");
});
