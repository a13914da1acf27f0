//! Small tasks of the tests' own.

const facts = (wrapper, atoms) => atoms.map((atom) => `${wrapper}(${atom}).\n`).join("");
const examples = (positive, negative) => facts("pos", positive) + facts("neg", negative);
const declare = (head, body, rest) => facts("head_pred", [head]) + facts("body_pred", body) + rest;

export const mother = {
  bk: `parent(ann,bob). parent(ann,cat). parent(bob,dan). parent(cat,eve).
female(ann). female(cat). female(eve).
male(bob). male(dan).
`,
  bias: declare(
    "mother,2",
    ["parent,2", "female,1", "male,1"],
    "max_vars(3).\nmax_body(3).\nmax_clauses(1).\n",
  ),
  exs: examples(
    ["mother(ann,bob)", "mother(ann,cat)", "mother(cat,eve)"],
    ["mother(bob,dan)", "mother(ann,eve)", "mother(eve,cat)"],
  ),
};

/** It has no father among its negatives, so `parent` alone fits. */
export const motherExercise = {
  ...mother,
  exs: mother.exs.replace("neg(mother(bob,dan)).\n", ""),
  lesson: `---
title: Mothers
group: Logic 101
order: 2
goal: status optimal & size = 3 | The answer has two conditions.
secret: fits neg(mother(bob,dan)).
solve: add exs.pl neg(mother(bob,dan)).
---

## Exercise

Add a negative example.
`,
};

export const last = {
  bk: "head([H|_],H).\ntail([_|T],T).\nempty([]).\n",
  bias: declare(
    "last,2",
    ["head,2", "tail,2", "empty,1"],
    `type(last,(list,item)). type(head,(list,item)). type(tail,(list,list)). type(empty,(list,)).
direction(last,(in,out)). direction(head,(in,out)). direction(tail,(in,out)). direction(empty,(in,)).
max_vars(3). max_body(3). max_clauses(2). enable_recursion.
`,
  ),
  exs: examples(
    ["last([a],a)", "last([b,c],c)", "last([d,e,f,g],g)", "last([h,i,j,k,l],l)"],
    ["last([b,c],b)", "last([d,e,f],e)", "last([h,i,j,k],j)"],
  ),
};

/** Needs two rules. */
export const pets = {
  bk: "cat(tom). cat(kit). dog(rex). dog(wolf). tame(rex). tame(cow).\n",
  bias: declare("pet,1", ["cat,1", "dog,1", "tame,1"], "max_vars(1).\nmax_body(2).\n"),
  exs: examples(["pet(tom)", "pet(kit)", "pet(rex)"], ["pet(wolf)", "pet(cow)"]),
};

export const cyclic = {
  bk: `:- table reach/2.
edge(a,b). edge(b,c). edge(c,d). edge(d,e). edge(e,a). edge(x,y). edge(y,x).
`,
  bias: declare("reach,2", ["edge,2"], "enable_recursion. max_vars(3). max_body(2).\n"),
  exs: examples(
    ["reach(a,b)", "reach(a,c)", "reach(a,d)", "reach(b,a)", "reach(c,c)"],
    ["reach(a,x)", "reach(x,a)"],
  ),
};

/** One positive needs a recursion 111 deep. */
export const collatz = {
  bk: `one(1).
step(X,Y):- abs(X) > 1, (0 is X mod 2 -> Y is X // 2 ; Y is 3 * X + 1).
`,
  bias: declare("f,1", ["one,1", "step,2"], "enable_recursion. max_vars(2). max_body(2).\n"),
  exs: examples(["f(1)", "f(6)", "f(27)"], ["f(0)", "f(-4)"]),
};

/** The prover leaves `assertz/1` to Scryer. */
export const stateful = {
  bk: `:- dynamic seen/1.
big(X):- retractall(seen(_)), assertz(seen(X)), seen(Y), Y > 10.
small(X):- X < 3.
`,
  bias: declare("f,1", ["big,1", "small,1"], "max_vars(1).\n"),
  exs: examples(["f(11)", "f(50)"], ["f(1)", "f(7)"]),
};

/** One of the even numbers is labelled negative. */
export const mislabelled = {
  bk: "even(X):- 0 is X mod 2.\nodd(X):- 1 is X mod 2.\n",
  bias: declare("f,1", ["even,1", "odd,1"], "max_vars(1).\n"),
  exs: examples(
    [2, 4, 6, 8, 10, 12].map((n) => `f(${n})`),
    [1, 3, 5, 7, 14].map((n) => `f(${n})`),
  ),
  test: examples(["f(20)", "f(22)", "f(23)"], ["f(21)"]),
};

/** A partial program comes at once, and no search will ever finish: nothing can cover `f(c,c)`. */
export const endless = (() => {
  const names = [..."ghijklmnopqr"];
  return {
    bk: names.map((name) => `${name}(a,b). ${name}(b,a).\n`).join(""),
    bias: declare(
      "f,2",
      names.map((name) => `${name},2`),
      "max_vars(6).\nmax_body(8).\nmax_clauses(1).\n",
    ),
    exs: examples(["f(a,b)", "f(c,c)"], ["f(d,d)"]),
  };
})();

/** The constraint needs clingo, which cannot be interrupted while it grounds so large a space. */
export const stuck = {
  bk: "wide(a,b,c,d,e,f).\n",
  bias: `head_pred(f,2). body_pred(wide,6). max_vars(14). max_body(6).
:- body_literal(C,wide,_,V), body_size(C,5), clause(C).\n`,
  exs: "pos(f(a,b)).\n",
};
