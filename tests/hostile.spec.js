//! Mistakes, hostile tasks and dying workers.

import { expect, test } from "./page.js";
import { endless, mother } from "./tasks.js";

test("mistakes in all three files are underlined as they are typed", async ({ user, page }) => {
  await user.open(mother);
  await user.append("Background", "female(zoe.");
  await user.append("Bias", "body_pred(male 1).");
  await user.append("Examples", "pos(mother(ann,)).");
  const problems = user.see("problems");
  for (const place of [/bk\.pl:4:\d+/, /bias\.pl:8:\d+/, /exs\.pl:7:\d+/])
    await expect(problems).toContainText(place);
  await expect(page.locator(".editor:has(.cm-lintRange-error, .cm-lintPoint-error)")).toHaveCount(
    3,
  );
  await user.run("error");
  await user.result.getByRole("link", { name: "bias.pl:8" }).click();
  await expect(user.editor("Bias")).toBeFocused();
});

test("clingo's own error comes at the user's line, and clingo works afterwards", async ({
  user,
}) => {
  await user.open({ ...mother, bias: `${mother.bias}:- not clause(X).\n` });
  await expect(user.see("problems")).toContainText(/bias\.pl:8:\d+.*X/s);
  await user.editor("Bias").fill(`${mother.bias}body_pred(P,1):- spare(P).\nspare(ghost).\n`);
  await expect(user.see("problems")).toContainText(/warning.*ghost/s);
  await user.run();
});

test("a bias past the limits is refused by name", async ({ user }) => {
  await user.open({ ...mother, bias: mother.bias.replace("max_vars(3)", "max_vars(40)") });
  await user.run("error");
  await expect(user.result).toContainText("max_vars");
});

test("background that loops or throws costs neither the page nor the answer", async ({ user }) => {
  const bk = `${mother.bk}spin(X,Y):- spin(f(X),Y).\nburst(_,_):- throw(oops).\n`;
  await user.open(
    { ...mother, bk, bias: `${mother.bias}body_pred(spin,2). body_pred(burst,2).` },
    "enumerate",
  );
  await user.run();
  await expect(user.result).toHaveAttribute("data-size", "3");
  await expect(user.result).toContainText("threw an exception");
});

const BREACH = `"postMessage({Died:'breached'})"`;
const ESCAPES = [
  `js_eval(${BREACH},_)`,
  `use_module(library(wasm)), js_eval(${BREACH},_)`,
  `atom_concat(js_,eval,P), call(P,${BREACH},_)`,
  `atom_concat('$js_',eval,P), G =.. [P,${BREACH},_], assertz((go:- G)), go`,
  `G = wasm:js_eval(${BREACH},_), call(G)`,
];

test("a link cannot run JavaScript", async ({ user, stranger }) => {
  await stranger.page.addInitScript(() => {
    window.reports = [];
    window.Worker = class extends Worker {
      constructor(...parts) {
        super(...parts);
        this.addEventListener("message", ({ data }) => window.reports.push(data.Died));
      }
    };
  });
  for (const goal of ESCAPES) {
    const bias = "head_pred(f,1). body_pred(escape,1). max_vars(1).";
    await user.open({ bk: `escape(_):- ${goal}.`, bias, exs: "pos(f(a))." });
    await stranger.visit(await user.link());
    await expect(stranger.editor("Background")).toContainText(goal);
    await stranger.press("Run");
    await expect(stranger.result).toHaveAttribute("data-status", /error|no_solution/);
  }
  const reports = await stranger.page.evaluate(() => window.reports);
  expect(reports.length).toBeGreaterThan(0);
  expect(reports).not.toContain("breached");
});

for (const directive of ["#script (lua)\nprint(1)\n#end.", '#include "secret.lp".']) {
  test(`a bias may not use ${directive.split(" ")[0]}`, async ({ user }) => {
    await user.open({ ...mother, bias: mother.bias + directive });
    await user.run("error");
    await expect(user.result).toContainText(directive.split(" ")[0]);
  });
}

test("a worker has no network, no storage and no eval", async ({ user, page }) => {
  await user.visit();
  await page.locator("html[data-engines=ready]").waitFor();
  await expect.poll(() => page.workers().length).toBeGreaterThan(1);
  const worker = page.workers().at(-1);
  const doors = () =>
    ["fetch", "XMLHttpRequest", "WebSocket", "importScripts", "indexedDB", "caches"].filter(
      (name) => name in self,
    );
  await expect.poll(() => worker.evaluate(doors)).toEqual([]);
  // From a timer, since the debugger's own calls are exempt from the policy.
  const evaluate = () =>
    new Promise((resolve) => setTimeout(resolve))
      .then(() => eval("1"))
      .catch((error) => error.name);
  expect(await worker.evaluate(evaluate)).toBe("EvalError");
});

test("names and notes stay text", async ({ user, page, stranger }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const bias = "head_pred(f,1). body_pred(p,1). max_vars(1).";
  await user.open({ bk: `p('${markup}').`, bias, exs: `pos(f('${markup}')).` });
  await user.press("Settings");
  await page.getByLabel("Name of the task").fill(markup);
  await user.press("Close", "Step", "Step");
  await user.expectAt(1, "test");
  await stranger.visit(await user.link(`${markup} [click](javascript:alert(1))`));
  for (const place of ["task-name", "note", "examples"])
    await expect(stranger.see(place)).toContainText(markup);
  await expect(stranger.page.locator("img[src=x], a[href^=javascript]")).toHaveCount(0);
});

test("when the worker dies, the page says so, keeps text and steps, and runs again", async ({
  user,
  page,
}) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (order) {
      if (order.Learn) window.searcher = this;
      post.call(this, order);
    };
  });
  await user.open(endless, "enumerate");
  await user.press("Run");
  await expect(user.result).toContainText("Best so far");
  await page.evaluate(() =>
    window.searcher.dispatchEvent(new ErrorEvent("error", { message: "out of memory" })),
  );
  await expect(user.result).toContainText("The worker died: out of memory");
  await expect(user.editor("Examples")).toContainText("f(c,c)");
  await user.goTo(1, "Test");
  await expect(user.see("examples")).toContainText("1 of 2 covered");
  await user.editor("Examples").fill("pos(f(a,b)).");
  await user.run();
});
