//! Completes the bias's declarations. It is fetched when that editor is first used, which keeps the
//! first download small.

import { autocompletion, snippetCompletion, startCompletion } from "@codemirror/autocomplete";
import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { StateEffect } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import { DECLARATIONS, explanation, nameOf, startsStatement } from "./declarations";

const OPTIONS = DECLARATIONS.map(([sample, meaning]) =>
  snippetCompletion(sample.replaceAll("{", "${") + "${}", {
    label: nameOf(sample),
    info: () => explanation(sample, meaning),
  }),
);

function complete(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/\w*/);
  if (!word || !startsStatement(context.state, word.from)) return null;
  const goesOn = /[\w(.]/.test(context.state.sliceDoc(word.to, word.to + 1));
  if (goesOn || (word.text.length < 2 && !context.explicit)) return null;
  return { from: word.from, options: OPTIONS, validFor: /^\w*$/ };
}

const completion = autocompletion({ override: [complete], icons: false });

/** Adding it again changes nothing. */
export function addCompletion(view: EditorView, hasTyped: boolean): void {
  view.dispatch({ effects: StateEffect.appendConfig.of(completion) });
  const { head } = view.state.selection.main;
  const isInWord = /\w\w$/.test(view.state.sliceDoc(Math.max(head - 2, 0), head));
  if (hasTyped && isInWord && view.hasFocus) startCompletion(view);
}
