//! Fetches the bias editor's completions and explanations when they are first wanted.

import type { Extension } from "@codemirror/state";
import { EditorView, hoverTooltip, type Tooltip } from "@codemirror/view";

/** With no network, the editor does without. */
function fetched(): Promise<typeof import("./on-demand") | undefined> {
  return import("./on-demand").catch(() => undefined);
}

function complete(_: FocusEvent, view: EditorView): void {
  const { doc } = view.state;
  void fetched().then((module) => module?.addCompletion(view, view.state.doc !== doc));
}

async function explain(view: EditorView, position: number): Promise<Tooltip | null> {
  return (await fetched())?.explain(view, position) ?? null;
}

export function biasHelp(): Extension {
  return [EditorView.domEventObservers({ focus: complete }), hoverTooltip(explain)];
}
