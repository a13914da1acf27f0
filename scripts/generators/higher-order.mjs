// List puzzles with higher-order background. A twin has the examples of its first-order puzzle.

import { PUZZLES, nearLists, rightOrWrong } from "./lists.mjs";
import { limits } from "./task.mjs";

/** @type {Record<string, import("./lists.mjs").Puzzle>} */
export const HIGHER_ORDER_PUZZLES = {
  "dropk-iterate": {
    ...PUZZLES.dropk,
    uses: [...PUZZLES.dropk.uses, "iterate"],
    limits: limits(4, 2, 2),
  },
  "evens-all": { ...PUZZLES.evens, uses: [...PUZZLES.evens.uses, "all"], limits: limits(3, 2, 2) },
  "reverse-fold": {
    ...PUZZLES.reverse,
    uses: [...PUZZLES.reverse.uses, "fold"],
    limits: limits(4, 2, 2),
  },
  "sumlist-reduce": {
    ...PUZZLES.sumlist,
    uses: [...PUZZLES.sumlist.uses, "reduce"],
    limits: limits(4, 2, 2),
  },
  "droplasts-map": {
    target: "droplasts(+lists,-lists)",
    uses: ["head", "tail", "empty", "flip", "map"],
    limits: limits(4, 3, 2),
    draw(random, list) {
      const rows = [list, list.map((item) => 100 - item).slice(random.between(0, list.length - 2))];
      const right = rows.map((row) => row.slice(0, -1));
      return rightOrWrong(random, [rows], right, [
        rows,
        rows.map((row) => row.slice(1)),
        right.slice(1),
      ]);
    },
  },
  "odds-filter": {
    target: "odds(+list,-list)",
    uses: ["head", "tail", "empty", "zero", "even", "odd", "filter"],
    limits: limits(3, 2, 2),
    draw(random, list) {
      const odd = list.filter((item) => item % 2);
      return rightOrWrong(random, [list], odd, [list, ...nearLists(random, odd)]);
    },
  },
};
