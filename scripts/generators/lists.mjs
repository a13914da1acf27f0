// The list puzzles. Each draws near misses as well as right answers, and labels them by its own rule.

import { libraryPredicate } from "./list-library.mjs";
import { Random, upTo } from "./random.mjs";
import { atom, biasText, parseSignature, recursiveLimits, text, trainAndTest } from "./task.mjs";

/** @typedef {import("./task.mjs").Value} Value */
/** @typedef {{ values: Value[], positive: boolean }} Drawn */
/**
 * @typedef {object} Puzzle
 * @property {string} target The signature of the predicate to learn.
 * @property {string[]} uses Names from the list library.
 * @property {string[]} limits
 * @property {number} [count] Of positives, and of negatives.
 * @property {(random: Random, list: number[]) => Drawn} draw Starts from a random list of 2 or more.
 */

const BASIC = ["head", "tail", "empty", "zero", "one", "even", "odd", "decrement", "geq"];

/** @param {Random} random */
export const number = (random) => random.between(1, 99);

/** @param {number[]} list */
const total = (list) => list.reduce((sum, item) => sum + item, 0);

/** @param {number[]} list */
const lastOf = (list) => total(list.slice(-1));

/** The list with one element replaced. @param {Random} random @param {number[]} list @param {number} item */
function withOne(random, list, item) {
  const place = random.between(0, list.length - 1);
  return list.map((old, index) => (index === place ? item : old));
}

/** @param {Random} random @param {number[]} list @param {number[]} items */
function withRun(random, list, items) {
  const place = random.between(0, list.length);
  return [...list.slice(0, place), ...items, ...list.slice(place)];
}

/**
 * For a function: its inputs with the right output, or else with one of the wrong ones.
 * @param {Random} random @param {Value[]} inputs @param {Value} right @param {Value[]} wrong
 * @returns {Drawn}
 */
export function rightOrWrong(random, inputs, right, wrong) {
  const output = random.chance(0.5) ? right : random.pick(wrong);
  return {
    values: [...inputs, output],
    positive: JSON.stringify(output) === JSON.stringify(right),
  };
}

/** @param {Random} random @param {number[]} list */
export const nearLists = (random, list) => [
  list.slice(1),
  list.slice(0, -1),
  withOne(random, list, number(random)),
];

/** @satisfies {Record<string, Puzzle>} */
export const PUZZLES = {
  addhead: {
    target: "addhead(+list,-list)",
    uses: [...BASIC, "cons"],
    limits: recursiveLimits(5, 4),
    draw(random, list) {
      /** @param {number} times */
      const added = (times) => [...upTo(times).flatMap(() => list.slice(0, 1)), ...list];
      return rightOrWrong(random, [list], added(3), [
        added(2),
        added(4),
        ...nearLists(random, added(3)),
      ]);
    },
  },
  contains: {
    target: "contains(+list)",
    uses: ["head", "tail", "empty", "is_4", "is_7", "is_9", "is_23", "is_24"],
    limits: recursiveLimits(4, 5),
    count: 40,
    draw(random, list) {
      const wanted = [[7], [4, 4], [23, 24]];
      const other = number(random);
      const near = [[4, other, 4], [23, other, 24], [24, 23], [other, other], [9]];
      const drawn = withRun(random, list, random.pick([...wanted, ...near]));
      return { values: [drawn], positive: wanted.some((run) => `,${drawn},`.includes(`,${run},`)) };
    },
  },
  dropk: {
    target: "dropk(+list,+element,-list)",
    uses: BASIC,
    limits: recursiveLimits(5, 3),
    draw(random, list) {
      const count = random.between(1, list.length);
      const wrong = [list.slice(count - 1), list.slice(count + 1), list.slice(1), []];
      return rightOrWrong(random, [list, count], list.slice(count), wrong);
    },
  },
  droplast: {
    target: "droplast(+list,-list)",
    uses: [...BASIC, "cons"],
    limits: recursiveLimits(5, 4),
    draw(random, list) {
      const right = list.slice(0, -1);
      return rightOrWrong(random, [list], right, [
        list,
        list.slice(1),
        ...nearLists(random, right),
      ]);
    },
  },
  evens: {
    target: "evens(+list)",
    uses: BASIC,
    limits: recursiveLimits(4, 4),
    draw(random, list) {
      const even = list.map((item) => item + (item % 2));
      const drawn = withOne(random, even, number(random));
      return { values: [drawn], positive: drawn.every((item) => item % 2 === 0) };
    },
  },
  finddup: {
    target: "finddup(+list,-element)",
    uses: [...BASIC, "element"],
    limits: recursiveLimits(4, 3),
    draw(random, list) {
      const twice = random.pick(list);
      const drawn = withRun(random, list, [twice]);
      const answer = random.pick([twice, random.pick(list)]);
      return {
        values: [drawn, answer],
        positive: drawn.indexOf(answer) !== drawn.lastIndexOf(answer),
      };
    },
  },
  last: {
    target: "last(+list,-element)",
    uses: BASIC,
    limits: recursiveLimits(4, 3),
    draw: (random, list) => rightOrWrong(random, [list], lastOf(list), list),
  },
  len: {
    target: "len(+list,-element)",
    uses: [...BASIC, "increment"],
    limits: recursiveLimits(4, 3),
    draw: (random, list) =>
      rightOrWrong(random, [list], list.length, [list.length - 1, list.length + 1]),
  },
  member: {
    target: "member(+list,-element)",
    uses: BASIC,
    limits: recursiveLimits(4, 3),
    draw(random, list) {
      const item = random.pick([random.pick(list), number(random)]);
      return { values: [list, item], positive: list.includes(item) };
    },
  },
  reverse: {
    target: "reverse(+list,-list)",
    uses: ["head", "tail", "empty", "cons", "snoc"],
    limits: recursiveLimits(5, 4),
    draw(random, list) {
      const reversed = [...list].reverse();
      return rightOrWrong(random, [list], reversed, [list, ...nearLists(random, reversed)]);
    },
  },
  sorted: {
    target: "sorted(+list)",
    uses: ["head", "tail", "empty", "even", "odd", "geq"],
    limits: recursiveLimits(4, 5),
    count: 20,
    draw(random, list) {
      const rising = [...list].sort((left, right) => left - right);
      const drawn = random.chance(0.5) ? rising : withOne(random, rising, number(random));
      return {
        values: [drawn],
        positive: drawn.every((item, index) => item >= (drawn[index - 1] ?? 0)),
      };
    },
  },
  sumlist: {
    target: "sumlist(+list,-element)",
    uses: ["head", "tail", "empty", "zero", "one", "sum"],
    limits: recursiveLimits(5, 4),
    draw: (random, list) =>
      rightOrWrong(random, [list], total(list), nearLists(random, list).map(total)),
  },
  threesame: {
    target: "threesame(+list)",
    uses: BASIC,
    limits: recursiveLimits(4, 5),
    count: 15,
    draw(random, list) {
      const same = Array(3).fill(number(random));
      const start = random.chance(0.5) ? same : withOne(random, same, number(random));
      return { values: [[...start, ...list.slice(2)]], positive: new Set(start).size === 1 };
    },
  },
};

/** @param {Puzzle} puzzle @param {{ count?: number, longest?: number }} [size] */
export function listTask(puzzle, { count = puzzle.count ?? 10, longest = 8 } = {}) {
  const { name } = parseSignature(puzzle.target);
  const random = new Random(name);
  const background = puzzle.uses.map(libraryPredicate);
  const signatures = background.map(({ signature }) => signature);
  return {
    "bk.pl": text(background.flatMap(({ clauses }) => clauses)),
    "bias.pl": biasText(puzzle.limits, puzzle.target, signatures),
    ...trainAndTest(count, () => {
      const list = upTo(random.between(2, longest)).map(() => number(random));
      const { values, positive } = puzzle.draw(random, list);
      return { atom: atom(name, ...values), positive };
    }),
  };
}
