//! Downloads and compiles the engines once, and keeps warm workers ready to use them.

import site, { type Asset } from "refute:site";
import type { Modules, Order, Report } from "../messages";
import { rehearse } from "./rehearsal";

interface Engines {
  script: string;
  modules: Modules;
}

/** One for the search and one for its first proofs. */
const SPARE_WORKERS = 2;
/** Booting a spare at once would compete with the worker just taken. */
const REFILL_DELAY_MS = 400;

const spares: Worker[] = [];
let loading: Promise<Engines> | undefined;
let onProgress: (fraction: number) => void = () => undefined;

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

async function downloadAll(): Promise<Engines> {
  const total = Object.values(site.engines).reduce((sum, asset) => sum + asset.bytes, 0);
  let received = 0;
  const arrived: Counter = (bytes) => onProgress(Math.min((received += bytes) / total, 0.99));
  const [source, learner, clingo, scryer] = await Promise.all([
    download(site.engines.script, arrived).then((response) => response.arrayBuffer()),
    download(site.engines.learner, arrived).then(compile),
    download(site.engines.clingo, arrived).then(compile),
    site.engines.scryer && download(site.engines.scryer, arrived).then(compile),
  ]);
  const script = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const loaded = { script, modules: { learner, clingo, scryer } };
  const stock = (): void => refill(loaded);
  void rehearse(() => boot(loaded), stock).then(() => onProgress(1));
  return loaded;
}

/** A failed download is tried again when the engines are next wanted. */
function engines(): Promise<Engines> {
  loading ??= downloadAll().catch((error: unknown) => {
    loading = undefined;
    throw new Error(`the engines could not be downloaded: ${describe(error)}`);
  });
  return loading;
}

export async function loadEngines(progress: (fraction: number) => void): Promise<void> {
  onProgress = progress;
  await engines();
}

function boot({ script, modules }: Engines): Worker {
  const worker = new Worker(script);
  worker.postMessage({ kind: "boot", modules } satisfies Order);
  return worker;
}

function refill(loaded: Engines): void {
  while (spares.length < SPARE_WORKERS) spares.push(boot(loaded));
}

export function describe(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A worker that nothing has used before. Orders wait for the engines, and keep their order. */
export class FreshWorker {
  private readonly worker: Promise<Worker | undefined>;
  private ended = false;

  constructor(private readonly listener: (report: Report) => void) {
    this.worker = engines().then(
      (loaded) => this.take(loaded),
      (error: unknown) => void this.hear({ kind: "died", text: describe(error) }),
    );
  }

  send(order: Order): void {
    void this.worker.then((worker) => worker?.postMessage(order));
  }

  /** Calls back once the engines are here, so that no watchdog counts their download. */
  whenStarted(action: () => void): void {
    void this.worker.then(() => this.ended || action());
  }

  end(): void {
    this.ended = true;
    void this.worker.then((worker) => worker?.terminate());
  }

  private take(loaded: Engines): Worker {
    const worker = spares.shift() ?? boot(loaded);
    setTimeout(() => refill(loaded), REFILL_DELAY_MS);
    worker.onmessage = (event: MessageEvent<Report>) => this.hear(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.hear({ kind: "died", text: event.message || "the worker did not start" });
    };
    return worker;
  }

  private hear(report: Report): void {
    if (this.ended) return;
    if (report.kind === "died" || report.kind === "done") this.end();
    this.listener(report);
  }
}
