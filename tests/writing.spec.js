//! The form of a lesson, the copies that writing leaves, and making a course.

import { User, expect, fileOf, inFolder, test, textsIn, zipOf } from "./page.js";
import { motherExercise, pets } from "./tasks.js";

const ownWork = (user) => user.page.locator("option[value^=work]");

async function write(user) {
  await user.open(motherExercise);
  await user.press("Menu", "Edit the lesson");
  await expect(user.see("review")).toContainText("Ready.");
}

test("typing goes on undisturbed when another tab makes the lesson fork", async ({
  user,
  page,
  context,
}) => {
  await write(user);
  const second = new User(await context.newPage(), user.site);
  await second.visit(page.url());
  await second.field("Lesson text").fill("From the other tab.");
  await expect
    .poll(() => page.evaluate(() => Object.values(localStorage).join()))
    .toContain("other tab");
  await user.field("Lesson text").pressSequentially("One");
  await expect(user.notice).toContainText("saved as a copy");
  await page.keyboard.type(" two three");
  await expect(user.field("Lesson text")).toHaveValue("One two three");
  await expect(user.button("Play")).toBeVisible();
});

test("each mistake in the form stands beside its field, and none cites the file", async ({
  user,
  page,
}) => {
  const after = (label) =>
    page.locator("label", { has: user.field(label) }).locator("xpath=following-sibling::*[1]");
  await write(user);
  await user.field("Exercise").fill("");
  await user.field("Condition").last().fill("sise = 3");
  await page.getByText("Its place in a course").click();
  await user.field("Number in the course").fill("two");
  await expect(after("Exercise")).toContainText("must say what to do");
  await expect(after("Number in the course")).toContainText("two is not a number");
  await expect(page.getByRole("group", { name: "Goal 2" })).toContainText("cannot be read");
  await expect(user.see("review")).not.toContainText("lesson.md");
  await user.press("Close the form");
  await expect(user.see("lesson")).toContainText("Its number in the course");
});

test("the same work is saved once, however often it is opened", async ({ user }) => {
  const zip = zipOf(inFolder("x", motherExercise));
  const importIt = async (file) => {
    await user.visit("#example=last");
    await expect(user.editor("Bias")).toContainText("last");
    await user.see("import").setInputFiles(file);
    await expect(user.editor("Bias")).toContainText("mother");
  };
  await importIt(zip);
  await importIt(zip);
  await expect(user.see("task-name")).toHaveText("Mothers");
  await user.press("Menu", "Edit the lesson");
  await user.field("Lesson text").fill("Mine.");
  const own = await user.download("Export my copy");
  await importIt(fileOf(own.name, own.buffer));
  await expect(user.field("Lesson text")).toHaveValue("Mine.");
  await user.visit("#example=last");
  await expect(ownWork(user)).toHaveText([/^Mothers ·/]);
});

test("“This is the original” goes with the first edit", async ({ user }) => {
  await user.visit("#example=first-rule");
  await user.append("Background", "% mine");
  await user.press("Reset");
  await expect(user.notice).toContainText("This is the original");
  await user.append("Background", "% again");
  await expect(user.notice).toHaveCount(0);
});

test("an author's link opens at the step", async ({ user, stranger }) => {
  await write(user);
  await user.press("Step", "Step");
  await user.expectAt(1, "test");
  await stranger.visit(await user.link());
  await stranger.expectAt(1, "test");
});

test("a course is made of one's lessons, and a corrected lesson replaces the course's", async ({
  user,
  stranger,
}) => {
  await user.open(pets);
  await user.press("Menu", "Write a lesson or an exercise");
  await user.field("Title").fill("Pets");
  await write(user);
  await user.press("Menu", "Make a course…");
  const dialog = user.page.getByRole("dialog");
  await dialog.getByLabel("Name of the course").fill("Week one");
  for (const name of ["Pets", "Mothers"]) await dialog.getByLabel(name).check();
  await user.press("Move up");
  const course = await user.download("Save for students");
  expect(textsIn(course)).not.toMatch(/solve:|secret:/);
  expect((await user.download("Export my copies")).name).toBe("week-one-private.zip");
  await user.press("Close");

  const listed = stranger.field("Task").locator('optgroup[label="Week one"] option');
  await stranger.visit();
  await stranger.see("import").setInputFiles(fileOf(course.name, course.buffer));
  await expect(listed).toHaveText(["Pets", "Mothers"]);
  const address = await listed.last().getAttribute("value");
  await user.field("Exercise").fill("Corrected.");
  const lesson = await user.download("Share with students", "Save as a file");
  await stranger.see("import").setInputFiles(fileOf(lesson.name, lesson.buffer));
  await expect(stranger.notice.filter({ hasText: "has replaced" })).toBeVisible();
  await stranger.visit(`#${address}`);
  await stranger.page.reload();
  await expect(stranger.see("lesson")).toContainText("Corrected.");
  await expect(listed).toHaveText(["Pets", "Mothers"]);
  await expect(ownWork(stranger)).toHaveCount(0);
});
