//! The caret of a text area, and the keyboard's focus.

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

/**
 * A control that was clicked or chosen from would go on taking the keys that move through a run.
 * One that was reached by keyboard keeps the focus.
 */
export function releasePointerFocus(selector: string): void {
  let isByKeyboard = false;
  addEventListener("keydown", () => (isByKeyboard = true), { capture: true });
  addEventListener("pointerdown", () => (isByKeyboard = false), { capture: true });
  const release = ({ target, type }: Event): void => {
    const control = target instanceof Element ? target.closest<HTMLElement>(selector) : null;
    const isOpening = type === "click" && control instanceof HTMLSelectElement;
    if (!isByKeyboard && !isOpening) control?.blur();
  };
  for (const type of ["click", "change"]) addEventListener(type, release, { capture: true });
}
