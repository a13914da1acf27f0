//! axe on every kind of screen, in both themes; small screens; reduced motion.

import AxeBuilder from "@axe-core/playwright";
import { expect, fileOf, test } from "./page.js";
import { endless, last, motherExercise } from "./tasks.js";

/** Calls `look` on each kind of screen. */
async function tour(user, look) {
  const { page } = user;
  await user.visit();
  await expect(user.see("gallery").getByRole("img").first()).toBeVisible();
  await look("first visit");
  await user.visit("#example=answer-sets");
  await user.press("Step", "See it as an answer set", "Lattice");
  await expect(user.see("lattice").getByRole("img")).toBeVisible();
  await look("answer set and lattice");
  await user.open(last, "combo");
  await user.run();
  await expect(user.map).toBeVisible();
  await look("result");
  const steps = await user.steps();
  await user.goTo(steps.find(({ explanations }) => explanations.length > 0).number, "Constrain");
  await user.button("What it removes, and its ASP").first().click();
  await user.see("examples").getByRole("button").first().click();
  await expect(page.locator(".asp")).toBeVisible();
  await expect(page.locator(".tree")).toBeVisible();
  await look("constraint and proof");
  await user.goTo(steps.findLast(({ combination }) => combination).number, "Combine");
  await expect(user.see("matrix").getByRole("table")).toBeVisible();
  await look("matrix");
  await user.press("Compare", "Compare the strategies");
  await expect(user.see("compare").getByText("proved")).toHaveCount(4);
  await look("comparison");
  await user.press("Console");
  await user.append("Bias", "oops(");
  await expect(user.see("problems")).toBeVisible();
  await look("console and problems");
  for (const dialog of ["Share", "Settings"]) {
    await user.press(dialog);
    await look(dialog);
    await user.press("Close");
  }
  await user.open(motherExercise);
  await user.press("Hand in");
  await user.field("Your name").fill("A student with a rather long name");
  const link = await user.field("Link").inputValue();
  await look("hand in");
  await user.press("Close", "Menu", "Edit the lesson");
  await expect(user.see("review")).toContainText("Ready.");
  await look("writing");
  await user.see("import").setInputFiles(fileOf("links.txt", `${link}\n${link.slice(0, -9)}`));
  await expect(user.see("marking-status")).toContainText("2 hand-ins");
  await look("marks");
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no serious violation in the ${colorScheme} theme`, async ({ user, page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await tour(user, async (screen) => {
      const { violations } = await new AxeBuilder({ page })
        .options({ resultTypes: ["violations"] })
        .analyze();
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      expect
        .soft(
          serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
          screen,
        )
        .toEqual([]);
    });
  });
}

/** The controls that reach past either edge of the screen. */
const cutControls = () =>
  [...document.querySelectorAll("button, select, label")]
    .filter((it) => it.checkVisibility() && !it.closest("table"))
    .filter((it) => it.getBoundingClientRect().right > document.documentElement.clientWidth)
    .map((it) => it.textContent);

for (const width of [360, 320]) {
  test(`at ${width} px nothing sticks out sideways, and Step stays in reach`, async ({
    user,
    page,
  }) => {
    const look = async (screen) => {
      const wide = await page.evaluate(() => document.documentElement.scrollWidth);
      expect.soft([wide, await page.evaluate(cutControls)], screen).toEqual([width, []]);
      await expect(user.button("Step")).toBeInViewport();
    };
    await page.setViewportSize({ width, height: 700 });
    await tour(user, look);
    await user.visit("#example=first-rule");
    await expect(user.editor("Bias")).toContainText("daughter");
    await user.field("Predict").check();
    await user.press("Step", "Step", "It fits all the examples");
    await expect(user.see("score")).toHaveText("0 of 1 right");
    await look("a score");
    await user.press("Menu", "Presenter view");
    await look("presenter");
  });
}

test("on a phone, Step and the menu bring what they open into view", async ({ user, page }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await user.visit("#example=first-rule");
  await user.press("Step", "Step");
  await user.expectAt(1, "test");
  await user.press("Step");
  await user.expectAt(1, "constrain");
  await user.editor("Examples").scrollIntoViewIfNeeded();
  await expect(user.see("hypothesis")).not.toBeInViewport();
  await user.press("Step");
  await user.expectAt(2, "generate");
  await expect(user.see("hypothesis")).toBeInViewport({ ratio: 0.98 });
  await user.press("Menu", "Write a lesson or an exercise");
  // The copy runs to the same step, whose pictures must not push the form away.
  await expect(user.see("writing")).toBeVisible();
  await expect(user.step.locator("svg", { hasText: "mia" }).first()).toBeVisible();
  await expect(user.field("Title")).toBeInViewport();
});

test("the theme can be chosen, and is remembered", async ({ user, page }) => {
  const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  await user.visit();
  const light = await paper();
  await user.press("Settings");
  await page.getByLabel("Theme").selectOption("Dark");
  await page.reload();
  await expect.poll(paper).not.toBe(light);
});

test("nothing moves when motion is reduced", async ({ user, page }) => {
  const animations = () => page.evaluate(() => document.getAnimations().length);
  await user.open(endless, "enumerate");
  await user.press("Run");
  await expect.poll(animations).toBeGreaterThan(0);
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect.poll(animations).toBe(0);
});
