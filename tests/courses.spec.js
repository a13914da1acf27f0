//! Courses: imported, and beside the site.

import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { User, expect, inFolder, test, zipOf } from "./page.js";
import { serve } from "./serve.js";
import { motherExercise, pets } from "./tasks.js";

const intro = {
  ...pets,
  lesson:
    "---\ntitle: Pets\ngroup: Logic 101\norder: 1\nstrategy: hempel\n---\nThen see [mothers](example:week-2).\n",
};
const COURSE = [...inFolder("week-2", motherExercise), ...inFolder("week 1", intro)];
const listed = (user) => user.field("Task").locator('optgroup[label="Logic 101"] option');

async function solve(user) {
  await user.append("Examples", "neg(mother(bob,dan)).");
  await user.press("Check my answer");
  await expect(user.see("checklist")).toContainText("Solved.");
}

test("a zip of lessons is a course, which stays, and remembers what is done", async ({
  user,
  page,
}) => {
  await user.visit();
  await user.see("import").setInputFiles(zipOf(COURSE));
  await expect(user.see("task-name")).toHaveText("Pets");
  await expect(user.field("Strategy")).toHaveValue("hempel");
  await user.follow("mothers");
  await user.follow("Back to Pets");
  await user.press("Next lesson");
  await expect(user.see("task-name")).toHaveText("Mothers");
  await solve(user);
  await page.reload();
  await expect(listed(user)).toHaveText(["Pets", "Mothers ✓"]);
  await user.press("Reset");
  await expect(page).toHaveURL(/example=imported/);
  expect(await user.link()).toContain("#task=2.");

  // Again, as a zip of exported zips.
  const zips = [intro, motherExercise].map((task, at) => [
    `${at}.zip`,
    zipOf(inFolder("x", { ...task, bk: `% new\n${task.bk}` })).buffer,
  ]);
  await user.see("import").setInputFiles(zipOf(zips));
  await expect(user.editor("Background")).toContainText("% new");
  await expect(listed(user)).toHaveText(["Pets", "Mothers ✓"]);
  await user.press("Remove course");
  await expect(listed(user)).toHaveCount(0);
  await user.press("Undo");
  await expect(listed(user)).toHaveCount(2);
});

test("a bundled exercise is ticked when it is solved, and not when it is shown", async ({
  user,
}) => {
  await user.visit("#example=combining");
  while (!(await user.button("Hint").isVisible())) await user.press("Continue");
  await user.press("Hint", "Show me");
  await expect(user.see("checklist")).toContainText("Solved.");
  await expect(user.field("Task")).not.toContainText("✓");
  await user.press("Reset");
  await expect(user.editor("Examples")).not.toContainText("ivy");
  await user.append("Examples", "pos(free_entry(ivy)).");
  await user.run();
  await expect(user.field("Task").locator('[value="example=combining"]')).toContainText("✓");
});

const PLACINGS = {
  zip: [["course.zip", zipOf(COURSE).buffer]],
  folder: [
    ...COURSE.map(([path, text]) => [`course/${path}`, text]),
    ["course/lessons.txt", "week 1\r\nweek-2/\r\n"],
  ],
};

for (const [kind, files] of Object.entries(PLACINGS)) {
  test(`a course in a ${kind} beside the site is in the picker, with short links`, async ({
    page,
  }, info) => {
    const folder = info.outputPath("site");
    cpSync("dist", folder, { recursive: true });
    for (const [path, content] of files) {
      mkdirSync(dirname(`${folder}/${path}`), { recursive: true });
      writeFileSync(`${folder}/${path}`, content);
    }
    const server = await serve(folder, { prefix: "/class/" });
    const user = new User(page, server.url);
    await user.visit("#example=course/week-2");
    await expect(listed(user)).toHaveText(["Pets", "Mothers"]);
    expect(await user.link()).toBe(`${server.url}#example=course/week-2`);
    await solve(user);

    await page.route(/\/course[./]/, (route) => route.abort());
    await page.reload();
    await user.run();
    await expect(listed(user)).toHaveText(["Pets", "Mothers ✓"]);

    await page.unrouteAll();
    writeFileSync(`${folder}/${files.at(-1)[0]}`, "broken");
    await page.reload();
    await expect(user.notice).toContainText(/course cannot be read.*(course\.zip|broken)/);
    rmSync(`${folder}/${files.at(-1)[0]}`);
    await page.reload();
    await expect(listed(user)).toHaveCount(0);
    await expect(user.see("lesson")).toContainText("Add a negative example.");
    await server.close();
  });
}
