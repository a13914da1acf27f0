//! An editor's text as the inside of a JSON string.

import type { Text } from "@codemirror/state";

/** Rust reads no JSON that has half of a surrogate pair in it. */
const HALF_PAIRS = /\p{Surrogate}/gu;

const escapedParts = new WeakMap<Text, string>();

/** A document is a tree, of which an edit replaces one path, so little is escaped twice. */
export function escaped(part: Text): string {
  const json =
    escapedParts.get(part) ??
    part.children?.map(escaped).reduce((before, next) => `${before}\\n${next}`) ??
    JSON.stringify(part.toString().replace(HALF_PAIRS, "\ufffd")).slice(1, -1);
  escapedParts.set(part, json);
  return json;
}
