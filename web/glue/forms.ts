//! The caret of a text area.

function area(id: string): HTMLTextAreaElement {
  return document.getElementById(id) as HTMLTextAreaElement;
}

/** Puts two texts around the selection, or around a third. That is left selected, to type over. */
export function wrapSelection(id: string, before: string, otherwise: string, after: string): void {
  const field = area(id);
  const { selectionStart: start, selectionEnd: end, value } = field;
  const inside = value.slice(start, end) || otherwise;
  field.setRangeText(before + inside + after, start, end);
  field.focus();
  field.setSelectionRange(start + before.length, start + before.length + inside.length);
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

export function textBeforeCaret(id: string): string {
  const { value, selectionEnd } = area(id);
  return value.slice(0, selectionEnd);
}
