//! Using what was learned: scores by row, cross-validation and predictions.

import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./page.js";
import { mother } from "./tasks.js";

/** Red ones are graded by weight. The last row is an exception. */
const FRUIT = [
  "Colour,Weight (g),Box,Grade",
  ...Array.from({ length: 30 }, (_, at) => {
    const grade = at % 3 ? (at >= 15 ? "<i>A</i>" : "B") : "C";
    return `${at % 3 ? "red" : "green"},${at},${"sl"[at % 2]},${grade}`;
  }),
  "green,3,l,B",
].join("\n");

async function learnFruit(user) {
  await user.visit();
  await user.drop({ "fruit.csv": FRUIT });
  await user.field("Rows to hold out for testing").selectOption("None");
  await user.press("Make the task");
  await expect(user.editor("Bias")).toContainText("class_argument");
  await user.run();
  await expect(user.see("training")).toBeVisible();
}

const violations = async (page) => (await new AxeBuilder({ page }).analyze()).violations;

test("a table is scored by rows and by class, and its rules can be copied", async ({
  user,
  page,
}) => {
  await learnFruit(user);
  await expect(user.see("training")).toContainText(/96\.8\s% right\s*30 of 31 rows/);
  await expect(user.see("training")).toContainText(/Always guessing “B” gets 35\.5\s%/);
  const row = (name) => user.see("training").getByRole("row", { name });
  await expect(row(/^B /)).toHaveText(/B\s*0\s*10\s*1\s*90\.9\s%/);
  await expect(row(/^<i>A<\/i> /)).toHaveCount(1);
  await expect(row(/^precision/)).toHaveText(/100\s%\s*100\s%\s*90\.9\s%/);
  await expect(user.see("misclassified").getByRole("listitem")).toHaveText([/r31,'B'\)\s*gets C/]);
  expect(await violations(page)).toEqual([]);

  await user.press("Copy as sentences");
  expect(await user.clipboard()).toMatch(/Weight \(g\) [≤≥] 1[45].*, then Grade is/);
  await user.press("Copy as SQL");
  expect(await user.clipboard()).toMatch(/CASE\n {2}WHEN .*"Weight \(g\)" [<>]= /s);
});

test("a table that an earlier version imported is scored by rows too", async ({ user, page }) => {
  const rows = ["x", "x", "x", "x", "x", "y", "z"];
  const examples = (own, at) =>
    ["x", "y", "z"].map((it) => `${it === own ? "pos" : "neg"}(class(r${at},${it})).`);
  await user.open(
    {
      bk: rows.map((_, at) => `colour(r${at},red).`).join("\n"),
      bias: `head_pred(class,2). body_pred(colour,2). magic_value(class,1). magic_value(colour,1).
        type(class,(row,target_class)). type(colour,(row,colour)). max_vars(4). max_body(2).`,
      exs: rows.flatMap(examples).join("\n"),
    },
    "combo",
  );
  await page.getByLabel("Noisy").check();
  await user.run();
  await expect(user.see("training")).toContainText(/71\.4\s% right\s*5 of 7 rows/);
  await expect(user.see("misclassified").getByRole("listitem")).toHaveCount(2);
  await expect(user.result).not.toContainText("mislabelled");
});

test("dropped rows get predictions, reasons and a download", async ({ user, page }) => {
  await learnFruit(user);
  const more = "\nx,1,green".repeat(20);
  await user.drop({
    "new.csv": `Name,Weight (g),Colour\n=1+1,99,red\n<b>y</b>,2,Red\nz,2,pink${more}`,
  });
  await expect(user.see("predicted")).toContainText("23 rows");
  await expect(page.getByRole("dialog")).toContainText("line 4: pink never came in Colour");
  const second = user.see("prediction").nth(1);
  await expect(second.locator("summary")).toHaveText(/<b>y<\/b> 2 Red B \d/);
  await second.locator("summary").click();
  await expect(second).toContainText(/Rule \d\. .*Grade is B\..*Weight \(g\)\s*2/);
  expect(await violations(page)).toEqual([]);
  await user.press("Later rows");
  await expect(user.see("prediction")).toHaveCount(11);

  const { buffer } = await user.download("Download the CSV");
  expect(buffer.toString()).toMatch(
    /^\uFEFFName,Weight \(g\),Colour,prediction,rule\n'=1\+1,99,red,<i>A<\/i>,\d\n/,
  );

  await user.drop({ "new.csv": "Colour,Box\nred,s\ngreen,l" });
  await expect(page.getByRole("dialog")).toContainText("new.csv has no column Weight (g)");
  await user.press("Learn from them instead");
  await expect(user.field("Kind of Colour")).toBeVisible();
});

test("a table with other columns is imported as before", async ({ user }) => {
  await learnFruit(user);
  await user.drop({ "zoo.csv": "legs,pet\n2,no\n4,yes" });
  await expect(user.field("Kind of legs")).toBeVisible();
});

test("cross-validation gives a mean and a spread, and can be closed and begun again", async ({
  user,
}) => {
  await learnFruit(user);
  await user.press("Cross-validate", "Close", "Cross-validate");
  await expect(user.see("cross-validation")).toContainText(
    /on average over 10 folds, with a standard deviation of \d+\.\d points/,
  );
  await expect(user.see("all folds")).toContainText("of 31 rows");
});

test("any task can be cross-validated, exported and given new goals", async ({ user }) => {
  await user.open(mother, "combo");
  await user.press("Menu", "Cross-validate");
  await expect(user.see("all folds")).toContainText("examples");
  await user.press("Close");
  await user.run();
  const { buffer } = await user.download("Menu", "Export the model");
  expect(JSON.parse(buffer)).toMatchObject({ version: 1, needs: ["female/1", "parent/2"] });
  await user.press("Menu", "Predict for new data…");
  await user.drop({ "new.pl": "parent(u,v). female(u).\n?- mother(u,v).\n?- mother(v,u)." });
  await expect(user.see("predicted")).toContainText("2 goals: false (1) and true (1)");
});
