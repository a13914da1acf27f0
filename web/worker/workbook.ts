//! A worker that turns one workbook into CSV. web/glue/workbooks.ts starts it.

import * as reader from "refute:workbook";
import { seal } from "./seal";

onmessage = ({ data }: MessageEvent<[module: ArrayBuffer, path: string, bytes: Uint8Array]>) => {
  const [module, path, bytes] = data;
  seal();
  try {
    reader.initSync({ module });
    postMessage(reader.tables(path, bytes));
  } catch (error) {
    postMessage(typeof error === "string" ? error : `${path} is damaged, or too large to read.`);
  }
};
