//! The map against an enumeration that shares nothing with the learner, and "Why not?".

import { expect, test } from "./page.js";
import { last, mother, pets } from "./tasks.js";

/** Every body that `mother`'s bias allows. With one variable beside the head's, none is a renaming. */
function motherSpace() {
  const variables = [..."ABC"];
  const literals = variables.flatMap((x) => [
    `female(${x})`,
    `male(${x})`,
    ...variables.filter((y) => y !== x).map((y) => `parent(${x},${y})`),
  ]);
  const bodies = literals.reduce(
    (found, literal) => [
      ...found,
      ...found.filter((body) => body.length < 3).map((body) => [...body, literal]),
    ],
    [[]],
  );
  const uses = (body, ...names) =>
    body.some((literal) => names.every((name) => literal.includes(name)));
  const connected = (body) => !uses(body, "C") || uses(body, "C", "A") || uses(body, "C", "B");
  return bodies.filter((body) => uses(body, "A") && uses(body, "B") && connected(body)).map(key);
}

const key = (body) => [...body].sort().join(" ");

/** Walks over every cell with the keyboard. */
async function readCells(user) {
  const cells = [];
  const caption = user.see("map-caption");
  for (const layer of await user.map.locator("canvas").all()) {
    const [, total] = (await layer.getAttribute("aria-label")).match(/: (\d+) programs/);
    for (let seen = 0; seen < Number(total); seen += 1) {
      await layer.press("ArrowRight");
      await user.page.locator(`[data-testid=map-caption][data-index="${cells.length}"]`).waitFor();
      const text = await caption.textContent();
      const [, fate, step] = text.match(/(Tested|Pruned) at step (\d+)/) ?? [];
      cells.push({ body: key(text.match(/\w+\([A-C,]+\)/g).slice(1)), fate, step: Number(step) });
    }
  }
  return cells;
}

for (const strategy of ["enumerate", "popper", "hempel", "combo"]) {
  test(`under ${strategy} the map adds up to the whole space at every step`, async ({ user }) => {
    // With no solution, the search goes through the whole space.
    await user.open({ ...mother, exs: `${mother.exs}pos(mother(no,one)).\n` }, strategy);
    await user.run("no_solution");
    await expect(user.map).toHaveAttribute("data-exact", "true");
    const space = motherSpace();
    const cells = await readCells(user);
    expect(cells.map(({ body }) => body).sort()).toEqual(space.sort());

    const steps = await user.steps();
    const tests = steps.filter(({ partial }) => !partial);
    const testedAt = new Map(tests.map(({ program, number }) => [key(program[0].body), number]));
    // So no program that is shown as pruned is ever tested.
    for (const { body, fate, step } of cells) {
      expect(testedAt.get(body), body).toBe(fate === "Tested" ? step : undefined);
    }

    for (const { number } of steps) {
      await user.goTo(number);
      const tested = tests.filter((step) => step.number <= number).length;
      const pruned = cells.filter(({ fate, step }) => fate === "Pruned" && step <= number).length;
      const shown = await user.map.evaluate(({ dataset }) =>
        [dataset.tested, dataset.pruned, dataset.left].map(Number),
      );
      expect(shown, `step ${number}`).toEqual([tested, pruned, space.length - tested - pruned]);
    }
    await expect(user.map).toHaveAttribute("data-left", "0");
  });
}

test("hovering names a program, and a click goes to the step that removed it", async ({ user }) => {
  await user.open(mother);
  await user.run();
  const layer = user.map.locator("canvas").last();
  const picture = () => layer.evaluate((canvas) => canvas.toDataURL());
  const caption = user.see("map-caption");
  let x = 0;
  await expect(async () => {
    await layer.hover({ position: { x: (x = (x + 11) % 250), y: 4 } });
    await expect(caption).toContainText("Pruned", { timeout: 500 });
  }).toPass({ intervals: [0] });
  const [, step, constraint] = (await caption.textContent()).match(/step (\d+) by (c\d+)/);
  await layer.click({ position: { x, y: 4 } });
  await user.expectAt(step, "constrain");
  await expect(user.page.locator(".card:has(.asp)")).toContainText(constraint);

  await user.button("Back").hover();
  await expect(caption).toHaveCount(0);
  const after = await picture();
  await user.press("Back");
  await expect.poll(picture).not.toBe(after);
});

async function whyNot(user, program) {
  await user.page.getByLabel("Why not this program?").fill(program);
  await user.press("Ask");
  return user.see("why-not");
}

test("“Why not?” has each of its answers", async ({ user }) => {
  await user.open(mother);
  const first = await whyNot(user, "mother(X,Y):- parent(X,Y).");
  await expect(first).toContainText("Not reached");
  await expect(user.see("place")).toHaveText("Start");
  await user.follow("See what becomes of it");
  await expect(first).toContainText(/Tested at step \d+: it wrongly proves mother\(bob,dan\)/);
  await expect(await whyNot(user, "mother(X,Y):- aunt(X,Y).")).toContainText(
    /Outside the bias.*body_pred/,
  );
  await expect((await whyNot(user, "mother(X,Y:- ")).locator(".problem")).toBeVisible();
  const answer = await whyNot(user, "mother(X,Y):- parent(Y,X), male(X), male(Y).");
  await expect(answer).toContainText(/Pruned at step \d+ by c\d+/);
  await expect(answer).toContainText("by the substitution");
  await user.press("To the start");
  await expect(answer).toContainText("Not reached. It has size 4");

  await user.open(pets, "combo");
  await user.run();
  await expect(await whyNot(user, "pet(X):- cat(X). pet(X):- dog(X).")).toContainText(
    /A union.*kept to be combined.*wrongly proves pet\(wolf\)/s,
  );
  const best = await user.result.getAttribute("data-program");
  await expect(await whyNot(user, best)).toContainText(/^It is the answer, found at step \d+\./);
});

test("“Why not?” keeps to the map's stage, knows a rule of the answer, and compares costs", async ({
  user,
}) => {
  await user.visit("#example=first-rule");
  await user.press("Step", "Step");
  const answer = await whyNot(user, "daughter(A,B):- parent(A,B),male(A).");
  await expect(answer).toContainText("Not reached");
  await user.press("Step");
  await expect(answer).toContainText("Pruned at step 1");

  await user.visit("#example=constants");
  await expect(user.editor("Bias")).toContainText("sells");
  await user.run();
  await expect(await whyNot(user, "sells(M):- colour(M,blue).")).toContainText(
    /^It is part of the answer.*By itself.*misses/s,
  );

  await user.visit("#example=noise");
  await expect(user.editor("Bias")).toContainText("picnic");
  await user.run();
  await expect(await whyNot(user, "picnic(D):- warm(D).")).toContainText(
    /cost is 6: size 2 plus 4 errors.*is 4: size 3 plus 1 error/s,
  );
});

test("the result's count and the map's differ only by what both explain", async ({ user }) => {
  await user.open(last, "combo");
  await user.run();
  const steps = await user.steps();
  const starts = steps.filter(({ partial }) => partial).length;
  const parts = `${steps.length - starts} hypotheses and ${starts} starts of hypotheses`;
  await expect(user.result).toContainText(
    new RegExp(`${steps.length} programs tested in .*: ${parts}`),
  );
  await expect(user.map).toHaveAttribute("data-tested", String(steps.length - starts));
  await expect(user.see("off-the-map")).toContainText(parts);
  await expect(user.map).toContainText("unions have no cells");
});

test("the lattice follows the steps, and names the cone that one prunes", async ({ user }) => {
  await user.visit("#example=too-general");
  await user.choose("popper");
  await user.run();
  await expect(user.map).toBeVisible();
  await expect(user.button("Lattice")).toHaveCount(0);
  await user.open(mother);
  await user.run();
  const step = (await user.steps()).find(({ constraints }) =>
    constraints.some(({ kind }) => kind === "specialisation"),
  );
  await user.goTo(step.number, "Test");
  await user.press("Lattice");
  const lattice = user.see("lattice").getByRole("img");
  await expect(lattice).toHaveAccessibleName(/^A lattice of (?!.*prunes)/);
  await user.press("Step");
  await expect(lattice).toHaveAccessibleName(/This step prunes \d+/);
  const [, fewer] = (await user.sentence.textContent()).match(/That is (\d+) fewer/);
  await expect(lattice).toHaveAccessibleName(new RegExp(`This step prunes ${fewer}\\b`));
});
