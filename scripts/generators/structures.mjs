// Tasks about things made of parts, described by facts: trains, zendo structures and a graph.

import { Random, upTo } from "./random.mjs";
import {
  atom,
  balanced,
  biasText,
  discontiguous,
  examplesText,
  facts,
  justOne,
  limits,
  text,
} from "./task.mjs";

/** @typedef {import("./task.mjs").Example & { lines: string[] }} Described */

/** @param {string[][]} choices @param {string} type */
const properties = (choices, type) => choices.flat().map((name) => `${name}(${type})`);

/**
 * @param {string} target
 * @param {string} type
 * @param {string[]} body
 * @param {Described[]} training
 * @param {Described[]} heldOut
 */
function describedTask(target, type, body, training, heldOut) {
  return {
    "bk.pl": text(discontiguous(body), ...[...training, ...heldOut].map(({ lines }) => lines)),
    "bias.pl": biasText(limits(4, 6), `${target}(${type})`, body, justOne(type)),
    "exs.pl": examplesText(training),
    "test.pl": examplesText(heldOut),
  };
}

/** A train goes east if it has a closed car with a triangle in it, and a long car. */
export function trains({ count = 50, mislabelled = 0 } = {}) {
  const random = new Random("trains");
  const carChoices = [
    ["short", "short", "long"],
    ["open", "closed"].map((roof) => `roof_${roof}`),
    ["two_wheels", "three_wheels"],
  ];
  const shapes = ["circle", "triangle", "square", "hexagon"];
  let made = 0;
  const draw = () => {
    const train = `t${++made}`;
    const cars = upTo(random.between(2, 4)).map((place) => ({
      car: `${train}_c${place}`,
      load: `${train}_l${place}`,
      traits: carChoices.map((choice) => random.pick(choice)),
      shape: random.pick(shapes),
    }));
    const lines = cars.flatMap(({ car, load, traits, shape }) => [
      facts([atom("has_car", train, car), atom("has_load", car, load)]),
      `  ${facts([...traits.map((trait) => atom(trait, car)), atom(shape, load)])}`,
    ]);
    const positive =
      cars.some(({ traits, shape }) => traits.includes("roof_closed") && shape === "triangle") &&
      cars.some(({ traits }) => traits.includes("long"));
    return { atom: atom("eastbound", train), positive, lines };
  };
  const [training, heldOut] = [balanced(count, draw), balanced(20, draw)];
  for (const example of random.sample(training, Math.round(mislabelled * training.length))) {
    example.positive = !example.positive;
  }
  const parts = ["has_car(train,car)", "has_load(car,load)"];
  const body = [
    ...parts,
    ...new Set(properties(carChoices, "car")),
    ...properties([shapes], "load"),
  ];
  return describedTask("eastbound", "train", body, training, heldOut);
}

/** A structure follows the rule if a red piece touches a blue one, or a green piece is large and flat. */
export function zendo({ count = 50 } = {}) {
  const random = new Random("zendo");
  const choices = [
    ["red", "green", "blue"],
    ["small", "large"],
    ["upright", "flat"],
  ];
  let made = 0;
  const draw = () => {
    const structure = `s${++made}`;
    const pieces = upTo(random.between(2, 5)).map((place) => ({
      name: `${structure}_p${place}`,
      traits: choices.map((choice) => random.pick(choice)),
    }));
    const contacts = pieces
      .flatMap((one, index) => pieces.slice(index + 1).map((other) => ({ one, other })))
      .filter(() => random.chance(0.3))
      .flatMap(({ one, other }) => [
        { one, other },
        { one: other, other: one },
      ]);
    const lines = [
      ...pieces.map(({ name, traits }) =>
        facts([atom("piece", structure, name), ...traits.map((trait) => atom(trait, name))]),
      ),
      ...contacts.map(({ one, other }) => `${atom("touches", one.name, other.name)}.`),
    ];
    const positive =
      contacts.some(
        ({ one, other }) => one.traits.includes("red") && other.traits.includes("blue"),
      ) || pieces.some(({ traits }) => traits.join() === "green,large,flat");
    return { atom: atom("zendo", structure), positive, lines };
  };
  const body = ["piece(structure,piece)", "touches(piece,piece)", ...properties(choices, "piece")];
  return describedTask("zendo", "structure", body, balanced(count, draw), balanced(20, draw));
}

/** A node clashes if an edge, in either direction, joins it to a node of its own colour. */
export function colouring({ count = 60 } = {}) {
  const random = new Random("colouring");
  const nodes = upTo(count).map((index) => ({
    name: `n${index}`,
    colour: random.pick(["red", "green", "blue"]),
  }));
  const edges = nodes.map((from) => ({
    from,
    to: random.pick(nodes.filter((node) => node !== from)),
  }));
  const clashing = edges
    .filter(({ from, to }) => from.colour === to.colour)
    .flatMap(({ from, to }) => [from, to]);
  return {
    "bk.pl": text(
      edges.map(({ from, to }) => `${atom("edge", from.name, to.name)}.`),
      nodes.map(({ name, colour }) => `${atom("colour", name, colour)}.`),
    ),
    "bias.pl": biasText(limits(4, 4), "clash(node)", ["edge(node,node)", "colour(node,colour)"]),
    "exs.pl": examplesText(
      nodes.map((node) => ({ atom: atom("clash", node.name), positive: clashing.includes(node) })),
    ),
  };
}
