//! Downloads and compiles the engines once, and starts workers on them.

import site, { type Asset } from "refute:site";
import type { Engines } from "../engines";

type Counter = (bytes: number) => void;

/** Counts on a copy, since a browser keeps compiled code only for a response that it fetched. */
async function download(asset: Asset, arrived: Counter): Promise<Response> {
  const response = await fetch(asset.url);
  if (!response.ok) throw new Error(`${asset.url} gave ${response.status}`);
  const counter = new WritableStream<Uint8Array>({ write: (chunk) => arrived(chunk.length) });
  await response.clone().body?.pipeTo(counter);
  return response;
}

async function compile(response: Response): Promise<WebAssembly.Module> {
  // Streaming insists on this type, which not every host sends.
  return response.headers.get("Content-Type") === "application/wasm"
    ? WebAssembly.compileStreaming(response)
    : WebAssembly.compile(await response.arrayBuffer());
}

async function downloadAll(progress: (fraction: number) => void): Promise<() => Worker> {
  const total = Object.values(site.engines).reduce((sum, asset) => sum + asset.bytes, 0);
  let received = 0;
  const arrived: Counter = (bytes) => progress(Math.min((received += bytes) / total, 0.99));
  const [source, learner, clingo, scryer] = await Promise.all([
    download(site.engines.script, arrived).then((response) => response.arrayBuffer()),
    download(site.engines.learner, arrived).then(compile),
    download(site.engines.clingo, arrived).then(compile),
    site.engines.scryer && download(site.engines.scryer, arrived).then(compile),
  ]);
  const script = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  return () => {
    const worker = new Worker(script);
    worker.postMessage({ learner, clingo, scryer } satisfies Engines);
    return worker;
  };
}

let loading: Promise<() => Worker> | undefined;

/** Gives the function that starts a worker. After a failure, the next call downloads them again. */
export function loadEngines(progress: (fraction: number) => void): Promise<() => Worker> {
  loading ??= downloadAll(progress).catch((error: unknown) => {
    loading = undefined;
    throw error;
  });
  return loading;
}
