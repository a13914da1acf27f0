//! Instances of Scryer, made on first need. One that traps is dropped, and the caller starts another.

import create, { type Scryer } from "refute:scryer";
import { memories } from "./host";

/** wasm-bindgen's names for the ways in which Rust can turn text into JavaScript. */
const EVALUATORS = /^__wbg_(eval|new_?no_?args|new_?with_?args)/;

const instances = new Map<number, Scryer>();
let module: WebAssembly.Module | undefined;

export function provideScryer(compiled: WebAssembly.Module | undefined): void {
  module = compiled;
}

/** Scryer's `js_eval/2` ends at these imports, however a task may have reached it. */
function withoutEvaluators(imports: WebAssembly.Imports): WebAssembly.Imports {
  for (const functions of Object.values(imports)) {
    for (const name of Object.keys(functions).filter((name) => EVALUATORS.test(name))) {
      functions[name] = () => {
        throw new Error("a task may not run JavaScript");
      };
    }
  }
  return imports;
}

export function dropScryer(id: number): void {
  instances.delete(id);
  memories.delete(`scryer ${id}`);
}

/** Whatever goes wrong is thrown on as a string. */
function guarded<T>(id: number, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (typeof error === "string") throw error;
    dropScryer(id);
    throw `Scryer broke down (${String(error)})`;
  }
}

export function startScryer(id: number, program: string): void {
  guarded(id, () => {
    if (!module) throw "Scryer is still being built.";
    const scryer = create(withoutEvaluators);
    memories.set(`scryer ${id}`, scryer.initSync({ module }).memory);
    instances.set(id, scryer);
    scryer.start(program);
  });
}

export function scryerAsk(id: number, goal: string): string {
  const scryer = instances.get(id);
  if (!scryer) throw "Scryer is not running";
  return guarded(id, () => scryer.ask(goal));
}
