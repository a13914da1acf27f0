//! The worker's line to the page, its clock and its memory.

import type { Report } from "../messages";

export const memories = new Map<string, WebAssembly.Memory>();

export function report(kind: Report["kind"], text: string): void {
  postMessage({ kind, text } satisfies Report);
}

/** The page ends a worker that says this. */
export function die(error: unknown): void {
  const text = error instanceof Error ? error.message : String(error);
  // Rust's panics are reported before they trap, which leaves failed allocations.
  report("died", text.includes("unreachable") ? "it ran out of memory" : text);
}

export function seconds(): number {
  return performance.now() / 1000;
}

export function memoryBytes(): number {
  return [...memories.values()].reduce((sum, memory) => sum + memory.buffer.byteLength, 0);
}
