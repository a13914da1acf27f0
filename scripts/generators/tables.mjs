// Tables as CSV, to be imported.

import { Random, upTo } from "./random.mjs";

const COLOURS = ["red", "green", "blue", "black", "white"];

/** @param {(string | number)[][]} rows */
const csv = (rows) => rows.map((cells) => `${cells.join(",")}\n`).join("");

/** Half its attributes are numbers. Two rules decide the class, and one row in twenty is mislabelled. */
export function wideTable({ rows = 1000, columns = 20 } = {}) {
  const random = new Random("wide table");
  const names = upTo(columns - 1).map((at) => `${at % 2 ? "size" : "colour"} ${at}`);
  const row = () => {
    const cells = names.map((_, at) =>
      at % 2 ? random.pick(COLOURS) : random.between(0, 999) / 10,
    );
    const holds = cells[3] === "red" || (cells[7] === "blue" && Number(cells[4]) >= 40);
    return [...cells, holds === random.chance(0.05) ? "no" : "yes"];
  };
  return csv([[...names, "wanted"], ...upTo(rows).map(row)]);
}

const PRODUCTS = {
  fresh: ["Milk", "Salmon", "Lettuce"],
  dry: ["Rice", "Lentils", "Tea"],
  tinned: ["Beans", "Peaches"],
};

/** A customer complains if some order of fresh food took four days or more. */
export function shop() {
  const random = new Random("shop");
  const products = Object.entries(PRODUCTS).flatMap(([kind, names]) =>
    names.map((name) => ({ name, kind })),
  );
  const orders = upTo(60).flatMap((customer) =>
    upTo(random.between(1, 4)).map(() => ({
      customer,
      product: random.pick(products),
      days: random.between(1, 6),
    })),
  );
  const customers = upTo(60).map((id) => {
    const complains = orders.some(
      (it) => it.customer === id && it.product.kind === "fresh" && it.days >= 4,
    );
    return [
      id,
      random.pick(["north", "south", "west"]),
      random.between(18, 80),
      complains ? "yes" : "no",
    ];
  });
  return {
    "customers.csv": csv([["Customer ID", "Region", "Age", "Complained"], ...customers]),
    "orders.csv": csv([
      ["Order ID", "Customer ID", "Product", "Days to deliver"],
      ...orders.map((it, at) => [at + 1, it.customer, it.product.name, it.days]),
    ]),
    "products.csv": csv([["Product", "Kind"], ...products.map((it) => [it.name, it.kind])]),
  };
}
