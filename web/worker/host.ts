//! The worker's line to the page, its clock and its memory.

export const memories = new Map<string, WebAssembly.Memory>();

export function post(report: unknown): void {
  postMessage(report);
}

/** `Report::Died`, for when Rust cannot send it. The page then ends the worker. */
export function die(error: unknown): void {
  const text = error instanceof Error ? error.message : String(error);
  // Rust's panics are reported before they trap, which leaves failed allocations.
  post({ Died: text.includes("unreachable") ? "it ran out of memory" : text });
}

export function seconds(): number {
  return performance.now() / 1000;
}

export function memoryBytes(): number {
  return [...memories.values()].reduce((sum, memory) => sum + memory.buffer.byteLength, 0);
}
