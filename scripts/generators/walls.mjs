// Small tasks that a plain search takes very long on: invention, long rules and awkward biases.

import { Random, upTo } from "./random.mjs";
import { atom, biasText, examplesText, limits, text } from "./task.mjs";

/** @param {string} bias @param {string[]} bk @param {import("./task.mjs").Example[]} examples */
const task = (bias, bk, examples) => ({
  "bk.pl": text(bk),
  "bias.pl": bias,
  "exs.pl": examplesText(examples),
});

/** A walk that is too long for one rule. @param {number} east @param {number} north @param {string[]} bounds */
export function longWalk(east, north, bounds) {
  const moves = { east: "X+1,Y", west: "X-1,Y", north: "X,Y+1", south: "X,Y-1" };
  const bk = Object.entries(moves).map(([name, to]) => {
    const [x, y] = to.split(",");
    return `${name}(at(X,Y),at(U,V)):- U is ${x}, V is ${y}, U >= 0, V >= 0.`;
  });
  const examples = upTo(5).map((start) => {
    const short = start > 3 ? 1 : 0;
    const end = atom("at", 3 * start + east - short, start + north);
    return { atom: atom("walk", atom("at", 3 * start, start), end), positive: !short };
  });
  const body = Object.keys(moves).map((name) => `${name}(+place,-place)`);
  return task(biasText([...bounds, "enable_pi"], "walk(+place,-place)", body), bk, examples);
}

/** Each target is so many generations up. With several, they may call each other. @param {number[]} distances */
export function ancestors(distances) {
  // The parents of person n are 2n and 2n + 1.
  const bk = upTo(31).flatMap((it) => [
    `mother(p${2 * it},p${it}).`,
    `father(p${2 * it + 1},p${it}).`,
  ]);
  const pairs = upTo(63).flatMap((old) => upTo(7).map((young) => ({ old, young })));
  const examples = distances.flatMap((up) =>
    pairs.map(({ old, young }) => ({
      atom: atom(`up${up}`, `p${old}`, `p${young}`),
      positive: old >> up === young,
    })),
  );
  const calls =
    distances.length > 1 ? distances.map((up) => `body_pred(up${up},2)`) : ["enable_pi"];
  const declared = [
    ...limits(5, 4, distances.length + 2),
    ...distances.map((up) => `head_pred(up${up},2)`),
    ...["body_pred(mother,2)", "body_pred(father,2)", ...calls],
  ];
  return task(text(declared.map((it) => `${it}.`)), bk, examples);
}

/** A scene is wanted if it has a piece of each of so many kinds. The rule has three literals a kind. @param {number} kinds */
export function manyPieces(kinds) {
  const [random, looks] = [new Random("pieces"), upTo(kinds + 2)];
  const wanted = upTo(kinds).map((it) => [it, kinds + 1 - it]);
  const scenes = upTo(20 * kinds).map((number) => {
    const others = upTo(4).map(() => [random.pick(looks), random.pick(looks)]);
    const lacking = number % 2 ? -1 : (number / 2) % kinds;
    return [...wanted.filter((_, at) => at !== lacking), ...others];
  });
  const bk = scenes.flatMap((pieces, scene) =>
    pieces.map(([colour, shape], at) => {
      const piece = `p${scene}_${at}`;
      return `has(s${scene},${piece}). colour${colour}(${piece}). shape${shape}(${piece}).`;
    }),
  );
  const examples = scenes.map((pieces, scene) => ({
    atom: atom("wanted", `s${scene}`),
    positive: wanted.every((kind) => pieces.some((it) => `${it}` === `${kind}`)),
  }));
  const body = [
    "has(scene,piece)",
    ...looks.flatMap((it) => [`colour${it}(piece)`, `shape${it}(piece)`]),
  ];
  return task(biasText(limits(kinds + 1, 3 * kinds), "wanted(scene)", body), bk, examples);
}

/** Two thresholds, among a hundred numbers that are each a predicate. */
export function numbersAsPredicates() {
  const boxes = [
    [41, 63],
    [43, 61],
    [40, 63],
    [43, 60],
  ];
  const bk = [
    ...boxes.map(([long, wide], at) => `long(b${at},${long}). wide(b${at},${wide}).`),
    ...upTo(100).map((it) => `n${it}(${it}).`),
    "over(X,Y):- X > Y.",
  ];
  const body = [
    "long(+box,-size)",
    "wide(+box,-size)",
    "over(+size,+limit)",
    ...upTo(100).map((it) => `n${it}(-limit)`),
  ];
  const examples = boxes.map((_, at) => ({ atom: atom("big", `b${at}`), positive: at < 2 }));
  return task(biasText(limits(5, 6), "big(+box)", body), bk, examples);
}

/** Two million facts, among 100,000 constants. */
export function manyFacts() {
  const pair = (/** @type {number} */ at) =>
    `n${Math.floor(at / 10) % 100_000},n${(at * 7919) % 99_991}`;
  const bk = upTo(2_000_000).map((at) => `${at > 1_000_000 ? "link" : "edge"}(${pair(at)}).`);
  const examples = upTo(100).map((at) => ({
    atom: `joined(${pair(at > 50 ? 1_000_000 + at : at)})`,
    positive: at <= 50,
  }));
  return task(
    biasText(limits(3, 2), "joined(node,node)", ["edge(node,node)", "link(node,node)"]),
    bk,
    examples,
  );
}
