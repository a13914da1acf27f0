//! Pictures of examples, saving and printing them, and the generate stage as ASP.

import { expect, test } from "./page.js";
import { last, mother } from "./tasks.js";

const texts = (picture) => picture.locator("text").allTextContents();

test("a task opens on its examples, which follow an edit and need no run", async ({ user }) => {
  await user.visit("#example=trains");
  const gallery = user.see("gallery");
  await expect(gallery.getByRole("heading")).toHaveText([/Positive 50/, /Negative 50/]);
  await expect(gallery.getByRole("img").first()).toHaveAccessibleName(
    /^t1 and its parts: has_car\(t1,t1_c1\)/,
  );
  await user.button("Later pictures").press("Enter");
  await expect(gallery.getByRole("img").first()).toHaveAccessibleName(/^t19 and/);

  await user.open(mother);
  await user.append(
    "Background",
    "likes(ann,'<img src=x onerror=alert(1)>').\n%draw female(X) -> glow(X).",
  );
  await expect
    .poll(() => texts(gallery.getByRole("img").first()))
    .toContain("likes '<img src=x onerror=ale…");
  await expect(gallery.locator("img")).toHaveCount(0);
  await expect(user.see("problems")).toContainText("glow/1 is no look");
  await user.run();
});

test("the test stage draws the hypothesis on the examples that decide it", async ({ user }) => {
  await user.open(mother, "enumerate");
  await user.run();
  const step = (await user.steps()).find(({ program }) => `${program[0].body}` === "parent(A,B)");
  await user.goTo(step.number, "Test");
  const negative = user.see("pictures").getByTestId("picture").last();
  await expect(negative).toContainText(/neg\(mother\(bob,dan\)\)\s*wrongly covered/);
  await expect(negative).toContainText("It matches with A=bob and B=dan.");
  expect(await texts(negative)).toEqual(expect.arrayContaining(["A", "B", "bob", "dan"]));

  await user.see("examples").getByRole("button", { name: "mother(ann,eve)" }).click();
  await expect(user.see("proof").getByTestId("picture")).toContainText(
    "where parent(ann,eve) fails",
  );
});

test("a picture, a tree, the map and a program are saved as SVG and PNG, by keyboard", async ({
  user,
  page,
}) => {
  await user.open(last);
  await user.run();
  await user.press("Back", "Test");
  await page.getByRole("button", { name: "last([b,c],c)" }).click();
  await expect(user.see("proof").getByRole("img")).toBeVisible();
  const things = {
    picture: "<desc>A list of",
    tree: "{A/[b,c], B/c}",
    map: "more specific",
    program: "tail(A,C)",
  };
  for (const [thing, words] of Object.entries(things)) {
    const menu = user.button(`Save the ${thing}`).first();
    await menu.press("Enter");
    const svg = await user.download("SVG");
    expect(svg.name).toMatch(new RegExp(`\\.${thing}\\.svg$`));
    expect(svg.buffer.toString()).toContain(words);
    expect(svg.buffer.toString()).not.toContain("var(--");
    const { buffer } = await user.download("PNG");
    expect(buffer.subarray(1, 4).toString()).toBe("PNG");
    expect(buffer.length).toBeGreaterThan(2000);
    await menu.press("Enter");
  }
  const { buffer } = await user.download("Save the program", "LaTeX");
  expect(buffer.toString()).toContain("\\texttt{last(A,B)} \\leftarrow ");
});

test("a step prints as its title, its evidence and the map, in ink", async ({ user, page }) => {
  await user.visit("#example=trains");
  await user.press("Step", "Step");
  await page.emulateMedia({ media: "print", colorScheme: "dark" });
  await expect(page.locator(".on-paper")).toContainText("Trains · Step 1");
  for (const part of [user.sentence, user.see("pictures").getByRole("img").first(), user.map]) {
    await expect(part).toBeVisible();
  }
  for (const part of [user.button("Run"), user.editor("Bias")]) await expect(part).toBeHidden();
  await expect(page.locator("body")).toHaveCSS("color", "rgb(32, 36, 43)");
});

test("the generate stage says which generator ran, and shows and exports its ASP", async ({
  user,
  page,
  stranger,
}) => {
  await user.open(mother);
  await user.run();
  const size = await user.result.getAttribute("data-size");
  await user.goTo(3, "Generate");
  await user.press("See it as an answer set");
  await expect(user.see("generator")).toContainText("clingo did not generate this program");
  await expect(user.see("answer-set")).toContainText("head_literal(0,mother,2,(0,1))");
  await expect(user.see("encoding")).toContainText(/constraints so far.*% c1, from step 1/s);
  const { name, buffer } = await user.download("Download for clingo");
  expect(name).toMatch(/\.lp$/);
  expect(buffer.toString()).toMatch(/left at step 3.*has_literals_of_c1.*:- not _size\(3\)/s);

  await user.press("Settings");
  await page.getByLabel("Generate everything with clingo").check();
  await user.press("Close");
  await user.run();
  await expect(user.result).toHaveAttribute("data-size", size);
  await user.goTo(3, "Generate");
  await expect(user.see("generator")).toContainText("clingo generated this program");
  await stranger.visit(await user.link());
  await stranger.press("See it as an answer set");
  await expect(stranger.see("generator")).toContainText("clingo generated this program");
});
