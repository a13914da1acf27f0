//! The gutter that shows what the hypothesis does with each example. Only visible lines cost time.

import { StateEffect, StateField, type Extension } from "@codemirror/state";
import { GutterMarker, gutter, type EditorView } from "@codemirror/view";

/** A verdict for each line, from 1; 0 where there is none. The codes are those of `Verdict`. */
const setVerdicts = StateEffect.define<Uint8Array>();

const verdicts = StateField.define<Uint8Array>({
  create: () => new Uint8Array(),
  update(current, transaction) {
    if (transaction.docChanged) return new Uint8Array();
    for (const effect of transaction.effects) if (effect.is(setVerdicts)) return effect.value;
    return current;
  },
});

export function showVerdicts(view: EditorView, byLine: Uint8Array): void {
  const shown = view.state.field(verdicts);
  if (shown.length === byLine.length && shown.every((code, line) => code === byLine[line])) return;
  view.dispatch({ effects: setVerdicts.of(byLine) });
}

class Verdict extends GutterMarker {
  constructor(
    private readonly style: string,
    private readonly title: string,
  ) {
    super();
  }

  override toDOM(): Node {
    const mark = document.createElement("span");
    mark.className = `verdict ${this.style}`;
    mark.title = this.title;
    return mark;
  }
}

const MARKERS = [
  null,
  new Verdict("right", "right: click for the proof"),
  new Verdict("undecided", "undecided: click for the proof"),
  new Verdict("wrong", "wrong: click for the proof"),
];

export function exampleMarks(pick: (line: number) => void): Extension {
  return [
    verdicts,
    gutter({
      class: "cm-verdicts",
      lineMarker: ({ state }, line) =>
        MARKERS[state.field(verdicts)[state.doc.lineAt(line.from).number] ?? 0] ?? null,
      lineMarkerChange: (update) =>
        update.startState.field(verdicts) !== update.state.field(verdicts),
      domEventHandlers: {
        click({ state }, line) {
          pick(state.doc.lineAt(line.from).number);
          return true;
        },
      },
    }),
  ];
}
