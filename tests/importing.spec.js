//! From tables and Aleph's files to an answer.

import { readFileSync } from "node:fs";
import { expect, test, zipOf } from "./page.js";

async function drop(user, files) {
  await user.visit();
  await user.drop(files);
}

async function expectAnswer(user, program) {
  await user.press("Run");
  await expect(user.result).toHaveAttribute("data-program", program);
}

/** Ripe if it weighs 20,5 or more, but for the one that weighs 30,5. */
const fruit = (separator) => {
  const row = (at) => [
    at % 3 ? "<b>green</b>" : "red",
    `${at},5`,
    at >= 20 && at !== 30 ? "yes" : "no",
    at % 2,
  ];
  const rows = [
    ["Colour", "Weight", "Ripe", "Sold"],
    ...Array.from({ length: 40 }, (_, at) => row(at)),
  ];
  return rows.map((cells) => cells.join(separator)).join("\n");
};

function holdBackTheCheck() {
  const released = new Promise((resolve) => (window.releaseCheck = resolve));
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message, ...rest) {
    const send = () => post.call(this, message, ...rest);
    return message === "Check" ? void released.then(send) : send();
  };
}

test("a dropped CSV has a preview, an answer, and the rows that each rule gets wrong", async ({
  user,
  page,
}) => {
  await page.addInitScript(holdBackTheCheck);
  await drop(user, { "fruit.csv": `Harvest\n\n${fruit(";")}` });
  await expect(page.getByLabel("Kind of Weight")).toHaveValue("Number");
  await expect(page.getByRole("dialog")).toContainText("<b>green</b>");
  await page.getByLabel("Column to predict").selectOption("Colour");
  await expect(page.getByLabel("Class to learn")).toContainText("red");
  await page.getByLabel("Class to learn").selectOption({ index: 1 });
  await page.getByLabel("Column to predict").selectOption("Ripe");
  await expect(page.getByLabel("Class to learn")).toContainText("yes");
  await expect(page.getByLabel("Class to learn")).toHaveValue("All of them");
  await page.getByLabel("Class to learn").selectOption("yes (19 rows)");
  await page.getByLabel("Rows to hold out for testing").selectOption("None");
  await page.getByLabel("Kind of Sold").selectOption("Leave out");
  await user.press("Make the task");
  await expect(page.getByLabel("Noisy")).toBeChecked();
  await expect(user.editor("Bias")).toContainText("head_pred(ripe,1).");
  await expect(user.editor("Bias")).not.toContainText("sold");
  await expectAnswer(user, "ripe(A):- weight(A,B),geq(B,20).");
  await expect(user.see("tallied-rule")).toContainText("19 right");
  await user.press("1 wrong");
  const row = /ripe\(r31\) colour\sred · weight\s30\.5/;
  await expect(user.see("tallied-rule")).toContainText(row);

  // The rows stay open, and the button keeps the focus, when Scryer's check comes after the click.
  await expect(user.result).not.toHaveAttribute("data-check");
  await page.evaluate(() => window.releaseCheck());
  await expect(user.result).toContainText("Scryer Prolog checked it");
  await expect(user.button("1 wrong")).toBeFocused();
  await expect(user.see("tallied-rule")).toContainText(row);
});

test("pasted rows are a table, and a part of them is held out", async ({ user, page }) => {
  await user.visit();
  await user.press("Menu", "Paste a table…");
  await page.getByLabel("Rows from a spreadsheet").fill("Ripe\nyes\nno");
  await user.press("Preview");
  await expect(page.getByRole("dialog")).toContainText("only one column");
  await page.getByLabel("Rows from a spreadsheet").fill(fruit("\t"));
  await user.press("Preview");
  await page.getByLabel("Column to predict").selectOption("Ripe");
  await user.press("Make the task");
  await expect(user.editor("Bias")).toContainText("head_pred(ripe,2).");
  await user.press("Run");
  await expect(user.see("held-out")).toBeVisible();
});

test("several tables become relations", async ({ user, page }) => {
  const names = ["customers.csv", "orders.csv", "products.csv"];
  await drop(
    user,
    Object.fromEntries(names.map((it) => [it, readFileSync(`examples/shop/${it}`, "utf8")])),
  );
  await expect(page.getByLabel("Kind of Product").first()).toHaveValue("Reference");
  await page.getByLabel("Class to learn").selectOption({ index: 1 });
  await user.press("Make the task");
  await expect(user.editor("Bias")).toContainText("body_pred(order_customer,2).");
});

test("Aleph's files give an answer, and what was left out is named", async ({ user }) => {
  await drop(user, {
    "pets.b": `:- modeh(1,pet(+animal)).\n:- modeb(1,size(+animal,#size)).\n:- set(minpos,2).
      :- determination(pet/1,size/2).\nsize(cat,small). size(dog,small). size(cow,large).`,
    "pets.f": "pet(cat). pet(dog).",
    "pets.n": "pet(cow).",
  });
  await expect(user.notice).toContainText("Not carried over: set(minpos).");
  await expectAnswer(user, "pet(A):- size(A,small).");
});

test("a file that bk.pl loads travels in the link", async ({ user, stranger }) => {
  await drop(user, {
    "bk.pl": ":- [colours].",
    "colours.pl": "red(a).",
    "exs.pl": "pos(f(a)). neg(f(b)).",
  });
  await expect(user.editor("Background")).toContainText("red(a).");
  await stranger.visit(await user.link());
  await expectAnswer(stranger, "f(A):- red(A).");
});

test("a damaged workbook gets advice, and the open task stays", async ({ user }) => {
  await drop(user, { "marks.xlsx": "PK" });
  await expect(user.notice).toContainText("CSV UTF-8");
  await expect(user.editor("Bias")).toContainText("head_pred(daughter,2).");
});

test("a workbook is read by a module that is fetched only then", async ({ user, page }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await user.visit();
  await user.run();
  expect(fetched.join()).not.toContain("workbook-");

  const cell = (text) =>
    /^\d/.test(text)
      ? `<table:table-cell office:value-type="date" office:date-value="${text}"/>`
      : `<table:table-cell office:value-type="string"><text:p>${text}</text:p></table:table-cell>`;
  const rows = [
    "Sown,Grew",
    "2024-02-03,no",
    "2024-03-09,no",
    "2024-04-21,yes",
    "2024-05-02,yes",
  ].map((row) => `<table:table-row>${row.split(",").map(cell).join("")}</table:table-row>`);
  const { buffer } = zipOf([
    ["mimetype", "application/vnd.oasis.opendocument.spreadsheet"],
    ["META-INF/manifest.xml", "<manifest:manifest/>"],
    ["content.xml", `<o><table:table table:name="Beds">${rows.join("")}</table:table></o>`],
  ]);
  await user.drop({ "garden.ods": buffer });
  await expect(page.getByLabel("Kind of Sown")).toHaveValue("Date or time");
  await page.getByLabel("Rows to hold out for testing").selectOption("None");
  await user.press("Make the task");
  await expect(user.editor("Bias")).toContainText("class_argument");
  await user.run();
  await expect(user.see("list-rule").first()).toContainText(/Sown [≤≥] 2024-0[34]-\d\d then/);
});

test("the order of day and month is asked for", async ({ user, page }) => {
  await drop(user, { "t.csv": "on,ok\n01/02/2024,y\n03/04/2024,n\n05/06/2024,n" });
  await expect(page.getByRole("dialog")).toContainText("could have its day or its month first");
  await expect(user.button("Make the task")).toBeDisabled();
  await page.getByLabel("Order of dates").selectOption("01/02 is January 2");
  await user.press("Make the task");
  await expect(user.editor("Background")).toContainText("on(r1,20240102).");
});

test("a dropped test file is the test", async ({ user, page }) => {
  await drop(user, { "test.csv": "outlook,wind,play\novercast,weak,yes", "train.csv": TENNIS });
  await expect(page.getByRole("dialog")).toContainText("The rows of test.csv are held out");
  await expect(page.getByLabel("Rows to hold out for testing")).toHaveCount(0);
  await user.press("Make the task");
  await expect(user.editor("Bias")).toContainText("class_argument");
  await user.run();
  await expect(user.see("held-out")).toContainText("1 of 1 row.");
});

const TENNIS = `outlook,humidity,wind,play
sunny,high,weak,no;sunny,high,strong,no;overcast,high,weak,yes;rain,high,weak,yes;rain,normal,weak,yes
rain,normal,strong,no;overcast,normal,strong,yes;sunny,high,weak,no;sunny,normal,weak,yes
rain,normal,weak,yes;sunny,normal,strong,yes;overcast,high,strong,yes;overcast,normal,weak,yes
rain,high,strong,no`.replaceAll(";", "\n");

async function importWhole(user, text) {
  await drop(user, { "table.csv": text });
  await user.page.getByLabel("Rows to hold out for testing").selectOption("None");
  await user.press("Make the task");
  await expect(user.editor("Bias")).toContainText("class_argument");
}

test("a table's classes give a list in words, with counts, a plot and steps", async ({ user }) => {
  await importWhole(user, TENNIS);
  await user.run();
  await expect(user.see("list-rule")).toHaveCount(3);
  await expect(user.see("list-rule").filter({ hasText: "sunny" })).toContainText(
    /(humidity is high|outlook is sunny) and .* then no;\s*3 right, 0 wrong/,
  );
  await expect(user.see("list-rule").last()).toContainText(/otherwise\s*yes\.\s*9 right/);
  await expect(user.result).toContainText("4 conditions and 0 errors, at a cost of 11 bits");
  await expect(user.see("cost-plot")).toContainText("from 13 to 11");
  await expect(user.result).toHaveAttribute("data-check", "agreed");
  await user.press("Back");
  await expect(user.see("sentence")).toContainText("It gives every row its class.");
  await user.press("Back");
  await expect(user.see("sentence")).toContainText("A heuristic found this better list.");
});

test("a search that finds nothing better stops, and can go on", async ({ user }) => {
  const row = (at) => [
    (at * 37) % 101,
    (at * 53) % 103,
    at % 11 && (at * 37) % 101 > 40 ? "a" : "b",
  ];
  await importWhole(
    user,
    ["x,y,class", ...Array.from({ length: 300 }, (_, at) => row(at))].join("\n"),
  );
  await user.press("Run");
  await expect(user.result).toHaveAttribute("data-status", "solution", { timeout: 60_000 });
  await expect(user.result).toContainText("stopped by itself, after 30 million steps");

  await user.press("Go on searching");
  await expect(user.result).toContainText("Looking for a better list.");
  await expect(user.see("list-rule").first()).toContainText(/x [≤≥] 4[01]/);
  await user.press("Stop");
  await expect(user.result).toHaveAttribute("data-check", "agreed");
  await expect(user.result).toContainText("stopped before it had finished");
});

test("weights show in the cost", async ({ user, page }) => {
  await drop(user, { "fruit.csv": fruit(";") });
  await page.getByLabel("Column to predict").selectOption("Ripe");
  await page.getByLabel("Class to learn").selectOption("yes (19 rows)");
  await page.getByLabel("Rows to hold out for testing").selectOption("None");
  await user.press("Make the task");
  await expect(user.editor("Bias")).toContainText("head_pred(ripe,1).");
  await user.append("Bias", "error_weights(3,2).");
  await user.run();
  await expect(user.result).toContainText("Size 3 + 3 × 0 missed + 2 × 1 wrongly covered = cost 5");
  await expect(user.result).toContainText("none has a lower size plus weighted errors");
});
