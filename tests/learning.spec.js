//! Learning in the page, from text to result.

import { expect, test } from "./page.js";
import {
  collatz,
  cyclic,
  endless,
  last,
  mislabelled,
  mother,
  pets,
  stateful,
  stuck,
} from "./tasks.js";

test("learns recursive last/2 from edited text", async ({ user }) => {
  await user.visit("#example=grandparent");
  await user.editor("Background").fill(last.bk);
  await user.editor("Bias").fill(last.bias);
  await user.editor("Examples").fill(last.exs);
  await user.choose("popper");
  await user.run();
  await expect(user.result).toHaveAttribute("data-size", "7");
  await expect(user.result).toContainText("last(A,B):- tail(A,C), last(C,B).");
  await expect(user.result).toHaveAttribute("data-check", "agreed");
});

test("the result has the program, its matrix, the proof of size, Scryer's word and Copy", async ({
  user,
}) => {
  await user.open(mother);
  await user.run();
  await expect(user.result).toContainText("no smaller program fits");
  await expect(user.see("training").getByRole("cell")).toHaveText(["", "3", "0", "0", "3"]);
  await expect(user.result).toContainText("checked it on every example, and agrees");
  await user.press("Copy");
  expect(await user.clipboard()).toMatch(
    /^mother\(A,B\):- (female\(A\),parent\(A,B\)|parent\(A,B\),female\(A\))\.\n$/,
  );
});

test("learns a task whose background needs Scryer", async ({ user }) => {
  await user.open(stateful);
  await user.run();
  await expect(user.result).toContainText("f(A):- big(A).");
});

test("Scryer re-checks a tabled target, and keeps global variables", async ({ user }) => {
  await user.open(cyclic);
  await user.run();
  await expect(user.result).toHaveAttribute("data-size", "5");
  await expect(user.result).toHaveAttribute("data-check", "agreed");

  await user.open({
    ...stateful,
    bk: "big(X):- b_setval(seen,X), b_getval(seen,Y), Y > 10.\nsmall(0).\n",
  });
  await user.run();
  await expect(user.result).toHaveAttribute("data-check", "agreed");
});

test("learns with everything tested in Scryer", async ({ user, page }) => {
  await user.open(mother);
  await user.press("Settings");
  await page.getByLabel("Test everything in Scryer").check();
  await user.press("Close");
  await user.run();
  await expect(user.result).toHaveAttribute("data-size", "3");
});

test("clingo honours the bias's own constraints, under every strategy", async ({ user }) => {
  const bk = `${pets.bk}feline(tom). feline(kit).\n`;
  const rules = "body_pred(feline,1).\n:- body_literal(C,cat,1,_), body_size(C,N), N < 9.\n";
  await user.open({ ...pets, bk, bias: pets.bias + rules });
  for (const strategy of ["enumerate", "popper", "hempel", "combo"]) {
    await user.choose(strategy);
    await user.run();
    await expect(user.result).toHaveAttribute("data-size", "5");
    await expect(user.result).toContainText("pet(A):- feline(A).");
  }
});

for (const [example, part] of [
  ["invention", /inv\d?\(/],
  ["reverse-fold", /fold\(p\d/],
]) {
  test(`learns the bundled task ${example}`, async ({ user }) => {
    await user.visit(`#example=${example}`);
    await user.run();
    await expect(user.result).toContainText(part);
    await expect(user.result).toHaveAttribute("data-check", "agreed");
  });
}

test("Stop keeps the best so far, and the next run starts clean", async ({ user }) => {
  await user.open(endless, "enumerate");
  await user.press("Run");
  await expect(user.result).toContainText("covers 1 of 2 positives");
  await expect(user.result).not.toHaveAttribute("data-status");
  await user.press("Stop");
  await expect(user.result).toHaveAttribute("data-status", "timeout");
  await expect(user.see("misclassified")).toContainText("f(c,c)");
  await expect(user.result).toHaveAttribute("data-check", "agreed");
  expect((await user.trace()).slice(-2).map(({ event }) => event)).toEqual(["finished", "checked"]);

  await user.open(mother);
  await user.run();
  await expect(user.see("misclassified")).toHaveCount(0);
});

test("a stopped run has advice, its undecided proofs and its held-out score", async ({ user }) => {
  const task = {
    bk: `${endless.bk}broken(X):- _ is X + 1.\n`,
    bias: `${endless.bias}body_pred(broken,1).\n`,
    exs: endless.exs,
    // These facts replace the background's, so only the first example is covered.
    test: `${endless.bk.replaceAll("b", "z")}pos(f(a,z)). neg(f(a,b)).\n`,
  };
  await user.open(task, "enumerate");
  await user.press("Run");
  await expect(user.result).toContainText("Past 60,000 steps and constraints");
  await expect(user.result).toContainText(/\d{3},\d{3} programs tested/);
  await user.press("Stop");
  await expect(user.result).toContainText("does not cover f(c,c) (line 2)");
  await expect(user.result).toContainText(/went undecided: [\d,]+ threw an exception/);
  await expect(user.see("held-out")).toContainText("100% right");
});

for (const cores of [2, 8]) {
  test(`on ${cores} cores the map and the re-check both come`, async ({ user, page }) => {
    await page.addInitScript((value) => {
      Object.defineProperty(navigator, "hardwareConcurrency", { value });
    }, cores);
    await user.open(mother);
    await user.run();
    await expect(user.map).toHaveAttribute("data-left", "0");
    await expect(user.result).toHaveAttribute("data-check", "agreed");
  });
}

test("the time limit ends a run", async ({ user, page }) => {
  await user.open(endless, "enumerate");
  await user.press("Settings");
  await page.getByLabel("Time limit in seconds").fill("1");
  await user.press("Close");
  await user.run("timeout");
});

test("the time limit ends a worker that is stuck in one step", async ({ user, page }) => {
  await user.open(stuck);
  await user.press("Settings");
  await page.getByLabel("Time limit in seconds").fill("1");
  await user.press("Close");
  await user.run("timeout");
});

test("Scryer re-checks a sample of many examples, and says so", async ({ user }) => {
  const exs = Array.from({ length: 25_000 }, (_, n) => `${n % 2 ? "neg" : "pos"}(f(${n})).\n`);
  const bias = "head_pred(f,1). body_pred(even,1). max_vars(1).\n";
  await user.open({ bk: "even(X):- 0 is X mod 2.\n", bias, exs: exs.join("") });
  await user.run();
  await expect(user.result).toHaveAttribute("data-check", "agreed");
  await expect(user.result).toContainText(/agrees. It checked a sample of [\d,]+ examples/);
});

test("when nothing fits, errors in the BK come before any remedy", async ({ user }) => {
  await user.open({
    bk: "big(X):- X > limit.\n",
    bias: "head_pred(f,1). body_pred(big,1). max_vars(1).\n",
    exs: "pos(f(10)). pos(f(11)). neg(f(1)). neg(f(2)).\n",
  });
  await user.run("no_solution");
  await expect(user.result).toContainText(/threw errors on f\(10\).*With thresholds/);
});

test("an answer that throws names the example, and gets no tick", async ({ user }) => {
  const bias = "head_pred(f,1). body_pred(big,1). max_vars(1).\n";
  await user.open({ bk: "big(X):- X > 10.\n", bias, exs: "pos(f(20)).\nneg(f(ten)).\n" });
  await user.run();
  await expect(user.result).toContainText("throws an error on the negative example f(ten)");
  await expect(user.result).toHaveAttribute("data-check", "agreed");
  await expect(user.result.locator(".second-opinion .verdict")).toHaveClass(/undecided/);
});

test("a result that Scryer disputes is not proved", async ({ user }) => {
  // Scryer has no infinity, and takes the largest float for it.
  const bk = "odd(a):- 1.7976931348623157e308 < inf.\n";
  await user.open({ bk, bias: "head_pred(f,1). body_pred(odd,1).\n", exs: "pos(f(a)).\n" });
  await user.press("Run");
  await expect(user.result).toHaveAttribute("data-check", "disagreed");
  await expect(user.result).toHaveAttribute("data-status", "solution");
  await expect(user.result).toContainText("Nothing is proved");
});

test("a long run is summarised, and says so", async ({ user }) => {
  await user.open(endless, "enumerate");
  await user.press("Run");
  await expect(user.result).toContainText("Past 60,000 steps and constraints");
  await user.press("Stop", "Back");
  await expect(user.see("hypothesis")).toContainText(/Hypothesis \d\d,\d{3}/);
  await expect(user.map).toHaveAttribute("data-exact", "false");
  await expect(user.map).toContainText("sample");
});

test("no solution suggests noise, which names the mislabelled example", async ({ user, page }) => {
  await user.open(mislabelled, "combo");
  await user.run("no_solution");
  await user.press("Allow for mislabelled examples");
  await expect(user.result).toHaveAttribute("data-status", "optimal");
  await expect(page.getByLabel("Noisy")).toBeChecked();
  await expect(user.result).toContainText("Size 2 + 1 error = cost 3");
  await expect(user.see("misclassified").getByRole("listitem")).toHaveText([/f\(14\)/]);
  await expect(user.see("held-out")).toContainText("75% right");
});

test("the budget is a setting, and the result says what it left undecided", async ({
  user,
  page,
}) => {
  await user.open(collatz);
  await user.press("Settings");
  await page.getByLabel("Budget").fill("300");
  await user.press("Close");
  await user.run("no_solution");
  await expect(user.result).toContainText("left undecided by the budget of 300 steps");
  await user.press("Change the budget");
  await page.getByLabel("Budget").fill("");
  await user.press("Close");
  await user.run();
  await expect(user.result).toHaveAttribute("data-size", "5");
});
