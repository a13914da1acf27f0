// A string transformation, learned from positive examples alone.

import { atom, biasText, examplesText, recursiveLimits, text } from "./task.mjs";

const TRAINING = ["red fox", "grey heron", "common toad", "barn owl", "sea otter"];
const HELD_OUT = ["mountain hare", "pine marten", "mute swan"];

const BACKGROUND = [
  "% s(Input,Output) holds the letters still to read and those written.",
  "skip(s([_|In],Out),s(In,Out)).",
  "copy(s([C|In],Out),s(In,Longer)):- append(Out,[C],Longer).",
  "copy_upper(s([C|In],Out),s(In,Longer)):- upper(C,U), append(Out,[U],Longer).",
  "at_space(s([' '|_],_)).",
  "at_letter(s([C|_],_)):- upper(C,_).",
  "at_end(s([],_)).",
  "",
  "upper(C,U):- char_code(C,N), N >= 97, N =< 122, M is N - 32, char_code(U,M).",
];

/** @param {string} letters */
const characters = (letters) =>
  [...letters].map((letter) => (/[a-z]/.test(letter) ? letter : `'${letter}'`));

/** @param {string} name */
function example(name) {
  const noun = name.slice(name.indexOf(" ") + 1);
  const end = atom("s", characters(noun.slice(1)), characters(noun.charAt(0).toUpperCase()));
  return { atom: atom("initial", atom("s", characters(name), []), end), positive: true };
}

/** Write the first letter of the second word as a capital. */
export function initial() {
  const steps = ["skip", "copy", "copy_upper"].map((step) => `${step}(+state,-state)`);
  const tests = ["at_space", "at_letter", "at_end"].map((test) => `${test}(+state)`);
  return {
    "bk.pl": text(BACKGROUND),
    "bias.pl": biasText([...recursiveLimits(3, 3), "functional"], "initial(+state,-state)", [
      ...steps,
      ...tests,
    ]),
    "exs.pl": examplesText(TRAINING.map(example)),
    "test.pl": examplesText(HELD_OUT.map(example)),
  };
}
