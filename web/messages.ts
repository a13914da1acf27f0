//! What passes between the page and a worker. The texts are JSON, typed in crates/web/messages.

export interface Modules {
  learner: WebAssembly.Module;
  clingo: WebAssembly.Module;
  /** Missing while it is still being built. */
  scryer: WebAssembly.Module | undefined;
}

export type Order =
  | { kind: "boot"; modules: Modules }
  | { kind: "check" }
  | { kind: "learn" | "open" | "observe" | "ask"; text: string };

/** A step with very many constraints: whole for the trace, then in pieces for the page. */
type LongStepReport = "trace" | "constraints" | "step";

/** `learn` ends with `searched`, and `check` with `done`. */
type SearchReport =
  | "diagnostics"
  | "examples"
  | "inferring"
  | "bias"
  | "events"
  | LongStepReport
  | "interim"
  | "memory"
  | "searched"
  | "done";

export interface Report {
  kind: SearchReport | "answer" | "refusal" | "died";
  text: string;
}
