// Robots on a grid, where a state is `at(X,Y)`.

import { Random } from "./random.mjs";
import {
  atom,
  biasText,
  examplesText,
  limits,
  recursiveLimits,
  text,
  trainAndTest,
} from "./task.mjs";

const MOVES = ["right", "left", "up", "down"].map((move) => `${move}(+place,-place)`);

/** @param {number} width @param {number} height */
const moveClauses = (width, height) => [
  `right(at(X,Y),at(Next,Y)):- X < ${width}, Next is X + 1.`,
  "left(at(X,Y),at(Next,Y)):- X > 1, Next is X - 1.",
  `up(at(X,Y),at(X,Next)):- Y < ${height}, Next is Y + 1.`,
  "down(at(X,Y),at(X,Next)):- Y > 1, Next is Y - 1.",
];

/** @param {number} width @param {number} height */
const drawing = (width, height) => [`%draw at(X,Y) -> cell(X,Y,${width},${height}).`];

/** Go straight up to the top row. */
export function robot({ grid = 10 } = {}) {
  const random = new Random("robot");
  const walls = [
    `at_top(at(_,${grid})).`,
    "at_bottom(at(_,1)).",
    "at_left(at(1,_)).",
    `at_right(at(${grid},_)).`,
  ];
  const tests = ["top", "bottom", "left", "right"].map((wall) => `at_${wall}(+place)`);
  return {
    "bk.pl": text(
      [`% A grid of ${grid} by ${grid}.`, ...moveClauses(grid, grid)],
      walls,
      drawing(grid, grid),
    ),
    "bias.pl": biasText(recursiveLimits(3, 3), "climb(+place,-place)", [...MOVES, ...tests]),
    ...trainAndTest(20, () => {
      const [x, y] = [random.between(1, grid), random.between(1, grid - 1)];
      const endX = random.chance(0.6) ? x : random.between(1, grid);
      const endY = random.chance(0.6) ? grid : random.pick([y + 1, random.between(y + 1, grid)]);
      return {
        atom: atom("climb", atom("at", x, y), atom("at", endX, endY)),
        positive: endX === x && endY === grid,
      };
    }),
  };
}

/** Reach the far end of a corridor, which the robot does not know to be one. */
export function corridor({ moves = 13 } = {}) {
  const chain = [
    "% A rule is a chain of moves. Variable 0 is the start and 1 the",
    "% end; the places between them are 2, 3, 4 and so on.",
    "link(0,2).",
    "link(X,X+1):- vars(2,(X,X+1)), X > 1.",
    "link(X,1):- vars(2,(X,1)).",
    "bad_body(P,(X,Y)):- body_pred(P,2), vars(2,(X,Y)), not link(X,Y).",
    ":- clause_var(C,X), #count{P,Y : body_literal(C,P,2,(X,Y))} > 1.",
  ];
  return {
    "bk.pl": text(
      [`% A grid of ${moves + 1} by 1.`, ...moveClauses(moves + 1, 1)],
      drawing(moves + 1, 1),
    ),
    "bias.pl": biasText(limits(moves + 1, moves, 1), "route(+place,-place)", MOVES, chain),
    "exs.pl": examplesText([{ atom: `route(at(1,1),at(${moves + 1},1))`, positive: true }]),
  };
}
