//! The first message to a worker. All later ones are typed in crates/web/messages.

export interface Engines {
  learner: WebAssembly.Module;
  clingo: WebAssembly.Module;
  /** Missing while it is still being built. */
  scryer: WebAssembly.Module | undefined;
}
