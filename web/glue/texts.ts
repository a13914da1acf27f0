//! A task's texts may be megabytes, so they go to storage and to the workers as JavaScript's own
//! strings, without passing through the page's WebAssembly.

import type { Text } from "@codemirror/state";

/** Rust reads no JSON that has half of a surrogate pair in it. */
const HALF_PAIRS = /\p{Surrogate}/gu;

const known = new WeakMap<Text, string>();

/** A document is a tree, of which an edit replaces one path, so little is read twice. */
export function textOf(doc: Text): string {
  // Unlike `join`, adding strings does not copy them.
  const text =
    known.get(doc) ??
    doc.children?.map(textOf).reduce((before, next) => `${before}\n${next}`) ??
    doc.toString().replace(HALF_PAIRS, "\ufffd");
  known.set(doc, text);
  return text;
}

interface Saved {
  work: { sources?: unknown; start?: unknown };
}

/** Saved work with these texts in it. */
export function withTexts(json: string, sources: unknown): string {
  const saved = JSON.parse(json) as Saved;
  saved.work.sources = sources;
  return JSON.stringify(saved);
}

/** Saved work with its texts left out. Empty if it is damaged. */
export function withoutTexts(json: string): string {
  try {
    const saved = JSON.parse(json) as Saved;
    delete saved.work.sources;
    delete saved.work.start;
    return JSON.stringify(saved);
  } catch {
    return "";
  }
}
