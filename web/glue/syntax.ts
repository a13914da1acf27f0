//! Highlighting for Prolog and ASP, whose tokens are alike enough to share it.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

interface State {
  commentEnd: RegExp | undefined;
}

const TOKENS: [RegExp, string | null][] = [
  [/^%.*/, "comment"],
  [/^0'(\\.|''|.)/, "number"],
  [/^\d+(\.\d+)?([eE][+-]?\d+)?/, "number"],
  [/^("([^"\\]|\\.)*"?|'([^'\\]|\\.)*'?)/, "string"],
  [/^[\p{Lu}_][\p{L}\p{N}_]*/u, "variableName"],
  [/^(:-|-->|\\\+|->|#[a-z]+|not\b|is\b|!)/, "keyword"],
  [/^\p{L}[\p{L}\p{N}_]*/u, null],
];

function token(stream: StringStream, state: State, asp: boolean): string | null {
  if (!state.commentEnd && stream.match(asp ? "%*" : "/*")) {
    state.commentEnd = asp ? /^.*?\*%/ : /^.*?\*\//;
  }
  if (state.commentEnd) {
    if (stream.match(state.commentEnd)) state.commentEnd = undefined;
    else stream.skipToEnd();
    return "comment";
  }
  for (const [pattern, style] of TOKENS) if (stream.match(pattern)) return style;
  stream.next();
  return null;
}

const style = HighlightStyle.define([
  { tag: tags.comment, class: "comment" },
  { tag: [tags.number, tags.string], class: "constant" },
  { tag: tags.variableName, class: "variable" },
  { tag: tags.keyword, class: "keyword" },
]);

export function syntax(asp: boolean): Extension {
  const language = StreamLanguage.define<State>({
    startState: () => ({ commentEnd: undefined }),
    token: (stream, state) => token(stream, state, asp),
    languageData: { commentTokens: { line: "%" } },
  });
  return [language, syntaxHighlighting(style)];
}
