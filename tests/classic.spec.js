//! FOIL, Progol and Golem in the page, and the workbench.

import { expect, test } from "./page.js";

test("FOIL shows its gains, and the positives that are left", async ({ user }) => {
  await user.visit("#example=covering");
  await user.press("Step");
  await expect(user.sentence).toContainText("5 positive tuples and 5 negative tuples");
  await expect(user.see("gains")).not.toContainText("×");
  await user.press("Step");
  await expect(user.see("gains").locator(".chosen")).toContainText("3 × (1.00 − 0.00) = 3.0");
  await expect(user.see("left")).toHaveText("5 of 5");
  await user.press("Step", "Step");
  await expect(user.see("left")).toHaveText("2 of 5");
  await user.press("Back");
  await expect(user.see("left")).toHaveText("5 of 5");
  await expect(user.map).toBeHidden();

  await user.run("solution");
  await expect(user.result).toContainText("Not proved best");
  await expect(user.result).toHaveAttribute("data-check", "agreed");
  await expect(user.see("left")).toHaveText("0 of 5");
});

test("Progol grows a bottom clause, and a link opens at a part of it", async ({
  user,
  stranger,
}) => {
  await user.visit("#example=bottom");
  await user.run("solution");
  await user.goTo(3);
  await expect(user.see("hypothesis").locator("mark")).toHaveText([
    "roofless(c2)",
    "short(c1)",
    "carries(c1,l1)",
  ]);
  await user.goTo(4);
  await expect(user.see("variables")).toContainText("c2 → C");
  await user.goTo(7);
  await stranger.visit(await user.link());
  await stranger.expectAt(7, "test");
  await expect(stranger.step.locator("mark")).toHaveText(["has_car(A,C)"]);
  await expect(stranger.see("compression")).toContainText(
    "4 positives − 2 negatives − 1 literal = 1",
  );
});

test("Golem asks before it shows an lgg and its table", async ({ user, page }) => {
  await user.visit("#example=lgg");
  await page.getByLabel("Predict").check();
  await user.press("Step", "Step");
  await expect(user.see("question")).toContainText("Will their lgg cover a negative example?");
  await expect(user.see("pairs")).toHaveCount(0);
  await user.press("No");
  await expect(user.see("feedback")).toHaveText("Right.");
  await expect(user.see("pairs").getByRole("row").nth(1)).toHaveText("evegusA");
  // A step with nothing to ask does not wait.
  await user.choose("progol");
  await user.press("Step", "Step");
  await expect(user.sentence).toContainText("It will saturate the seed");
});

test("a run that finds nothing says why, and claims no proof", async ({ user }) => {
  const task = {
    bk: "near(_,N):- between(1,3000,N).",
    bias: "head_pred(f,1). body_pred(near,2). direction(f,(in,)). direction(near,(in,out)).",
    exs: "pos(f(a)). neg(f(b)).",
  };
  await user.open(task, "progol");
  await user.run("timeout");
  await expect(user.result).toContainText("This is no proof");
  await expect(user.result).toContainText("grew past the limit of 2000 literals");
});

test("Progol's own file opens, and is learned", async ({ user }) => {
  await user.visit();
  await user.drop({
    "pets.pl": ":- modeh(1,pet(+a))?\n:- modeb(1,tame(+a))?\ntame(cat).\npet(cat).\n:- pet(fox).\n",
  });
  await expect(user.editor("Examples")).toContainText("neg(pet(fox)).");
  await user.choose("progol");
  await user.run("solution");
  await expect(user.result).toHaveAttribute("data-program", "pet(A):- tame(A).");
});

test("Compare has each program and its held-out score", async ({ user }) => {
  await user.visit("#example=no-gain");
  await user.press("Compare", "Compare the strategies");
  await expect(user.see("trial-golem")).toContainText("greedy");
  await expect(user.see("trial-foil")).toContainText(/size 4, greedy0% right.*tall\(A\)/s);
  await expect(user.see("trial-popper")).toContainText(/size 3, proved100% right.*has_boat\(B\)/s);
});

test("the workbench relates two typed clauses", async ({ user, page }) => {
  await user.visit();
  await user.press("Console");
  await page.getByText("Workbench:").click();
  await expect(user.see("subsumption")).toContainText("θ = {X → mary, Y → ann}");
  await page.getByLabel("First clause").fill("p(a,'<b>'):- q(a).");
  await page.getByLabel("Second clause").fill("p(c,'<b>'):- q(c");
  await expect(user.see("workbench")).toContainText("In the second clause, at line 1");
  await page.getByLabel("Second clause").fill("p(c,'<b>'):- q(c).");
  await expect(user.see("lgg")).toContainText("p(A,'<b>'):- q(A).");
  await expect(user.see("subsumption")).toContainText("The first does not subsume the second.");
});
