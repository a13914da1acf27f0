//! The CodeMirror editors, by file name. They own the text; the page asks for it when it needs it.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { EditorState, Text, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { biasHelp } from "./bias-help";
import { afterPaint } from "./browser";
import { exampleMarks, showVerdicts } from "./example-marks";
import { syntax } from "./syntax";
import { textOf } from "./texts";

interface Problem {
  severity: "error" | "warning";
  file: string;
  line: number;
  column: number;
  length: number;
  message: string;
}

interface Editor {
  view: EditorView;
  extensions: Extension;
  /** A text that is open, and about to be shown. */
  opening?: () => Text;
}

/** Opening a longer text is too much for one turn of the event loop. */
const LONG_TEXT = 20_000;

const EMPTY_BIAS = "Leave this empty, and Refute infers a bias.";
/** The first example is sought at every pause in typing, so only this far. */
const LINES_SEARCHED = 2000;

const editors = new Map<string, Editor>();

function editor(file: string): Editor {
  const found = editors.get(file);
  if (!found) throw new Error(`no editor for ${file}`);
  return found;
}

export function createEditor(
  file: string,
  label: string,
  edited: () => void,
  pickLine: (line: number) => void,
): HTMLElement {
  const extensions = [
    lineNumbers(),
    file === "exs.pl" ? exampleMarks(pickLine) : [],
    history(),
    bracketMatching(),
    highlightSpecialChars({ addSpecialChars: /\u00a0/ }),
    syntax(file === "bias.pl"),
    file === "bias.pl" ? [biasHelp(), placeholder(EMPTY_BIAS)] : [],
    // Mod-Enter belongs to the page, where it starts a run.
    keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap]),
    // An example is one long term, which has no good place to break.
    ["bk.pl", "bias.pl"].includes(file) ? EditorView.lineWrapping : [],
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    EditorView.updateListener.of((update) => update.docChanged && edited()),
  ];
  const view = new EditorView({ extensions });
  editors.set(file, { view, extensions });
  return view.dom;
}

function editorDocument(file: string): Text {
  const { opening, view } = editor(file);
  return opening?.() ?? view.state.doc;
}

export function editorText(file: string): string {
  return textOf(editorDocument(file));
}

export function editorIsBlank(file: string): boolean {
  for (const piece of editorDocument(file)) if (/\S/.test(piece)) return false;
  return true;
}

/** Opens a new text, with no undo history. This is not an edit. */
export function openText(file: string, text: string): void {
  const found = editor(file);
  let lines: Text | undefined;
  const doc = (found.opening = () => (lines ??= Text.of(text.split(/\r\n?|\n/))));
  const show = (): void => {
    if (found.opening !== doc) return;
    found.opening = undefined;
    found.view.setState(EditorState.create({ doc: doc(), extensions: found.extensions }));
    found.view.scrollDOM.scrollTop = 0;
  };
  if (text.length < LONG_TEXT) return show();
  const prepareToSave = (): string => textOf(doc());
  for (const turn of [doc, show, prepareToSave]) setTimeout(turn);
}

/** An edit that can be undone. It touches only the part that differs, and scrolls there. */
export function replaceText(file: string, text: string): void {
  const { view } = editor(file);
  const old = view.state.doc.toString();
  const shorter = Math.min(old.length, text.length);
  let [from, kept] = [0, 0];
  while (from < shorter && old[from] === text[from]) from += 1;
  while (kept < shorter - from && old.at(-1 - kept) === text.at(-1 - kept)) kept += 1;
  const changes = { from, to: old.length - kept, insert: text.slice(from, text.length - kept) };
  const anchor = from === 0 ? 0 : text.length - kept;
  view.dispatch({ changes, selection: { anchor }, scrollIntoView: true });
}

export function appendLines(file: string, lines: string): void {
  const { view } = editor(file);
  const { doc } = view.state;
  const insert = (doc.line(doc.lines).length > 0 ? "\n" : "") + lines;
  const selection = { anchor: doc.length + insert.length };
  if (lines)
    view.dispatch({ changes: { from: doc.length, insert }, selection, scrollIntoView: true });
}

/** The predicate of the first example, or nothing. */
export function targetName(): string {
  const doc = editorDocument("exs.pl");
  for (const line of doc.iterLines(1, Math.min(doc.lines, LINES_SEARCHED) + 1)) {
    const found =
      /^\s*(?:pos|neg)\(\s*(?:([\p{Ll}\p{Lo}][\p{L}\p{N}_]{0,80})|'([^']{1,80})')\s*[()]/u.exec(
        line,
      );
    if (found) return found[1] ?? found[2] ?? "";
  }
  return "";
}

/** Columns count characters, where CodeMirror counts UTF-16 units. */
function offset(doc: Text, lineNumber: number, column: number): number {
  const line = doc.line(Math.max(1, Math.min(lineNumber, doc.lines)));
  let units = 0;
  for (let passed = 1; passed < column && units < line.length; passed += 1) {
    units += (line.text.codePointAt(units) ?? 0) > 0xffff ? 2 : 1;
  }
  return line.from + units;
}

let lint: typeof import("./on-demand") | undefined;
let latestProblems: Problem[] = [];

/** What draws the lines is fetched for the first problem. With no network, the list must do. */
export function underline(problems: Problem[]): void {
  latestProblems = problems;
  if (!lint) {
    const draw = (fetched: typeof lint): void => {
      lint = fetched;
      underline(latestProblems);
    };
    if (problems.length > 0) import("./on-demand").then(draw, () => undefined);
    return;
  }
  for (const [file, { view }] of editors) {
    const { doc } = view.state;
    const diagnostics = problems
      .filter((problem) => problem.file === file)
      .map(({ line, column, length, severity, message }) => ({
        from: offset(doc, line, column),
        to: offset(doc, line, column + length),
        severity,
        message,
      }));
    if (diagnostics.length === 0 && lint.diagnosticCount(view.state) === 0) continue;
    view.dispatch(lint.setDiagnostics(view.state, diagnostics));
    // The list of problems takes its room from the editors, and must not hide what is being typed.
    if (view.hasFocus) requestAnimationFrame(() => view.dispatch({ scrollIntoView: true }));
  }
}

export function goToPlace(file: string, line: number, column: number): void {
  const { view } = editor(file);
  const start = offset(view.state.doc, line, column);
  // What is wrong at a line's last character is that something should follow it.
  const rest = view.state.doc.sliceString(start, view.state.doc.lineAt(start).to);
  const anchor = start + (/^\S(?=\s*(%|$))/u.exec(rest)?.[0].length ?? 0);
  // The editor may be unfolding.
  requestAnimationFrame(() => {
    view.dispatch({ selection: { anchor }, scrollIntoView: true });
    view.focus();
  });
}

/** Scrolls to the first line that has the text, and leaves the focus where it is. */
export function showLine(file: string, text: string): void {
  const { view } = editor(file);
  const at = view.state.doc.toString().indexOf(text);
  if (at < 0) return;
  const { top, height } = view.lineBlockAt(at);
  view.scrollDOM.scrollTop = top - (view.scrollDOM.clientHeight - height) / 2;
}

let dueVerdicts: Uint8Array | undefined;

/** Once a frame at most, and after the step is drawn, since a dispatch lays the page out. */
export function markExamples(verdictByLine: Uint8Array): void {
  if (!dueVerdicts) {
    afterPaint(() => {
      if (dueVerdicts) showVerdicts(editor("exs.pl").view, dueVerdicts);
      dueVerdicts = undefined;
    });
  }
  dueVerdicts = verdictByLine.slice();
}
