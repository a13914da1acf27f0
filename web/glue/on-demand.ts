//! What the editors fetch on first need, which keeps it out of the first download.

export { diagnosticCount, setDiagnostics } from "@codemirror/lint";
export { addCompletion } from "./completion";
export { explain } from "./declarations";
