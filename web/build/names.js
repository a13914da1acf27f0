//! wasm-bindgen ends the name of each import and export with a hash. There are hundreds, in both the
//! module and its script, and they do not compress, so the page's are replaced by counts.

const HASHED = /^(.*_h?)[0-9a-f]{16}$/;

/**
 * Each name keeps its length, so nothing else in the module moves.
 * @param {Buffer} wasm
 * @param {string} script
 * @returns {{ wasm: Buffer, script: string }}
 */
export function withoutHashes(wasm, script) {
  const module = new WebAssembly.Module(new Uint8Array(wasm));
  const entries = [...WebAssembly.Module.imports(module), ...WebAssembly.Module.exports(module)];
  const renamed = Buffer.from(wasm);
  /** @type {Map<string, number>} */
  const uses = new Map();
  for (const name of new Set(entries.map((entry) => entry.name))) {
    const stem = HASHED.exec(name)?.[1];
    if (!stem) continue;
    const count = uses.get(stem) ?? 0;
    uses.set(stem, count + 1);
    const plain = stem + String(count).padStart(16, "0");
    for (let at = renamed.indexOf(name); at >= 0; at = renamed.indexOf(name, at + 1)) {
      renamed.write(plain, at);
    }
    script = script.replaceAll(name, plain);
  }
  return { wasm: renamed, script };
}
