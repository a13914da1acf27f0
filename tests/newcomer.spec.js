//! From "New task" to the textbook's program, by typing facts and examples and clicking what is offered.

import { expect, test } from "./page.js";

const words = (text) => text.trim().split(/\s+/);
const facts = (text) => words(text).map((fact) => `${fact}.`);
const labelled = (label, goals) => words(goals).flatMap((it) => (it ? `${label}(${it}).` : []));

async function type(user, { bk, pos, neg = "" }) {
  await user.visit();
  await user.press("New task");
  await expect(user.see("task-name")).toHaveText("grandparent");
  await user.editor("Background").fill(bk.join("\n"));
  await user.editor("Examples").fill([...labelled("pos", pos), ...labelled("neg", neg)].join("\n"));
}

async function expectAnswer(user, ...rules) {
  const shown = async () => {
    const clauses = await user.result.locator(".answer .clause").allTextContents();
    return clauses.map((text) => text.replace(/\s/g, "")).sort();
  };
  await expect.poll(shown).toEqual(rules.map((text) => text.replace(/\s/g, "")).sort());
  await expect(user.result).toHaveAttribute("data-status", /optimal|solution/);
  await expect(user.result).not.toContainText(/--[a-z]/);
}

const family = facts(`parent(tom,bob) parent(tom,liz) parent(pam,bob) parent(pam,liz)
  parent(bob,ann) parent(bob,pat) parent(pat,jim) female(pam) female(liz) female(ann) female(pat)`);
const siblings = "sibling(bob,liz) sibling(liz,bob) sibling(ann,pat) sibling(pat,ann)";

test("the template works as it is, and its inferred bias can go in the editor", async ({
  user,
}) => {
  await user.visit();
  await user.press("New task", "Run");
  await expectAnswer(user, "grandparent(A,B):- parent(A,C), parent(C,B).");
  await expect(user.result).toContainText("inferred bias");
  await user.press("Put it in the editor");
  await expect(user.editor("Bias")).toContainText("body_pred(parent,2).");
  await expectAnswer(user, "grandparent(A,B):- parent(A,C), parent(C,B).");
  await expect(user.see("inferred-bias")).toBeHidden();
});

test("sibling, from positives alone", async ({ user }) => {
  await type(user, { bk: family, pos: siblings });
  await user.press("Run");
  await expectAnswer(user, "sibling(A,B):- parent(C,A), parent(C,B), A \\= B.");
  await expect(user.result).toContainText("This program fits the examples");
  await expect(user.see("consequences")).toContainText("it proves none");
  await user.press("Treat the others as negative");
  await expect(user.editor("Examples")).toContainText("neg(sibling(");
  await expectAnswer(user, "sibling(A,B):- parent(C,A), parent(C,B), A \\= B.");
  await expect(user.see("task-name")).toHaveText("sibling");
});

test("animal classes", async ({ user }) => {
  const bk = facts(`milk(dog) milk(bat) milk(dolphin) gills(trout) gills(shark) gills(eel)
    covering(dog,hair) covering(bat,hair) covering(dolphin,none) covering(trout,scales)
    covering(shark,none) covering(eel,none) covering(eagle,feathers) covering(ostrich,feathers)
    covering(penguin,feathers) legs(dog,4) legs(bat,2) legs(dolphin,0) legs(trout,0) legs(shark,0)
    legs(eel,0) legs(eagle,2) legs(ostrich,2) legs(penguin,2)`);
  const pos = `class(dog,mammal) class(bat,mammal) class(dolphin,mammal) class(trout,fish)
    class(shark,fish) class(eel,fish) class(eagle,bird) class(ostrich,bird) class(penguin,bird)`;
  await type(user, { bk, pos });
  await user.press("Run", "Treat the others as negative");
  await expectAnswer(
    user,
    "class(A,mammal):- milk(A).",
    "class(A,fish):- gills(A).",
    "class(A,bird):- covering(A,feathers).",
  );
});

test("play-tennis", async ({ user }) => {
  const days = `sunny,85,weak,no sunny,90,strong,no overcast,86,weak,yes rain,96,weak,yes
    rain,80,weak,yes rain,70,strong,no overcast,65,strong,yes sunny,95,weak,no sunny,70,weak,yes
    rain,80,weak,yes sunny,70,strong,yes overcast,90,strong,yes overcast,75,weak,yes rain,91,strong,no`;
  const rows = words(days).map((row, at) => [`d${at + 1}`, ...row.split(",")]);
  const bk = rows.map(
    ([d, o, h, w]) => `outlook(${d},${o}). humidity(${d},${h}). wind(${d},${w}).`,
  );
  const played = (label) => rows.flatMap((row) => (row[4] === label ? `play(${row[0]})` : []));
  await type(user, { bk, pos: played("yes").join(" "), neg: played("no").join(" ") });
  await user.press("Run");
  await expectAnswer(
    user,
    "play(A):- outlook(A,overcast).",
    "play(A):- outlook(A,rain), wind(A,weak).",
    "play(A):- outlook(A,sunny), humidity(A,B), leq(B,80).",
  );
});

const birds = {
  bk: facts("bird(tweety) bird(polly) bird(pingu) bird(tux) penguin(pingu) penguin(tux) dog(rex)"),
  pos: "flies(tweety) flies(polly)",
  neg: "flies(pingu) flies(tux) flies(rex)",
};

test("birds that are not penguins", async ({ user }) => {
  await type(user, birds);
  await user.press("Run");
  await expectAnswer(user, "flies(A):- bird(A), \\+ penguin(A).");
});

test("the length of a list", async ({ user }) => {
  await type(user, {
    bk: [...facts("head([H|_],H) tail([_|T],T) empty([]) zero(0)"), "next(A,B):- B is A+1."],
    pos: "len([],0) len([a],1) len([b,c],2) len([a,b,c],3) len([d,a,b,c,e],5)",
    neg: "len([],1) len([a],0) len([a,b],1) len([a,b],3) len([a,b,c],2)",
  });
  await user.press("Run");
  await expectAnswer(
    user,
    "len(A,B):- empty(A), zero(B).",
    "len(A,B):- tail(A,C), len(C,D), next(D,B).",
  );
});

test("reachability in a graph with a cycle", async ({ user }) => {
  await type(user, {
    bk: facts("edge(a,b) edge(b,c) edge(c,a) edge(c,d) edge(d,e) edge(x,y) edge(y,z)"),
    pos: "reach(a,b) reach(a,a) reach(a,d) reach(b,e) reach(a,e) reach(c,b) reach(d,e) reach(x,z)",
    neg: "reach(d,a) reach(z,x) reach(a,x) reach(e,c) reach(a,y) reach(d,d) reach(x,e) reach(e,d)",
  });
  await user.press("Run", "Make this change and run");
  await expect(user.editor("Background")).toContainText(":- table reach/2.");
  await expectAnswer(user, "reach(A,B):- edge(A,B).", "reach(A,B):- edge(A,C), reach(C,B).");
});

test("a reply to the question adds an example and runs again", async ({ user }) => {
  await type(user, { bk: facts("red(a) red(b) big(a)"), pos: "f(a)", neg: "f(c)" });
  await user.press("Run");
  await expect(user.see("question")).toHaveText("Is f(b) true?");
  await user.press("No");
  await expect(user.editor("Examples")).toContainText("neg(f(b)).");
  await expectAnswer(user, "f(A):- big(A).");
  await expect(user.see("question")).toBeHidden();
});

test("advice and Why not make the edit that a bias needs", async ({ user, page }) => {
  const bias = "head_pred(flies,1). body_pred(bird,1). body_pred(penguin,1).";
  await type(user, birds);
  await user.editor("Bias").fill(bias);
  await user.run("no_solution");
  await expect(user.see("remedy")).toContainText("enable_negation.");
  await expect(user.result).not.toContainText(/--[a-z]/);
  await page.getByLabel("Why not this program?").fill("flies(A):- dog(A).");
  await user.press("Ask", "Allow it and run");
  await expect(user.editor("Bias")).toContainText("body_pred(dog,1).");
  await user.press("Make this change and run");
  await expectAnswer(user, "flies(A):- bird(A), \\+ penguin(A).");
});

test("a typed program is shown on every example, beside the answer", async ({ user }) => {
  await type(user, birds);
  await user.run();
  await user.press("Your program");
  await user.editor("Your program").fill("flies(X) :- bird(X).");
  await user.press("Test it");
  const headings = user.see("own-program").getByRole("columnheader");
  await expect(headings).toContainText(["Example", "size 2, 2 errors", "size 3, no errors"]);
  await expect(user.see("own-program").getByRole("row").nth(1)).toContainText("flies(pingu)");
});

test("a name that the user gives outlasts an edit and a reload", async ({ user, page }) => {
  await type(user, birds);
  await expect(user.see("task-name")).toHaveText("flies");
  await user.press("Rename");
  await page.getByLabel("New name").fill("<b>Week 1</b>");
  await page.keyboard.press("Enter");
  await user.editor("Examples").fill("pos(swims(tux)).");
  await user.run();
  await page.reload();
  await expect(user.see("task-name")).toHaveText("<b>Week 1</b>");
});

test("an answer from few examples shows what else it proves", async ({ user }) => {
  const bk = facts("up(a,b) up(b,c) up(c,d) up(d,e) up(e,g)");
  await type(user, { bk, pos: "f(a,b) f(a,d) f(b,g) f(c,e) f(a,g)", neg: "f(b,a) f(c,c) f(d,b)" });
  await user.press("Run");
  await expectAnswer(user, "f(A,B):- up(A,B).", "f(A,B):- up(A,C), f(C,B).");
  await expect(user.see("consequences")).toContainText("it proves 10, such as: f(a,e), f(a,c)");
  await expect(user.result).not.toContainText("smallest");
});

test("while biases are tried the best so far shows, Stop keeps it, and a reload rests", async ({
  user,
  page,
}) => {
  // A patchwork fits at once, and nothing better is to be found.
  await type(user, {
    bk: ["% Nothing."],
    pos: "f([a,b,c],[b],[c,a]) f([d],[e,e],[d]) f([],[c,a],[a]) f([b,b,e],[],[b,e,e]) f([c],[a,d],[a,d,c])",
    neg: "f([a],[b],[c]) f([d],[e],[e,d,d]) f([],[c],[a]) f([b,e],[],[b])",
  });
  await user.press("Run");
  await expect(user.result).toContainText(/Trying biases.*Best so far/s);
  await user.press("Stop");
  await expect(user.result).toHaveAttribute("data-status", "solution");
  await expect(user.result).toHaveAttribute("data-check", "agreed");
  await expect(user.see("inferred-bias")).toContainText("enable_accessors.");
  await page.reload();
  await expect(user.editor("Examples")).toContainText("f([d],[e,e],[d])");
  await expect(user.result).toContainText("nothing yet");
});

test("a missing full stop puts the caret where it belongs", async ({ user, page }) => {
  await type(user, { bk: ["p(a) % first", "p(b)."], pos: "f(a)" });
  await user.follow("bk.pl:1:4");
  await expect(user.editor("Background")).toBeFocused();
  await page.keyboard.type(".");
  await expect(user.editor("Background")).toContainText("p(a). % first");
});

test("a mistyped predicate in your program is named", async ({ user, page }) => {
  await type(user, { bk: family, pos: siblings });
  await user.press("Run");
  await expect(user.result).toHaveAttribute("data-status");
  await user.press("Your program");
  await page.locator("#own-program").fill("sibling(A,B):- parnet(C,A), parent(C,B).");
  await user.press("Test it");
  await expect(user.see("own-program")).toContainText("Did you mean parent/2?");
});
