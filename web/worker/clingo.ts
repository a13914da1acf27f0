//! Carries the lines of asp/driver.lua between clingo and the learner.

import create, { type Clingo } from "refute:clingo";
import driver from "../../asp/driver.lua";
import { die, memories } from "./host";

/** Gets a line from Lua and returns what Lua is to read next. */
type Responder = (line: string) => Uint8Array;

class Solver {
  private clingo: Clingo | undefined;
  private respond: Responder | undefined;
  private input: Uint8Array = new Uint8Array();
  private read = 0;
  private complaints: string[] = [];

  constructor(private readonly name: string) {}

  async boot(module: WebAssembly.Module): Promise<void> {
    const { name } = this;
    this.clingo ??= await create({
      print: (line) => this.hear(line),
      printErr: (line) => this.complaints.push(line),
      stdin: () => this.input[this.read++] ?? null,
      instantiateWasm(imports, done) {
        const instance = new WebAssembly.Instance(module, imports);
        for (const exported of Object.values(instance.exports)) {
          if (exported instanceof WebAssembly.Memory) memories.set(name, exported);
        }
        done(instance);
      },
    });
  }

  run(options: string, respond: Responder): string {
    this.respond = respond;
    this.complaints = [];
    const values = [`#script (lua)\n${driver}\n#end.`, `--outf=3 --warn=none ${options} 0`];
    try {
      this.clingo?.ccall("run", "number", ["string", "string"], values);
    } catch (trap) {
      // This build traps after it reports an error in a program that Lua gave it.
      this.clingo = undefined;
      if (this.complaints.length === 0) return `clingo broke down: ${String(trap)}`;
    }
    return this.complaints.join("\n");
  }

  private hear(line: string): void {
    try {
      this.input = this.respond?.(line) ?? new Uint8Array();
      this.read = 0;
    } catch (error) {
      // Emscripten would turn this into a write error that Lua ignores.
      die(error);
    }
  }
}

/** An instance is not re-entrant, and the combine stage solves while the generator waits. */
const solvers = [new Solver("generate"), new Solver("combine")];

/** Boots those that have not started, or have trapped. */
export async function bootClingos(module: WebAssembly.Module): Promise<void> {
  await Promise.all(solvers.map((solver) => solver.boot(module)));
}

/** Returns what clingo wrote to its error stream. */
export function runClingo(instance: number, options: string, respond: Responder): string {
  return solvers[instance]?.run(options, respond) ?? "";
}
