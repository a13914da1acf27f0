//! A lecturer sets an exercise, students hand it in, and the lecturer marks them.

import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { expect, fileOf, filesOf, fragmentOf, test, textsIn, workIn, zipOf } from "./page.js";
import { endless, motherExercise, stuck } from "./tasks.js";

const NEGATIVE = "neg(mother(bob,dan)).";
const RULE = "mother(X,Y):- parent(X,Y), female(X).";

async function addGoal(user, kind, condition) {
  await user.field("Add a goal").selectOption({ label: kind });
  if (condition) await user.field("Condition").last().fill(condition);
}

async function handIn(student, name, answer) {
  await student.press("Hand in");
  await student.field("Your name").fill(name);
  await student.page.getByLabel("Your written answer").fill(answer);
  return student.field("Link").inputValue();
}

async function marks(user, status) {
  await expect(user.see("marking-status")).toContainText(status);
  const read = (rows) =>
    rows.map((row) => {
      const ticks = [...row.querySelectorAll(".verdict")].map((it) =>
        Number(it.ariaLabel === "met"),
      );
      return `${row.querySelector("button")?.textContent ?? "?"} ${ticks.join("")}`;
    });
  return user.see("marks").locator("tbody tr").evaluateAll(read);
}

async function openExercise(user, task = motherExercise) {
  await user.visit();
  await user.see("import").setInputFiles(filesOf(task));
  await expect(user.see("task-name")).toHaveText("Mothers");
}

test("an exercise is written, solved by a right, a wrong and a hostile student, and marked", async ({
  user,
  page,
  meet,
}) => {
  const { bk, bias, exs } = motherExercise;
  await user.open({ bk, bias, exs });
  await user.press("Menu", "Write a lesson or an exercise");
  await user.field("Title").fill("Who is a mother?");
  await user.field("Lesson text").fill("Refute **soon** tries ");
  await user.press("Link to the moment on show");
  await expect(user.see("writing")).toContainText("First press Step");
  await user.press("Step", "Step");
  await user.expectAt(1, "test");
  await user.press("Link to the moment on show");
  await page.keyboard.type("this rule");
  await expect(user.see("lesson").locator("strong")).toHaveText("soon");
  await expect(user.see("lesson").locator("a.moment")).toHaveText("this rule");

  await user.field("Exercise").fill("Add a negative example. Then write the rule yourself.");
  await addGoal(user, "Refute finds a program that fits");
  await expect(user.see("review")).toContainText("The starting task meets every goal already.");
  await user.field("Condition").fill("sise = 3");
  await expect(user.see("writing")).toContainText("sise = 3 is not something");
  await user.field("Condition").fill("status optimal & size = 3");
  await addGoal(user, "The background is unchanged");
  await addGoal(user, "… and extra examples", `program fits pos(mother(cat,eve)). ${NEGATIVE}`);
  await user.field("Secret").last().check();
  await addGoal(user, "The student's program fits the examples");
  await user.field("Hints, one to a line").fill("Bob has a son.\nIs Bob a mother?");
  await expect(user.see("review")).toContainText("no model answer yet");

  await user.press("Model answer");
  await user.append("Examples", NEGATIVE);
  await expect(user.see("review")).toContainText(
    "does not meet goal 3. No program has been written.",
  );
  await user.field("Write it here").fill(RULE);
  await expect(user.see("review")).toContainText("Ready.");
  await page.reload();
  await expect(user.see("review")).toContainText("Ready.");
  // The editors still hold the model answer.
  await user.press("Share with students");
  const link = await user.field("Link").inputValue();
  const forStudents = await user.download("Save as a file");
  for (const given of [JSON.stringify(workIn(link)), textsIn(forStudents)]) {
    expect(given).toContain("Bob has a son");
    expect(given).not.toMatch(/solve|female\(X\)|mother\(bob,dan\)/);
  }
  await user.press("Close", "Starting task");
  await expect(user.editor("Examples")).not.toContainText(NEGATIVE);

  const [right, wrong, hostile] = [await meet(), await meet(), await meet()];
  await right.visit(link);
  await right.follow("this rule");
  await right.expectAt(1, "test");
  await right.press("Continue", "Check my answer");
  await expect(right.see("checklist")).toContainText("Not yet.");
  await right.press("Hint", "Another hint");
  await expect(right.see("lesson")).toContainText("Is Bob a mother?");
  await expect(right.button("Show me")).toHaveCount(0);
  await right.append("Examples", NEGATIVE);
  await right.field("Write it here").fill(RULE);
  await right.press("Check my answer");
  await expect(right.see("checklist")).toContainText(/Solved.*1 more goal/s);
  await handIn(right, "Right", "A father is a parent too.");
  const rightFile = await right.download("Save as a file");

  await wrong.visit(link);
  await wrong.press("Continue");
  await wrong.field("Write it here").fill("mother(X,Y):- parent(X,Y).");
  const wrongLink = await handIn(wrong, "Wrong", "");

  // The hostile student has edited the goals, so that their own page agrees with them.
  const forged = workIn(link);
  forged.lesson = forged.lesson.replace(/^goal:.*$/gm, "goal: not noisy");
  forged.program = "mother(X,Y):- mother([X],Y).";
  await hostile.visit(fragmentOf(forged));
  await hostile.append("Background", "spin(X):- spin(f(X)).");
  await hostile.press("Continue", "Check my answer");
  await expect(hostile.see("checklist")).toContainText("Solved.");
  const name = '=HYPERLINK("x") <img src=x onerror=alert(1)>';
  await handIn(hostile, name, "@SUM(A1)");
  const hostileFile = await hostile.download("Save as a file");

  const lms = zipOf(
    [
      ["a/work.zip", rightFile.buffer],
      ["b/work.zip", hostileFile.buffer],
      ["c/work.zip", "PK"],
    ],
    "class.zip",
  );
  await user.see("import").setInputFiles([lms, fileOf("links.txt", `${wrongLink}\n`)]);
  expect(await marks(user, "4 hand-ins: 1 with every goal met, 1 not marked.")).toEqual([
    "Right 1111",
    `${name} 0000`,
    "? ",
    "Wrong 0101",
  ]);
  await expect(user.see("marks")).toContainText("A father is a parent too.");
  await expect(user.see("marks")).toContainText("It wrongly proves mother(bob,dan).");
  await expect(user.see("marks").locator("img")).toHaveCount(0);
  const csv = `${(await user.download("Export CSV")).buffer}`;
  expect(csv).toContain("\r\nRight,class.zip/a/work.zip,4,1,1,1,1,,A father is a parent too.,");
  expect(csv).toMatch(/\n"'=HYPERLINK.*,'@SUM\(A1\),/);

  await user.press(name);
  await expect(user.see("hand-in")).toContainText("@SUM(A1)");
  await expect(user.editor("Background")).toContainText("spin(X)");
  await expect(user.see("checklist")).toContainText(/Not yet.*spin.* is new/s);
  expect(page.url()).not.toContain("task=");
  await user.follow("Back to the marks");
  await expect(user.see("marks")).toBeVisible();
  await user.press("Close");
  await expect(user.see("task-name")).toHaveText("Who is a mother?");
});

test("a hand-in that hangs its worker spoils only its row, and later drops are added", async ({
  user,
}) => {
  await openExercise(user);
  const { bk, bias, exs } = motherExercise;
  const linkOf = (student, sources, settings) =>
    fragmentOf({ student, settings, sources: { bk, bias, examples: exs + NEGATIVE, ...sources } });
  const links = [
    linkOf(
      "Searches",
      { bk: endless.bk, bias: endless.bias, examples: endless.exs },
      { strategy: "enumerate" },
    ),
    linkOf("Hangs", { bk: stuck.bk, bias: stuck.bias, examples: stuck.exs }),
    linkOf("Fine", {}),
  ];
  await user.press("Menu", "Mark hand-ins…");
  await user.field("Seconds for each").fill("2");
  await user.see("hand-ins").setInputFiles(fileOf("links.txt", links.join("\n")));
  expect(await marks(user, "3 hand-ins")).toEqual(["Searches 00", "Hangs ", "Fine 11"]);
  await expect(user.see("marks")).toContainText(
    /did not end within 2 s.*took more than 7 seconds/s,
  );

  await user.press("Clear");
  await user.see("hand-ins").setInputFiles(fileOf("a.txt", links[2]));
  await marks(user, "1 hand-in:");
  await user
    .see("hand-ins")
    .setInputFiles([fileOf("a.txt", links[2]), fileOf("late.txt", linkOf("Late", {}))]);
  expect(await marks(user, "2 hand-ins")).toEqual(["Fine 11", "Late 11"]);
});

test("zips of a bundled lesson with no names are marked against that lesson", async ({
  user,
  stranger,
}) => {
  await stranger.visit("#example=first-rule");
  const zips = [];
  for (const name of ["idle", "done"]) {
    zips.push({
      ...(await stranger.download("Menu", "Export the task as a zip")),
      name: `${name}.zip`,
    });
    await stranger
      .editor("Examples")
      .fill(
        readFileSync("examples/first-rule/exs.pl", "utf8").replace("neg(daughter(tom,ann)).", ""),
      );
  }
  await user.visit("#example=first-rule");
  await user.see("import").setInputFiles(zips.map(({ name, buffer }) => fileOf(name, buffer)));
  expect(await marks(user, "2 hand-ins")).toEqual(["No name 11", "No name 00"]);
  await expect(user.see("marks")).toContainText(/done\.zip.*idle\.zip/s);
});

test("a hand-in opens as its student left it, and cannot be marked by", async ({
  user,
  stranger,
}) => {
  await openExercise(stranger);
  await stranger.append("Examples", NEGATIVE);
  const link = await handIn(stranger, "Zoë", "Because.");
  expect(workIn(link).lesson).not.toMatch(/solve|secret/);
  await user.visit(link);
  await expect(user.see("hand-in")).toContainText(/Zoë.*Because\./s);
  await user.press("Menu", "Mark hand-ins…");
  await expect(user.page.getByRole("dialog")).toContainText("Mark with your own copy");
});

test("an exercise that asks only for a program does not run the learner", async ({ user }) => {
  const lesson = motherExercise.lesson.replace(
    /goal:.*solve:.*?\n/s,
    `goal: program fits\nsolve: program ${RULE}\n`,
  );
  await openExercise(user, { ...motherExercise, lesson });
  await user.field("Write it here").fill("mother(ann,bob).");
  await user.press("Check my answer");
  await expect(user.see("checklist")).toContainText("It does not prove mother(ann,cat).");
  await user.press("Show me");
  await expect(user.see("checklist")).toContainText("Solved.");
  await expect(user.see("place")).toHaveText("Start");
  await expect(user.field("Task")).not.toContainText("✓");
});

test("an imported lesson with a mistake names it, and can be mended and exported", async ({
  user,
}) => {
  const lesson = motherExercise.lesson.replace("order: 2", "ordre: 2");
  await openExercise(user, {
    ...motherExercise,
    lesson: `\ufeff${lesson.replaceAll("\n", "\r\n")}`,
  });
  await expect(user.see("lesson")).toContainText("lesson.md, line 4: ordre is not a known key.");
  await user.press("Menu", "Edit the lesson", "Edit as lesson.md");
  await user.field("lesson.md").fill(motherExercise.lesson);
  await expect(user.see("review")).toContainText("Ready.");
  const zip = unzipSync((await user.download("Export my copy")).buffer);
  expect(strFromU8(zip["mothers/lesson.md"])).toBe(motherExercise.lesson);
});

test("a hostile lesson stays text, and holds nothing up", async ({ user, page }) => {
  const { bk, bias, exs: examples } = motherExercise;
  const texts = [
    "<script>alert(1)</script> [x](javascript:alert(1))",
    ">".repeat(9000),
    "[".repeat(300_000),
    "## a\n\n".repeat(100_000),
  ];
  for (const [index, text] of texts.entries()) {
    const title = `Lesson ${index}`;
    await user.visit(
      fragmentOf({
        title,
        role: "author",
        sources: { bk, bias, examples },
        lesson: `---\ntitle: ${title}\n---\n${text}`,
      }),
    );
    await expect(user.see("lesson")).toContainText(title);
    await expect(user.see("lesson").locator("script, a[href^=javascript]")).toHaveCount(0);
    await expect(page.getByTestId("writing")).toHaveCount(0);
    await user.run();
  }
});
