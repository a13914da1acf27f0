//! A task's texts as JSON. They may be megabytes, so they go to storage and to the workers without
//! passing through the page's WebAssembly.

import { editorDocument } from "./editors";
import { escaped } from "./escaped";

/** In place of its text, each member of a `sources` object in the JSON names its editor. Those of a `start` are texts. */
export function withEditorTexts(json: string): string {
  return filledIn(JSON.parse(json), false);
}

function filledIn(value: unknown, namesEditors: boolean): string {
  if (namesEditors && typeof value === "string") return `"${escaped(editorDocument(value))}"`;
  if (typeof value !== "object" || !value || Array.isArray(value)) return JSON.stringify(value);
  // Unlike `join`, adding strings does not copy them.
  let members = "";
  for (const [key, member] of Object.entries(value)) {
    const text =
      key === "start"
        ? JSON.stringify(member)
        : filledIn(member, namesEditors || key === "sources");
    members += `${members && ","}${JSON.stringify(key)}:${text}`;
  }
  return `{${members}}`;
}

/** Saved work with its texts left out. Empty if it is damaged. */
export function withoutTexts(json: string): string {
  try {
    const saved = JSON.parse(json) as { work: { sources?: unknown; start?: unknown } };
    delete saved.work.sources;
    delete saved.work.start;
    return JSON.stringify(saved);
  } catch {
    return "";
  }
}
