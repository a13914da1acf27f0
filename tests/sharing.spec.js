//! Links, the embed and presenter views, import and export.

import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { expect, filesOf, fragmentOf, inFolder, test, workIn, zipOf } from "./page.js";
import { last, mother, pets } from "./tasks.js";

test("a link opens the same step in a fresh profile, with its note", async ({ user, stranger }) => {
  await user.open(last, "hempel");
  await user.run();
  await user.goTo(7, "Test");
  await stranger.visit(await user.link("Why does this one fail?"));
  await stranger.expectAt(7, "test");
  await expect(stranger.see("hypothesis")).toHaveText(await user.see("hypothesis").textContent());
  await expect(stranger.see("note")).toContainText("Why does this one fail?");
  await expect(stranger.page.getByLabel("Strategy", { exact: true })).toHaveValue("hempel");
});

test("a link lands on its hypothesis and its SLD tree, whatever the step's number", async ({
  user,
  stranger,
}) => {
  await user.open(last, "hempel");
  await user.run();
  await user.goTo(7, "Test");
  await user.see("examples").getByRole("button").nth(1).click();
  const proving = await user.see("proof").getByRole("heading").textContent();
  const work = workIn(await user.link());
  for (const step of [7, 2, 9, 5000]) {
    await stranger.visit(
      fragmentOf({ ...work, title: `At ${step}`, position: { ...work.position, step } }),
    );
    await expect(stranger.see("task-name")).toHaveText(`At ${step}`);
    await expect(stranger.see("proof").getByRole("heading")).toHaveText(proving);
    await stranger.expectAt(7, "test");
  }

  const hypothesis = [{ head: "last(A,B)", body: ["never(A,B)"] }];
  await stranger.visit(fragmentOf({ ...work, sight: { hypothesis } }));
  await expect(stranger.notice).toContainText(
    "never(A,B). This version of Refute does not test it.",
  );

  await user.press("To the answer");
  const atEnd = workIn(await user.link());
  await stranger.visit(fragmentOf({ ...atEnd, position: { step: 2, stage: "generate" } }));
  await expect(stranger.see("place")).toHaveText("End");
});

test("an unedited bundled task has a short link and a QR code, with its step and note", async ({
  user,
  page,
  stranger,
}) => {
  await user.visit("#example=trains");
  expect(await user.link()).toBe(`${user.site}#example=trains`);
  await user.choose("hempel");
  await user.press("Step", "Step");
  await user.expectAt(1, "test");
  const link = await user.link("Look at the second car.");
  expect(link.length).toBeLessThan(600);
  await user.press("Share");
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
  await user.press("Close");
  await stranger.visit(link);
  await stranger.expectAt(1, "test");
  await expect(stranger.see("note")).toContainText("second car");
  await expect(stranger.field("Strategy")).toHaveValue("hempel");
  await stranger.visit(link.slice(0, -9));
  await expect(stranger.notice).toContainText("cut off");

  await user.append("Background", "% edited");
  expect(await user.link()).toContain("#task=1.");
});

test("the version 1 zip still opens", async ({ user }) => {
  await user.visit();
  await user.see("import").setInputFiles("crates/services/share/tests/share/fixtures/export-v1.zip");
  await expect(user.see("task-name")).toHaveText("Zoë's family");
  await expect(user.see("note")).toContainText("<b>θ</b>");
  await expect(user.editor("Held-out")).toContainText("neg(grandparent(ben,ada))");
});

test("the version 1 link still opens", async ({ user }) => {
  const link = readFileSync("crates/services/share/tests/share/fixtures/link-v1.txt", "utf8").trim();
  await user.visit(link.slice(link.indexOf("#")));
  await expect(user.see("note")).toBeVisible();
  await expect(user.notice).toHaveCount(0);
});

test("a cut-off link says so, as does an unknown example", async ({ user, stranger }) => {
  await user.open(mother);
  await stranger.visit((await user.link()).slice(0, -20));
  await expect(stranger.notice).toContainText("cut off");
  await stranger.visit("#example=nothing");
  await expect(stranger.notice).toContainText("no example called “nothing”");
});

test("a short link has a QR code; a long one has a warning and a file", async ({
  user,
  page,
  stranger,
}) => {
  await user.open(mother);
  await user.press("Share");
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
  await user.press("Close");

  const noise = Array.from({ length: 300 }, (_, n) =>
    createHash("sha256").update(`${n}`).digest("hex"),
  );
  await user.open({ ...mother, bk: mother.bk + noise.map((hex) => `% ${hex}\n`).join("") });
  await user.press("Step", "Step", "Share");
  await expect(page.getByRole("dialog")).toContainText("too long to travel");
  await expect(page.getByRole("dialog")).toContainText("too long for a QR code");
  const file = await user.download("Save as a file");
  await stranger.visit();
  await stranger.see("import").setInputFiles({ ...file, mimeType: "application/zip" });
  await stranger.expectAt(1, "test");
});

test("the copied iframe works in another page, and saves nothing", async ({ user, stranger }) => {
  await user.open(mother);
  await user.press("Share", "Copy iframe");
  const body = await user.clipboard();
  const host = `${user.site}notes.html`;
  await stranger.page.route(host, (route) => route.fulfill({ contentType: "text/html", body }));
  await stranger.page.goto(host);
  const frame = stranger.page.frameLocator("iframe");
  await frame.getByRole("button", { name: "Run", exact: true }).click();
  await expect(frame.getByTestId("result")).toHaveAttribute("data-size", "3");
  await expect(frame.getByRole("link", { name: "Open in Refute" })).toBeVisible();
  await expect(frame.getByRole("button", { name: "Share" })).toBeHidden();
  expect(await stranger.page.evaluate(() => localStorage.length)).toBe(0);
});

test("exports a zip that holds Popper's files, and the program", async ({ user }) => {
  await user.open(pets, "combo");
  await user.run();
  const zip = unzipSync((await user.download("Menu", "Export the task as a zip")).buffer);
  const text = (name) => strFromU8(Object.entries(zip).find(([path]) => path.endsWith(name))[1]);
  expect([text("bk.pl"), text("exs.pl")]).toEqual([pets.bk, pets.exs]);
  expect(text("bias.pl")).toContain(pets.bias);
  const program = await user.download("Menu", "Export the program");
  expect(program.name).toMatch(/\.pl$/);
  expect(`${program.buffer}`).toContain("pet(A):- cat(A).\n");
});

test("imports a folder, and a zip of several tasks", async ({ user }, info) => {
  await user.visit();
  mkdirSync(info.outputPath("mothers"));
  for (const [path, text] of inFolder("mothers", mother))
    writeFileSync(info.outputPath(path), text);
  await user.see("import-folder").setInputFiles(info.outputPath("mothers"));
  await expect(user.see("task-name")).toHaveText("mothers");

  await user
    .see("import")
    .setInputFiles(zipOf([...inFolder("lists", last), ...inFolder("pets", pets)]));
  await user.press("pets");
  await expect(user.editor("Bias")).toContainText("head_pred(pet,1)");
});

test("a dropped file replaces only its own part, even when dropped on an editor", async ({
  user,
  page,
}) => {
  await user.open(mother);
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["pos(mother(ann,bob))."], "EXS.PL"));
    return transfer;
  });
  await user.editor("Background").dispatchEvent("drop", { dataTransfer });
  await expect(user.notice).toContainText("Imported exs.pl only");
  await expect(user.editor("Examples")).toHaveText("pos(mother(ann,bob)).");
  await expect(user.editor("Background")).not.toContainText("pos(");
});

test("files in UTF-16 with CRLF learn as the clean ones do", async ({ user }) => {
  await user.visit();
  const encode = (file) => ({
    ...file,
    buffer: Buffer.from(`\ufeff${file.buffer}`.replaceAll("\n", "\r\n"), "utf16le"),
  });
  await user.see("import").setInputFiles(filesOf(mother).map(encode));
  await expect(user.editor("Bias")).toContainText("mother");
  await user.run();
  await expect(user.result).toHaveAttribute("data-size", "3");
});

test("a damaged zip is refused, and the open task stays", async ({ user }) => {
  await user.open(mother);
  const zip = zipOf(inFolder("pets", pets));
  await user.see("import").setInputFiles({ ...zip, buffer: zip.buffer.subarray(0, 90) });
  await expect(user.notice).toContainText("zip");
  await expect(user.editor("Bias")).toContainText("mother");
});
