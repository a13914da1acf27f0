// Tasks about things made of parts, described by facts: trains, zendo structures and a graph.

import { Random, upTo } from "./random.mjs";
import { atom, balanced, biasText, examplesText, facts, justOne, limits, text } from "./task.mjs";

/** @typedef {import("./task.mjs").Example & { description: string[] }} Described */

/** @param {string[][]} choices @param {string} type */
const properties = (choices, type) => choices.flat().map((name) => `${name}(${type})`);

/** A paragraph for each predicate, with a line for each example. @param {string[]} body @param {Described[]} examples */
function byPredicate(body, examples) {
  const names = body.map((signature) => signature.slice(0, signature.indexOf("(") + 1));
  return names.map((name) =>
    examples
      .map(({ description }) => facts(description.filter((fact) => fact.startsWith(name))))
      .filter(Boolean),
  );
}

/**
 * @param {{ target: string, type: string, about: string[], drawing: string[] }} kind
 * @param {string[]} body
 * @param {Described[]} training
 * @param {Described[]} heldOut
 */
function describedTask({ target, type, about, drawing }, body, training, heldOut) {
  return {
    "bk.pl": text(
      about.map((line) => `% ${line}`),
      ...byPredicate(body, [...training, ...heldOut]),
      drawing.map((line) => `%draw ${line}.`),
    ),
    "bias.pl": biasText(limits(4, 6), `${target}(${type})`, body, justOne(type)),
    "exs.pl": examplesText(training),
    "test.pl": examplesText(heldOut),
  };
}

const TRAIN = {
  target: "eastbound",
  type: "train",
  about: ["A train has cars, and each car has a roof or none, some wheels and a load."],
  drawing: [
    "has_car(T,C) -> beside(C,T), shape(T,engine), width(T,4.5), wheels(T,3)",
    "has_load(C,L) -> inside(L,C)",
    "short(C) -> width(C,3.5)",
    "long(C) -> width(C,6.5)",
    "roof_open(C) -> shape(C,wagon)",
    "roof_closed(C) -> roof(C)",
    "two_wheels(C) -> wheels(C,2)",
    "three_wheels(C) -> wheels(C,3)",
    "circle(L) -> shape(L,circle), colour(L,blue)",
    "triangle(L) -> shape(L,triangle), colour(L,red)",
    "square(L) -> shape(L,box), colour(L,green)",
    "hexagon(L) -> shape(L,hexagon), colour(L,purple)",
  ],
};

const STRUCTURE = {
  target: "zendo",
  type: "structure",
  about: ["A structure has pieces, each with a colour, a size and a way of lying. Some touch."],
  drawing: [
    "piece(S,P) -> beside(P,S), shape(P,triangle)",
    ...["red", "green", "blue"].map((colour) => `${colour}(P) -> colour(P,${colour})`),
    "small(P) -> width(P,1.8), height(P,2.8)",
    "large(P) -> width(P,3.4), height(P,5.4)",
    "upright(P) -> turn(P,0)",
    "flat(P) -> turn(P,90)",
  ],
};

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
    const description = cars.flatMap(({ car, load, traits, shape }) => [
      atom("has_car", train, car),
      atom("has_load", car, load),
      ...traits.map((trait) => atom(trait, car)),
      atom(shape, load),
    ]);
    const positive =
      cars.some(({ traits, shape }) => traits.includes("roof_closed") && shape === "triangle") &&
      cars.some(({ traits }) => traits.includes("long"));
    return { atom: atom("eastbound", train), positive, description };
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
  return describedTask(TRAIN, body, training, heldOut);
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
    const description = [
      ...pieces.flatMap(({ name, traits }) => [
        atom("piece", structure, name),
        ...traits.map((trait) => atom(trait, name)),
      ]),
      ...contacts.map(({ one, other }) => atom("touches", one.name, other.name)),
    ];
    const positive =
      contacts.some(
        ({ one, other }) => one.traits.includes("red") && other.traits.includes("blue"),
      ) || pieces.some(({ traits }) => traits.join() === "green,large,flat");
    return { atom: atom("zendo", structure), positive, description };
  };
  const body = ["piece(structure,piece)", "touches(piece,piece)", ...properties(choices, "piece")];
  return describedTask(STRUCTURE, body, balanced(count, draw), balanced(20, draw));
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
      ["%draw colour(N,C) -> shape(N,circle), colour(N,C)."],
    ),
    "bias.pl": biasText(limits(4, 4), "clash(node)", ["edge(node,node)", "colour(node,colour)"]),
    "exs.pl": examplesText(
      nodes.map((node) => ({ atom: atom("clash", node.name), positive: clashing.includes(node) })),
    ),
  };
}
