//! Constants, thresholds and negation, as the stepper and the bias editor show them.

import { expect, test } from "./page.js";

/** Runs a lesson, and goes to the test stage of the step with this program. */
async function goToTestOf(user, lesson, body) {
  await user.visit(`#example=${lesson}`);
  await user.run();
  const steps = await user.steps();
  const step = steps.find(({ program }) => program.at(-1).body.join() === body);
  await user.goTo(step.number, "Test");
}

test("a template lists its candidates, and who threw each out", async ({ user }) => {
  await goToTestOf(user, "constants", "colour(A,X1)");
  const rows = user.see("values").locator("tbody tr");
  await expect(rows).toHaveText([
    /blue.*3 of 5.*Proves no negative/,
    /red.*2 of 5.*Thrown out by sells\(m6\) and sells\(m7\)/,
  ]);
  await rows
    .first()
    .getByText(/^step \d+$/)
    .click();
  await expect(user.see("hypothesis")).toContainText("colour(A,blue)");

  await user.page.getByLabel("Why not this program?").fill("sells(M):- colour(M,red).");
  await user.press("Ask");
  await expect(user.see("why-not")).toContainText(/values were looked for.*proves sells\(m6\)/);
});

test("a threshold lies between the two kinds of example on a number line", async ({ user }) => {
  await goToTestOf(user, "numbers", "water(A,B),geq(B,X1)");
  const line = user.see("number-line");
  await expect(line).toContainText("X1 lets through 20 or more");
  const places = (selector) =>
    line.locator(selector).evaluateAll((all) => all.map((it) => it.getBoundingClientRect().x));
  const [limit] = await places(".limit");
  expect((await places(".dot.positive")).filter((x) => x > limit)).toHaveLength(4);
  expect((await places(".dot.negative")).filter((x) => x < limit)).toHaveLength(4);
});

test("a negated goal has a tree of its own", async ({ user }) => {
  await goToTestOf(user, "negation", "takes(A,B),\\+ passed(A,B)");
  await user
    .see("examples")
    .getByRole("button", { name: /graduates\(di\)/ })
    .click();
  await expect(user.see("negated").last()).toContainText("passed(di,latin)");
});

test("the bias editor completes a declaration, and explains it on hover", async ({
  user,
  page,
}) => {
  await user.visit("#example=first-rule");
  const editor = user.editor("Bias");
  await editor.fill("");
  await editor.pressSequentially("allow_rep");
  await page.getByRole("option", { name: "allow_repeated_variables" }).click();
  await expect(editor).toHaveText("allow_repeated_variables.");
  // The first edit makes a copy of the lesson, which moves the editor from under the pointer.
  await expect(async () => {
    await editor.getByText("allow_repeated_variables").hover({ position: { x: 40, y: 8 } });
    await expect(page.locator(".declaration")).toContainText("may occur twice", { timeout: 1000 });
  }).toPass();
});
