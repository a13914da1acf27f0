//! Reads Markdown into a tree for the page to render. It never becomes HTML.

import { Lexer, type MarkedToken, type Token } from "marked";

interface Node {
  kind: string;
  text?: string;
  children?: Node[];
}

/** A lesson may come by link, and some Markdown takes time by the square of its length. */
const LONGEST = 10_000;

function curled(text: string): string {
  const opened = text.replace(/(^|\s)"(?=\w)|(\s)"$/g, "$1$2“");
  return opened.replaceAll('"', "”").replaceAll("'", "’");
}

function node(anyToken: Token): Node {
  const token = anyToken as MarkedToken;
  if (token.type === "list") {
    return { kind: token.ordered ? "numbers" : "bullets", children: token.items.map(node) };
  }
  if ("tokens" in token && token.tokens) {
    const text = token.type === "link" ? token.href : "";
    return { kind: token.type, text, children: token.tokens.map(node) };
  }
  const text = "text" in token ? token.text : " ";
  return { kind: token.type, text: token.type === "text" ? curled(text) : text };
}

/** A link's `text` is its address. */
export function readMarkdown(text: string): Node[] {
  const plain: Node[] = [{ kind: "code", text }];
  try {
    return text.length > LONGEST ? plain : Lexer.lex(text, { gfm: false }).map(node);
  } catch {
    // It is nested more deeply than the stack allows.
    return plain;
  }
}
