// A catalogue in which every tag but one belongs to a single item.

import { atom, biasText, examplesText, text } from "./task.mjs";

const TAGS_AN_ITEM = 4;
const EXAMPLES = 40;

/** Which items have the shared tag? */
export function catalogue({ constants = 1000 } = {}) {
  const examples = Array.from({ length: EXAMPLES }, (_, item) => ({
    item: `i${item}`,
    atom: atom("wanted", `i${item}`),
    positive: item % 2 === 0,
  }));
  const own = Array.from({ length: constants }, (_, tag) =>
    atom("tag", `i${Math.floor(tag / TAGS_AN_ITEM)}`, `t${tag}`),
  );
  const shared = examples.filter((it) => it.positive).map((it) => atom("tag", it.item, "shared"));
  return {
    "bk.pl": text([...own, ...shared].map((fact) => `${fact}.`)),
    "bias.pl": biasText([], "wanted(item)", ["tag(item,tag)"], ["magic_value_type(tag)."]),
    "exs.pl": examplesText(examples),
  };
}
