//! Reads a workbook in a worker. Its module is large, so it is fetched on first need.

import site from "refute:site";

/** It only ends a worker that hangs. */
const PATIENCE_MS = 120_000;

async function fetched(url: string): Promise<ArrayBuffer> {
  const response = await fetch(url).catch(() => undefined);
  if (response?.ok) return response.arrayBuffer();
  throw "The reader of workbooks could not be downloaded. Try again, or save the table as CSV.";
}

/** The name and the CSV of each table, in turn. It throws a sentence for the user. */
export async function readWorkbook(path: string, bytes: Uint8Array): Promise<string[]> {
  const [script, module] = await Promise.all(site.workbook.map(fetched));
  const worker = new Worker(URL.createObjectURL(new Blob([script ?? ""])));
  return new Promise<string[]>((resolve, reject) => {
    setTimeout(() => reject(`${path} took too long to read. Save it as CSV.`), PATIENCE_MS);
    worker.onmessage = ({ data }: MessageEvent<string | string[]>) =>
      typeof data === "string" ? reject(data) : resolve(data);
    worker.postMessage([module, path, bytes]);
  }).finally(() => worker.terminate());
}
