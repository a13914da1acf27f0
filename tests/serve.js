//! A plain static server, with no special headers: `node tests/serve.js DIR [PORT] [PREFIX]`.

import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

/**
 * @param {string} dir
 * @param {{ prefix?: string, port?: number }} options Port 0 takes any that is free.
 * @returns {Promise<{ url: string, close: () => Promise<void> }>}
 */
export async function serve(dir, { prefix = "/", port = 0 } = {}) {
  const files = sirv(dir, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(prefix)) return void response.writeHead(404).end();
    request.url = request.url.slice(prefix.length - 1);
    files(request, response);
  });
  await new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => resolve(undefined));
  });
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${address.port}${prefix}`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [dir = "dist", port = "8080", prefix] = process.argv.slice(2);
  try {
    const { url } = await serve(dir, { port: Number(port), prefix });
    console.log(`Refute is at ${url}`);
  } catch (error) {
    console.error(`Cannot serve on port ${port}; name another. (${String(error)})`);
    process.exitCode = 1;
  }
}
