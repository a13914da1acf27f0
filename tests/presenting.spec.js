//! On a projector, with a clicker, and at a high zoom.

import { expect, test } from "./page.js";

const WHOLLY = { ratio: 0.98 };
const SCREENS = [
  { width: 1920, height: 1080 },
  { width: 1366, height: 768 },
  { width: 1024, height: 768 },
];

for (const screen of SCREENS) {
  test(`at ${screen.width} wide, the presenter view is large and hides nothing`, async ({
    user,
    page,
  }) => {
    const typeSize = () =>
      user.sentence.evaluate((text) => parseFloat(getComputedStyle(text).fontSize));
    await page.setViewportSize(screen);
    await user.visit("#example=trains");
    const usual = await typeSize();
    await user.press("Menu", "Presenter view");
    await page.reload();
    await expect(user.button("Leave")).toBeInViewport(WHOLLY);
    await expect(user.editor("Bias")).toBeHidden();
    expect(await typeSize()).toBeGreaterThan(usual * 1.3);
    await user.run();
    await expect(page.locator(".legend")).toBeInViewport(WHOLLY);
    await expect(page.locator(".layer canvas").last()).toBeInViewport();
    await user.press("QR code");
    await expect(page.getByRole("img", { name: "QR code" })).toBeInViewport(WHOLLY);
    await user.press("Close", "Editors");
    await expect(user.editor("Bias")).toContainText("eastbound");
    await user.press("Editors");

    await user.field("Predict").check();
    for (const [name, examples] of Object.entries({ "first-rule": 6, combining: 9, noise: 12 })) {
      await user.visit(`#example=${name}&view=presenter`);
      await expect(user.see("place")).toHaveText("Start");
      await user.press("Step", "Step");
      const pictures = user.see("question").getByTestId("picture");
      await expect(pictures).toHaveCount(examples);
      await expect(pictures.last()).toBeInViewport(WHOLLY);
    }
  });
}

for (const view of ["", "&view=presenter"]) {
  test(`a clicker steps after a choice from the picker, and Space plays after Run${view}`, async ({
    user,
    page,
  }) => {
    await user.visit(`#example=first-rule${view}`);
    // By keyboard, so the picker keeps the focus.
    await user.field("Task").press("ArrowDown");
    await expect(page).toHaveURL(/example=too-general/);
    await expect(user.field("Task")).toBeFocused();
    for (const key of ["PageDown", "PageDown"]) await page.keyboard.press(key);
    await user.expectAt(1, "test");
    await page.keyboard.press("PageUp");
    await user.expectAt(1, "generate");
    await expect(page).toHaveURL(/example=too-general/);

    await user.run();
    await page.keyboard.press("Space");
    await expect(user.button("Pause")).toBeVisible();
  });
}

test("at 200 % zoom the step is in sight", async ({ user, page }) => {
  for (const screen of [...SCREENS.slice(0, 2), { width: 1280, height: 620 }]) {
    await page.setViewportSize({ width: screen.width / 2, height: screen.height / 2 });
    await page.goto("about:blank");
    await user.visit("#example=first-rule");
    for (const stage of ["generate", "test", "constrain"]) {
      await user.press("Step");
      await user.expectAt(1, stage);
      await expect(user.see("hypothesis")).toBeInViewport(WHOLLY);
      await expect(user.sentence).toBeInViewport(WHOLLY);
      const isUncovered = (text) => {
        const { left, bottom } = text.getBoundingClientRect();
        return text.contains(document.elementFromPoint(left + 9, bottom - 4));
      };
      await expect.poll(() => user.sentence.evaluate(isUncovered)).toBe(true);
    }
  }
});

test("at 1280 by 720 an opened SLD tree is in sight", async ({ user, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  for (const name of ["first-rule", "recursion", "trains"]) {
    await user.visit(`#example=${name}`);
    await expect(user.see("place")).toHaveText("Start");
    await user.press("Step", "Step");
    await user.see("examples").getByRole("button").first().click();
    await expect(user.see("proof").getByRole("img").last()).toBeVisible();
    await expect(page.locator(".tree")).toBeInViewport(WHOLLY);
  }
});

test("after New task, the presenter view has the map and not the editors", async ({ user }) => {
  await user.visit();
  await user.press("New task", "Menu", "Presenter view");
  await user.run();
  await expect(user.map).toBeVisible();
  await expect(user.editor("Bias")).toBeHidden();
});
