//! What is for the marker stays with the marker, whatever they do and however the task leaves.

import { readFileSync, readdirSync } from "node:fs";
import { expect, fileOf, inFolder, test, textsIn, workIn, zipOf } from "./page.js";
import { motherExercise, pets } from "./tasks.js";

/** Every secret has this word in it, or is the line that solves the exercise. */
const SECRET = /hidden|mother\(bob,dan\)|solve:|secret:/;

async function write(user, task = motherExercise) {
  await user.open(task);
  await user.press("Menu", "Edit the lesson");
  await expect(user.see("writing")).toBeVisible();
}

async function addGoal(user, name, isSecret) {
  await user.field("Add a goal").selectOption({ label: "Something else" });
  await user.field("In words").last().fill(`Goal ${name}.`);
  await user.field("Condition").last().fill(`not calls ${name}`);
  await user.field("Secret").last().setChecked(isSecret);
}

/** The link, the iframe and the file, as texts. */
async function waysOut(user) {
  await user.press("Share");
  const links = [user.field("Link"), user.field("Embed in a page")].map((it) => it.inputValue());
  const texts = (await Promise.all(links)).map((link) => JSON.stringify(workIn(link)));
  texts.push(textsIn(await user.download("Save as a file")));
  await user.press("Close");
  return texts;
}

function seeded(seed) {
  let state = seed;
  return (count) => (state = (state * 48271) % 2147483647) % count;
}

test("after each of some random edits, students get just the goals that show as not secret", async ({
  user,
  page,
}) => {
  await write(user);
  const [random, ticks] = [seeded(2), user.field("Secret")];
  const goals = [
    { words: "two conditions", isSecret: false },
    { words: "mother(bob,dan)", isSecret: true },
  ];
  let made = 0;
  const add = async (isSecret) => {
    const words = `name${(made += 1)}x`;
    await addGoal(user, words, isSecret);
    goals.push({ words, isSecret });
  };
  const remove = async (at) => {
    await user.button("Remove this goal").nth(at).click();
    goals.splice(at, 1);
  };
  const edits = [
    () => add(random(2) === 0),
    () => (goals.length > 2 ? remove(1 + random(goals.length - 1)) : add(true)),
    async () => {
      const at = random(goals.length);
      await ticks.nth(at).setChecked((goals[at].isSecret = !goals[at].isSecret));
    },
    async () => {
      await user.press("Model answer");
      await user.append("Background", "\nhidden(a).");
    },
    () => user.press("Starting task"),
    () => page.reload(),
  ];
  const chosen = Array.from({ length: 14 }, () => edits[random(edits.length)]);
  for (const edit of [() => add(false), () => remove(1), ...chosen]) {
    await edit();
    await expect
      .poll(() => ticks.evaluateAll((all) => all.map((it) => it.checked)))
      .toEqual(goals.map((it) => it.isSecret));
    for (const text of await waysOut(user)) {
      expect(text).not.toMatch(SECRET);
      for (const { words, isSecret } of goals) expect(text.includes(words), words).toBe(!isSecret);
    }
  }
});

test("no input takes its state from an attribute, which a reused one would ignore", () => {
  for (const file of readdirSync("crates/web/ui/src/views")) {
    const source = readFileSync(`crates/web/ui/src/views/${file}`, "utf8");
    expect(source, file).not.toMatch(/\s(checked|selected)=|<(input|textarea)[^>]*\svalue=/);
  }
});

test("an author's file is named as private, and opens as the author's", async ({
  user,
  stranger,
}) => {
  await write(user);
  const own = await user.download("Export my copy");
  const given = await user.download("Share with students", "Save as a file");
  expect([own.name, given.name]).toEqual(["mothers-private.zip", "mothers.zip"]);
  await stranger.visit();
  await stranger.see("import").setInputFiles(fileOf(own.name, own.buffer));
  await expect(stranger.see("review")).toContainText("Ready.");
  await expect(stranger.field("Secret").last()).toBeChecked();
  await expect(stranger.button("Show me")).toHaveCount(0);
});

test("after Show me, Share gives the starting task, and says so", async ({ user }) => {
  await user.open(motherExercise);
  await user.press("Show me");
  await expect(user.editor("Examples")).toContainText("neg(mother(bob,dan))");
  for (const text of await waysOut(user)) expect(text).not.toMatch(SECRET);
  await user.press("Share");
  await expect(user.page.getByRole("dialog")).toContainText("gives the starting task");
});

test("the preview and the presenter view list no secret goal", async ({ user }) => {
  await write(user);
  for (const view of [[], ["Menu", "Presenter view", "What students see"]]) {
    await user.press(...view, "Check my answer");
    await expect(user.see("checklist")).toContainText(/two conditions.*1 more goal/s);
    await expect(user.see("lesson")).not.toContainText(SECRET);
  }
});

test("a student's work from the marks has no secret, and keeps its name when edited", async ({
  user,
  page,
  stranger,
}) => {
  await write(user);
  await stranger.visit(await user.link());
  await stranger.press("Hand in");
  await stranger.field("Your name").fill("Zoë");
  const link = await stranger.field("Link").inputValue();
  await user.see("import").setInputFiles(fileOf("a.txt", link));
  await expect(user.see("marking-status")).toContainText("1 hand-in:");
  await user.press("Zoë");
  await expect(user.see("checklist")).toContainText("mother(bob,dan)");
  await page.keyboard.press("p");
  await user.press("Mothers");
  await expect(user.see("checklist")).toContainText("1 more goal");
  await expect(user.see("lesson")).not.toContainText(SECRET);
  await user.press("Leave");
  for (const edit of ["", "% seen"]) {
    await user.append("Background", edit);
    const file = await user.download("Menu", "Export the task as a zip");
    expect(file.name).toBe("zoë-mothers.zip");
    expect(textsIn(file)).not.toMatch(SECRET);
  }
  await expect(page.locator("option[value^=work]")).toHaveText([/^Zoë: Mothers ·/, /^Mothers ·/]);
  await user.follow("Back to the marks");
  await user.press("Zoë");
  await expect(user.notice).toContainText("Your edited copy is kept");
});

test("a course of private copies is pointed out, and can be saved for students", async ({
  user,
}) => {
  const intro = { ...pets, lesson: "---\ntitle: Pets\ngroup: Logic 101\n---\nRead.\n" };
  await user.visit();
  const course = zipOf([...inFolder("a", intro), ...inFolder("b", motherExercise)]);
  await user.see("import").setInputFiles(course);
  await expect(user.notice).toContainText("holds model answers or secret goals");
  const file = await user.download("Save it for students");
  expect(file.name).toBe("logic-101.zip");
  expect(textsIn(file)).toMatch(/title: Pets.*title: Mothers/s);
  expect(textsIn(file)).not.toMatch(SECRET);
});
