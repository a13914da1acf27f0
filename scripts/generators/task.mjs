// Prints the files of a task.

import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** @typedef {Record<string, string>} Task The text of each file, by name. */
/** @typedef {{ atom: string, positive: boolean }} Example */
/** @typedef {string | number | unknown[]} Value */

/** @param {unknown} value @returns {string} */
const term = (value) => (Array.isArray(value) ? `[${value.map(term).join(",")}]` : `${value}`);

/** @param {string} name @param {Value[]} values */
export const atom = (name, ...values) => `${name}(${values.map(term).join(",")})`;

/** Paragraphs, each a list of lines. @param {string[][]} paragraphs */
export function text(...paragraphs) {
  const filled = paragraphs.filter((lines) => lines.length);
  return filled.map((lines) => `${lines.join("\n")}\n`).join("\n");
}

/** Facts on one line. @param {string[]} atoms */
export const facts = (atoms) => atoms.map((fact) => `${fact}.`).join(" ");

/** @param {Example[]} examples */
export function examplesText(examples) {
  /** @param {string} label @param {boolean} sign */
  const lines = (label, sign) =>
    examples
      .filter(({ positive }) => positive === sign)
      .map((example) => `${label}(${example.atom}).`);
  return text(lines("pos", true), lines("neg", false));
}

/**
 * Draws until there are `count` positives and `count` negatives, none of them in `seen`.
 * @template {Example} T
 * @param {number} count
 * @param {() => T} draw
 * @param {Set<string>} [seen]
 */
export function balanced(count, draw, seen = new Set()) {
  /** @type {[T[], T[]]} */
  const [positives, negatives] = [[], []];
  while (positives.length < count || negatives.length < count) {
    const example = draw();
    const side = example.positive ? positives : negatives;
    if (side.length < count && !seen.has(example.atom)) {
      seen.add(example.atom);
      side.push(example);
    }
  }
  return [...positives, ...negatives];
}

/** Training examples, and others held out. @param {number} count @param {() => Example} draw */
export function trainAndTest(count, draw) {
  const seen = new Set();
  const training = balanced(count, draw, seen);
  return { "exs.pl": examplesText(training), "test.pl": examplesText(balanced(20, draw, seen)) };
}

/** @param {string} signature */
export function parseSignature(signature) {
  const name = signature.slice(0, signature.indexOf("("));
  const tuple = signature.slice(name.length);
  const flat = tuple.slice(1, -1).replace(/\(.*?\)/g, "predicate");
  const arity = flat.split(",").length;
  const padded = tuple.replace(/\(([^(),]+)\)/g, "($1,)");
  return {
    name,
    arity,
    higherOrder: tuple.includes("(", 1),
    types: padded.replace(/[+-]/g, ""),
    directions: /[+-]/.test(tuple)
      ? padded.replace(/\+\w+/g, "in").replace(/-\w+/g, "out")
      : undefined,
  };
}

/**
 * A bias from signatures such as `head(+list,-element)`, where the signs give directions. A nested
 * tuple is a predicate argument.
 * @param {string[]} limits
 * @param {string} head
 * @param {string[]} body
 * @param {string[]} [rules]
 */
export function biasText(limits, head, body, rules = []) {
  const all = [head, ...body].map(parseSignature);
  return text(
    limits.map((limit) => `${limit}.`),
    all.map(({ name, arity, higherOrder }, index) =>
      index
        ? `body_pred(${name},${arity}${higherOrder ? ",ho" : ""}).`
        : `head_pred(${name},${arity}).`,
    ),
    all.map(({ name, types }) => `type(${name},${types}).`),
    all.flatMap(({ name, directions }) =>
      directions ? [`direction(${name},${directions}).`] : [],
    ),
    rules,
  );
}

/** @param {number} vars @param {number} body @param {number} [clauses] */
export function limits(vars, body, clauses) {
  return [
    `max_vars(${vars})`,
    `max_body(${body})`,
    ...(clauses ? [`max_clauses(${clauses})`] : []),
  ];
}

/** @param {number} vars @param {number} body */
export const recursiveLimits = (vars, body) => [...limits(vars, body, 2), "enable_recursion"];

/** A constraint for tasks whose rules are each about one train, say. @param {string} type */
export const justOne = (type) => [
  `% A rule is about one ${type}.`,
  `:- clause(C), #count{V : var_type(C,V,${type})} != 1.`,
];

/** @param {string} folder @param {Task} task */
export function writeTask(folder, task) {
  mkdirSync(folder, { recursive: true });
  for (const [file, content] of Object.entries(task)) writeFileSync(join(folder, file), content);
}
