//! The modules that web/build/site.js supplies to the worker.

declare module "*.lua" {
  const text: string;
  export default text;
}

declare module "refute:learner" {
  export function initSync(options: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };
  export function obey(order: unknown): void;
}

declare module "refute:clingo" {
  export interface Clingo {
    ccall(name: "run", result: "number", types: string[], values: string[]): number;
  }
  export default function create(options: {
    print(line: string): void;
    printErr(line: string): void;
    stdin(): number | null;
    instantiateWasm(imports: WebAssembly.Imports, done: (made: WebAssembly.Instance) => void): void;
  }): Promise<Clingo>;
}

declare module "refute:scryer" {
  export interface Scryer {
    initSync(options: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };
    /** These two throw a string when the engine reports an error. */
    start(program: string): void;
    ask(goal: string): string;
  }
  /** A new copy of wasm-bindgen's glue, whose imports pass through `guard`. */
  export default function create(
    guard: (imports: WebAssembly.Imports) => WebAssembly.Imports,
  ): Scryer;
}

declare module "refute:workbook" {
  export function initSync(options: { module: ArrayBuffer }): unknown;
  /** It throws a string if the file is no workbook. */
  export function tables(path: string, bytes: Uint8Array): string[];
}
