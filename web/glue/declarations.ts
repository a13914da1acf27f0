//! What the bias editor knows of each declaration: it completes them, and explains them on hover.

import { syntaxTree } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { EditorView, Tooltip } from "@codemirror/view";

/** A sample, with the parts to fill in between braces, and what it means. */
export const DECLARATIONS: [string, string][] = [
  ["head_pred({name},{2}).", "The predicate to learn, and how many arguments it has."],
  ["body_pred({name},{2}).", "A predicate that a rule may call, and how many arguments it has."],
  ["type({name},({list},{element})).", "A variable joins only arguments of the same type."],
  ["direction({name},({in},{out})).", "An `in` argument must be bound before the call."],
  ["max_vars({6}).", "The most variables in a clause."],
  ["max_body({6}).", "The most literals in a clause's body."],
  ["max_clauses({2}).", "The most clauses in a program. Combo may unite more."],
  ["enable_recursion.", "A rule may call the predicate that is being learned."],
  ["enable_pi.", "A program may invent helper predicates."],
  ["non_datalog.", "A head variable need not occur in the body."],
  ["functional.", "Given its inputs, a program may give only the example's outputs."],
  ['metarule("{P(A,B) :- Q(A,C), R(C,B)}").', "Every clause must have one of these shapes."],
  ["magic_value({name},{1}).", "This argument, counting from 0, may be a constant."],
  ["magic_value_type({colour}).", "Any argument of this type may be a constant."],
  ["magic_value_all.", "Any argument may be a constant."],
  ["max_magic({2}).", "The most constants in a clause. The default is 2."],
  [
    "numerical_pred({leq},{2}).",
    "A literal whose number is learned: `leq/2`, `geq/2`, `add/3` or `mult/3`.",
  ],
  ["bounds({leq},1,({0},{100})).", "The least and the greatest that its learned number may be."],
  ["max_numeric({2}).", "The most numerical literals in a clause."],
  ["enable_negation.", "A body may negate a predicate of the background, or an invented one."],
  ["enable_nepi.", "A program may invent helper predicates, and negate them."],
  ["neg_bk(({first},{second})).", "These predicates of the background may be negated."],
  ["allow_repeated_variables.", "A variable may occur twice in one literal or in a head."],
  ["enable_accessors.", "Define predicates that take the examples' lists and terms apart."],
  [
    "prefer_specific.",
    "Of the programs that fit, prefer one that proves less. Needs no negatives.",
  ],
  ["class_argument({name},{1}).", "Learn a decision list for this argument, counting from 0."],
  ["error_weights({5},{1}).", "With noise, what a missed positive and a proved negative cost."],
  ["class_weight({yes},{5}).", "In a decision list, a row of this class counts so many times."],
  ["max_depth({3}).", "For Progol and Golem, how many layers a bottom clause has."],
  ["recall({name},{1}).", "For Progol and Golem, how many answers of a call are kept."],
  ["constant_only({name},{1}).", "For Progol, this argument, from 0, is never a variable."],
];

export const nameOf = (sample: string): string => sample.replace(/[(.].*/, "");
const plain = (sample: string): string => sample.replace(/[{}]/g, "");

export function explanation(sample: string, meaning: string): HTMLElement {
  const card = Object.assign(document.createElement("div"), { className: "declaration" });
  const code = (textContent: string): HTMLElement =>
    Object.assign(document.createElement("code"), { textContent });
  const words = document.createElement("p");
  words.append(...meaning.split("`").map((text, at) => (at % 2 ? code(text) : text)));
  card.append(code(plain(sample)), words);
  return card;
}

/** Whether a statement starts here, and not a comment, a string or an argument. */
export function startsStatement(state: EditorState, position: number): boolean {
  const before = state.sliceDoc(state.doc.lineAt(position).from, position);
  const token = syntaxTree(state).resolveInner(position, 1).name;
  return /(^|\.)\s*$/.test(before) && !["comment", "string"].includes(token);
}

export function explain({ state }: EditorView, position: number): Tooltip | null {
  const word = state.wordAt(position);
  if (!word || !startsStatement(state, word.from)) return null;
  const found = DECLARATIONS.find(([it]) => nameOf(it) === state.sliceDoc(word.from, word.to));
  if (!found) return null;
  return { pos: word.from, end: word.to, create: () => ({ dom: explanation(...found) }) };
}
