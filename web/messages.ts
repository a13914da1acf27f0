//! What passes between the page and a worker. The texts are JSON, typed in crates/messages.

export type Modules = Record<"learner" | "clingo" | "scryer", WebAssembly.Module>;

export type Order =
  { kind: "boot"; modules: Modules } | { kind: "learn" | "open" | "observe" | "ask"; text: string };

export interface Report {
  kind: "diagnostics" | "examples" | "events" | "memory" | "done" | "answer" | "refusal" | "died";
  text: string;
}
