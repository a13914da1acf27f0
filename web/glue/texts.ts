//! A task's texts as JSON. They may be megabytes, so they go to storage and to the workers without
//! passing through the page's WebAssembly.

import { editorDocument } from "./editors";
import { escaped } from "./escaped";

/** How Rust writes the `Sources` that are left for this module to fill in. */
const NO_TEXTS = '"sources":{"bk":"","bias":"","examples":""}';

export function withEditorTexts(json: string): string {
  const files = { bk: "bk.pl", bias: "bias.pl", examples: "exs.pl" };
  const hasTest = editorDocument("test.pl").toString().trim() !== "";
  const entries = Object.entries(hasTest ? { ...files, test: "test.pl" } : files);
  const sources = entries.map(([key, file]) => `"${key}":"${escaped(editorDocument(file))}"`);
  const at = json.indexOf(NO_TEXTS);
  if (at < 0) throw new Error("there is no place for the texts");
  return `${json.slice(0, at)}"sources":{${sources.join()}}${json.slice(at + NO_TEXTS.length)}`;
}

/** Saved work with its texts left out. Empty if it is damaged. */
export function withoutTexts(json: string): string {
  try {
    const saved = JSON.parse(json) as { work: object };
    Object.assign(saved.work, JSON.parse(`{${NO_TEXTS}}`));
    return JSON.stringify(saved);
  } catch {
    return "";
  }
}
