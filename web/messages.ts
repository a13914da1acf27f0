//! What passes between the page and a worker. The texts are JSON, typed in crates/messages.

export type Modules = Record<"learner" | "clingo" | "scryer", WebAssembly.Module>;

export type Order =
  | { kind: "boot"; modules: Modules }
  | { kind: "check" }
  | { kind: "learn" | "open" | "observe" | "ask"; text: string };

/** `learn` ends with `searched`, and `check` with `done`. */
type SearchReport =
  "diagnostics" | "examples" | "events" | "interim" | "memory" | "searched" | "done";

export interface Report {
  kind: SearchReport | "answer" | "refusal" | "died";
  text: string;
}
