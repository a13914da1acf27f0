// Games: which buttons win, and how rock-paper-scissors is scored.

import { Random, upTo } from "./random.mjs";
import { atom, biasText, examplesText, facts, justOne, limits, text } from "./task.mjs";

/** A player wins by pressing all the `needed` buttons, whatever else they press. */
export function buttons({ needed = 10, total = 200, players = 200 } = {}) {
  const random = new Random("buttons");
  const winning = random.sample(upTo(total), needed);
  const others = upTo(total).filter((button) => !winning.includes(button));
  const games = upTo(2 * players).map((player) => {
    const loser = player - players;
    // One loser for each button misses only that one, so there is a single answer.
    const right =
      loser <= 0
        ? winning
        : loser <= needed
          ? winning.filter((_, index) => index + 1 !== loser)
          : random.sample(winning, random.between(0, needed - 1));
    return {
      player: `p${player}`,
      positive: loser <= 0,
      pressed: [...right, ...random.sample(others, 10)],
    };
  });
  /** @param {number} button */
  const pressers = (button) =>
    games
      .filter(({ pressed }) => pressed.includes(button))
      .map(({ player }) => `b${button}(${player}).`);
  return {
    "bk.pl": text(["% b7(p3) says that player p3 pressed button 7."], ...upTo(total).map(pressers)),
    "bias.pl": text(
      limits(1, needed, 1).map((limit) => `${limit}.`),
      ["head_pred(wins,1).", ...upTo(total).map((button) => `body_pred(b${button},1).`)],
    ),
    "exs.pl": examplesText(
      games.map(({ player, positive }) => ({ atom: atom("wins", player), positive })),
    ),
  };
}

/** The score after a round: one more for the winner, the same for anyone else. */
export function rockPaperScissors() {
  const random = new Random("rock-paper-scissors");
  const beats = ["beats(rock,scissors)", "beats(paper,rock)", "beats(scissors,paper)"];
  const hands = ["rock", "paper", "scissors"];
  const rounds = [1, 2, 3].flatMap(() =>
    hands.flatMap((first) => hands.map((second) => ({ first, second }))),
  );
  const turns = rounds.flatMap(({ first, second }, index) => [
    {
      round: `r${index + 1}`,
      player: "ann",
      own: first,
      other: second,
      score: random.between(0, 3),
    },
    {
      round: `r${index + 1}`,
      player: "bob",
      own: second,
      other: first,
      score: random.between(0, 3),
    },
  ]);
  const examples = turns.flatMap(({ round, player, own, other, score }) => {
    const next = score + Number(beats.includes(atom("beats", own, other)));
    return [0, 1, 2, 3, 4].map((guess) => ({
      atom: atom("next_score", round, player, guess),
      positive: guess === next,
    }));
  });
  const body = [
    "plays(round,player,hand)",
    "faces(round,player,hand)",
    "score(round,player,number)",
    "beats(hand,hand)",
    "plus_one(number,number)",
  ];
  return {
    "bk.pl": text(
      [facts(beats), facts(upTo(4).map((next) => atom("plus_one", next - 1, next)))],
      turns.map(({ round, player, own }) => `${atom("plays", round, player, own)}.`),
      turns.map(({ round, player, other }) => `${atom("faces", round, player, other)}.`),
      turns.map(({ round, player, score }) => `${atom("score", round, player, score)}.`),
    ),
    "bias.pl": biasText(limits(6, 5), "next_score(round,player,number)", body, justOne("round")),
    "exs.pl": examplesText(examples),
  };
}
