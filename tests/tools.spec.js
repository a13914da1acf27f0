//! The Compare and Console tabs.

import { expect, test } from "./page.js";
import { last, mother } from "./tasks.js";

test("Compare plots the strategies, with the counts of their own runs", async ({ user }) => {
  await user.open(last);
  await user.run();
  const byPopper = await user.result.getAttribute("data-programs-tested");
  await user.press("Compare", "Compare the strategies");
  const compare = user.see("compare");
  await expect(compare.getByText("size 7, proved")).toHaveCount(4);
  await expect(compare).toHaveAttribute("aria-busy", "false");
  await expect(compare.getByRole("img", { name: /^generate .*, test / })).toHaveCount(4);
  await expect(compare.getByRole("img", { name: /explain/ })).toHaveCount(2);
  const tested = (await user.see("tested").allTextContents()).map((text) =>
    Number(text.replace(",", "")),
  );
  expect(tested).toHaveLength(7);
  expect(tested[1]).toBe(Number(byPopper));
  expect(tested[0]).toBeGreaterThan(tested[1]);
});

test("Compare gives costs with noise, and lasts until the task changes", async ({ user }) => {
  await user.visit("#example=noise");
  await user.press("Compare", "Compare the strategies");
  const results = user.see("compare").getByText(/cost 4.*proved/);
  await expect(results).toHaveCount(4);
  await user.choose("hempel");
  await user.press("Search", "Compare");
  await expect(results).toHaveCount(4);
  await user.append("Examples", "% edited");
  await expect(results).toHaveCount(0);
});

test("the console answers over the background and the program on show", async ({ user, page }) => {
  const ask = async (query, answer) => {
    await page.getByLabel("Query").fill(query);
    await page.keyboard.press("Enter");
    await expect(user.see("console").locator("> div").last()).toContainText(answer);
  };
  await user.open(mother);
  await user.press("Console");
  await ask("parent(ann,X).", /X = bob ;\s+X = cat\./);
  await ask("male(ann)", "false.");
  await ask("X is 1/0.", /zero/);
  await ask("repeat, fail.", /steps/);
  await user.run();
  await user.press("Console");
  await ask("mother(X,eve).", "X = cat");
});
