//! The transport, and what each stage shows. What is expected comes from the run's own trace.

import { expect, test } from "./page.js";
import { last, mother, pets } from "./tasks.js";

const written = ({ head, body }) => `${head}:- ${body.join(", ")}.`;

test("steps by stage and by hypothesis, forward and back", async ({ user, page }) => {
  await user.open(mother);
  const lit = page.locator(".loop [aria-current]");
  await user.press("Step");
  await user.expectAt(1, "generate");
  await expect(lit).toHaveText("Generate");
  await expect(user.see("examples")).toHaveCount(0);
  await user.press("Step");
  await expect(lit).toHaveText("Test");
  await expect(user.sentence).toContainText(/^Too (general|specific)/);
  await user.press("Step");
  await user.expectAt(1, "constrain");
  await user.press("Step");
  await user.expectAt(2, "generate");
  await user.press("Back");
  await user.expectAt(1, "constrain");
  await user.press("Next hypothesis");
  await user.expectAt(2, "constrain");
  const steps = await user.steps();
  await expect(user.see("hypothesis")).toContainText(written(steps[1].program[0]));
  await user.press("Previous hypothesis", "Previous hypothesis");
  await expect(user.see("place")).toHaveText("Start");
});

test("the keyboard does it all, but not while typing", async ({ user, page }) => {
  await user.open(last);
  await user.editor("Bias").press("ArrowRight");
  await expect(user.see("place")).toHaveText("Start");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(user.result).toHaveAttribute("data-status", "optimal");
  const improved = (await user.trace()).filter(({ event }) => event === "improved");
  await page.getByRole("heading", { name: "Refute" }).click();
  for (const key of ["Home", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  await user.expectAt(1, "test");
  await page.keyboard.press("Shift+ArrowRight");
  await user.expectAt(2);
  await page.keyboard.press("Home");
  for (const { step } of improved) {
    await page.keyboard.press("b");
    await user.expectAt(step);
  }
  await page.keyboard.press("End");
  await expect(user.result).toContainText("Found the smallest program");
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("Play or pause");
});

test("plays to the end, on a timeline marked with sizes and improvements", async ({
  user,
  page,
}) => {
  await user.open(mother);
  await page.getByLabel("Speed").selectOption("20×");
  await user.press("Play");
  await expect(user.result).toContainText("Found the smallest program");
  await expect(user.button("Play")).toBeVisible();
  await expect(page.locator(".size-mark")).toHaveText([/2/, /3/]);
  const improved = (await user.trace()).filter(({ event }) => event === "improved");
  await expect(page.locator(".best-mark")).toHaveCount(improved.length);
});

test("an edit marks the run as stale, and Step then starts afresh", async ({ user, page }) => {
  await user.open(mother);
  await user.run();
  await user.goTo(2, "Test");
  await expect(page.locator(".cm-verdicts .verdict")).toHaveCount(6);
  await user.append("Examples", "neg(mother(dan,bob)).");
  await expect(user.see("stale")).toBeVisible();
  await expect(page.locator(".cm-verdicts .verdict")).toHaveCount(0);
  await user.press("Step");
  await user.expectAt(1, "generate");
  await expect(user.see("stale")).toHaveCount(0);
});

test("the test stage marks each example, in the editor too, and opens its tree", async ({
  user,
  page,
}) => {
  await user.open(mother, "enumerate");
  await user.run();
  const step = (await user.steps()).find(({ program }) => `${program[0].body}` === "parent(A,B)");
  await user.goTo(step.number, "Test");
  await expect(user.sentence).toHaveText(
    "Too general: it proves the negative example mother(bob,dan).",
  );
  await expect(user.see("examples").getByRole("heading")).toHaveText([/3 of 3/, /1 of 3/]);
  await expect(page.locator(".cm-verdicts .right")).toHaveCount(5);
  await page.locator(".cm-verdicts .wrong").click();
  await expect(user.see("proof")).toContainText("Proving mother(bob,dan)");
  await expect(user.see("proof").locator(".end")).toHaveText(["proved"]);
  await page.getByRole("button", { name: "mother(ann,eve)" }).click();
  await expect(user.see("proof").locator(".end")).toHaveText(["fails"]);
});

test("a tree tells its branches apart, and collapses", async ({ user, page }) => {
  await user.open(last);
  await user.run();
  await user.press("Back", "Test");
  await page.getByRole("button", { name: "last([b,c],c)" }).click();
  const proof = user.see("proof");
  await expect(proof.locator(".fails .end").first()).toHaveText("fails");
  await expect(proof.locator(".succeeds .end.right")).toBeVisible();
  await expect(proof.locator(".unifier").first()).toHaveText(/\{A\s→\s\[b,c\], B\s→\sc\}/);
  await proof.locator("summary").first().click();
  await expect(proof.locator(".end.right")).toBeHidden();
});

test("an undecided example says so, as does its tree", async ({ user, page }) => {
  const bias = "head_pred(f,1). body_pred(spin,1). max_vars(1).";
  await user.open({ bk: "spin(X):- spin(s(X)).", bias, exs: "pos(f(a)). neg(f(b))." });
  await user.run("no_solution");
  await expect(user.result).toContainText("looped or ran out of steps");
  await user.goTo(1, "Test");
  await expect(user.see("examples")).toContainText("1 undecided");
  await page.getByRole("button", { name: "f(a)" }).click();
  await expect(user.see("proof").locator(".end")).toHaveText("undecided: too many steps");
});

test("the explain stage marks the part to blame, also in the tree", async ({ user }) => {
  await user.open(last, "hempel");
  await user.run();
  const step = (await user.steps()).find(({ explanations }) =>
    explanations[0]?.fault.startsWith("misses"),
  );
  const literals = step.explanations[0].places.map(({ clause, literal }) => {
    const { head, body } = step.program[clause];
    return [head, ...body][literal];
  });
  await user.goTo(step.number, "Test");
  await expect(user.see("hypothesis").locator("mark")).toHaveCount(0);
  await user.press("Explain");
  const marked = user.see("hypothesis").locator("mark");
  await expect(marked).toHaveCount(literals.length);
  expect((await marked.allTextContents()).sort()).toEqual(literals.sort());
  await user.button("Show its branch").first().click();
  await expect(user.see("proof").locator("mark").first()).toBeVisible();
});

test("a constraint has words, pattern, cause, victims, substitution and ASP", async ({ user }) => {
  await user.open(mother);
  await user.run();
  const constraints = (await user.steps()).flatMap((step) => step.constraints);
  const { step, number, program } = constraints.find(({ kind }) => kind === "specialisation");
  await user.goTo(step, "Constrain");
  const card = user.see("constraints").locator(".card", { hasText: `c${number} ·` });
  await expect(card).toContainText("adds literals to this hypothesis");
  await expect(user.see("hypothesis")).toContainText(written(program[0]));
  await expect(card).toContainText("more literals can only prove less");
  await card.getByRole("button").click();
  await expect(card.locator(".removed mark").first()).toBeVisible();
  await expect(card.locator(".substitution").first()).toContainText(/A\s→\sA/);
  await expect(card.locator(".asp")).toContainText("body_literal(");
  await expect(user.see("constraint-list")).toContainText(
    `c${number} · nothing more specific than`,
  );
});

test("the constraint on the part to blame comes first", async ({ user }) => {
  await user.visit("#example=explanation");
  await user.run();
  const step = (await user.steps()).find(({ explanations }) => explanations.length === 1);
  await user.goTo(step.number, "Constrain");
  const cards = user.see("constraints").locator(".card");
  await expect(cards.first()).toContainText(written(step.explanations[0].program[0]));
  await expect(cards.first()).toContainText(/\d+ programs gone from the map/);
  await expect(cards).toHaveCount(1);
  await user.press("Show 2 more constraints");
  await expect(cards.last()).toContainText("nothing further goes from the map");
});

test("a step with hundreds of constraints has them all, as does the trace", async ({ user }) => {
  const twins = Array.from({ length: 450 }, (_, n) => `p${n}`);
  const task = {
    bk: twins.map((name) => `${name}(a).\n`).join(""),
    bias: `head_pred(f,1).\nmax_vars(1).\nmax_body(1).\n${twins.map((name) => `body_pred(${name},1).\n`).join("")}`,
    exs: "pos(f(a)).\nneg(f(b)).\n",
  };
  await user.open(task, "combo");
  await user.run();
  const [{ constraints }, ...later] = await user.steps();
  expect(later).toEqual([]);
  expect(constraints.filter(({ kind }) => kind === "pattern")).toHaveLength(449);
  await user.goTo(1, "Constrain");
  await expect(user.sentence).toContainText("each of 449 patterns has the same facts");
  await user.press("Show 1 more constraint");
  await expect(user.step).toContainText(`1–3 of ${constraints.length}`);
  await expect(user.map).toHaveAttribute("data-pruned", "449");
});

test("of thousands of examples the wrong ones come first, a page at a time", async ({ user }) => {
  const numbers = Array.from({ length: 12_000 }, (_, n) => n);
  await user.open({
    bk: "usual(X):- X mod 6000 =\\= 5999, X >= 0.\n",
    bias: "head_pred(f,1).\nbody_pred(usual,1).\nmax_vars(1).\n",
    exs: `${numbers.map((n) => `pos(f(${n})).\n`).join("")}neg(f(-1)).\n`,
  });
  await user.press("Step", "Step");
  const examples = user.see("examples");
  await expect(examples).toContainText("11,998 of 12,000 covered");
  const shown = (...numbers) => [...numbers, -1].map((n) => `f(${n})`);
  await expect(examples.locator("code")).toHaveText(shown(5999, 11999, 0, 1, 2, 3));
  await user.press("Earlier positives");
  await expect(examples.locator("code")).toHaveText(
    shown(11993, 11994, 11995, 11996, 11997, 11998),
  );
});

test("the combine stage shows the matrix, the union and the bound", async ({ user }) => {
  await user.open(pets, "combo");
  await user.run();
  const step = (await user.steps()).find(({ combination }) => combination?.bound);
  await user.goTo(step.number, "Combine");
  const matrix = user.see("matrix");
  await expect(matrix.locator(".chosen")).toHaveCount(2);
  await expect(
    matrix.locator(".chosen", { hasText: "cat(A)" }).getByRole("img"),
  ).toHaveAccessibleName("covers 2 of 3");
  await expect(matrix.locator(".union")).toContainText("size below 5");
  await expect(matrix.locator(".union").getByRole("img")).toHaveAccessibleName("covers 3 of 3");
});

test("predict mode hides a stage until the guess, then says why", async ({ user, page }) => {
  await user.open(mother, "enumerate");
  await user.run();
  const step = (await user.steps()).find(({ program }) => `${program[0].body}` === "parent(A,B)");
  await user.goTo(step.number, "Generate");
  await page.getByLabel("Predict").check();
  await user.press("Step");
  await expect(user.see("question")).toContainText("What will the test find?");
  await expect(user.see("examples")).toHaveCount(0);
  await expect(page.locator(".cm-verdicts .verdict")).toHaveCount(0);
  await user.press("Too specific: it misses a positive");
  await expect(user.see("feedback")).toContainText("Not quite. The answer is “Too general");
  await expect(user.sentence).toContainText("mother(bob,dan)");
  await user.press("Step", "Neither more specific nor more general ones");
  await expect(user.see("feedback")).toHaveText("Right.");
  await expect(user.see("score")).toHaveText("1 of 2 right");
});

test("predict mode varies its questions, shows what they need, and marks them by the run", async ({
  user,
  page,
}) => {
  await user.open(mother);
  await user.run();
  const steps = await user.steps();
  await expect(user.map).toBeVisible();
  await user.press("To the start");
  await page.getByLabel("Predict").check();
  const [question, asked] = [user.see("question"), new Set()];
  let right = 0;
  for (const { test } of steps) {
    await user.press("Step");
    for (const stage of ["test", "constrain"]) {
      await user.press("Step");
      const text = await question.locator(".sentence").textContent();
      asked.add(text.slice(0, 12));
      if (stage === "test") await expect(question.getByRole("img").first()).toBeVisible();
      else await expect(question).toContainText(/Too (specific|general)|It fits/);
      await expect(question.locator(".verdict")).toHaveCount(0);
      await question.locator("> button").first().click();
      const feedback = await user.see("feedback").textContent();
      if (text.startsWith("How many")) expect(feedback === "Right.").toBe(test.covers === "none");
      right += feedback === "Right.";
    }
  }
  expect(asked.size).toBe(5);
  await expect(user.see("score")).toHaveText(`${right} of ${2 * steps.length} right`);
});

test("a question about another program comes after the hypothesis's test", async ({ user }) => {
  await user.visit("#example=first-rule");
  await user.field("Predict").check();
  await user.press("Step", "Step", "Both too specific and too general", "Step");
  await user
    .see("question")
    .getByRole("button", { name: /^More specific ones/ })
    .click();
  await expect(user.see("feedback")).toHaveText("Right.");
  await user.press("Next hypothesis");
  await expect(user.see("question")).toContainText(/^Too general.*program below\?.*daughter/s);
});
