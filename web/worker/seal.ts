//! Takes the network and storage away from the worker, which runs tasks that came by link.

const DOORS = [
  "BroadcastChannel",
  "EventSource",
  "FontFace",
  "Notification",
  "WebSocket",
  "WebSocketStream",
  "WebTransport",
  "Worker",
  "XMLHttpRequest",
  "caches",
  "fetch",
  "importScripts",
  "indexedDB",
  "navigator",
  "webkitRequestFileSystem",
  "webkitRequestFileSystemSync",
];

export function seal(): void {
  for (let scope: unknown = globalThis; scope; scope = Object.getPrototypeOf(scope)) {
    for (const door of DOORS) Reflect.deleteProperty(scope as object, door);
  }
}
