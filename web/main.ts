//! Starts the page. Everything that it shows is in crates/web/ui.

import site from "refute:site";
import start from "refute:ui";

const hasPopovers = "popover" in HTMLElement.prototype;
const polyfill = hasPopovers ? undefined : import("@oddbird/popover-polyfill");

Promise.all([polyfill, start({ module_or_path: site.page })]).then(
  () => document.getElementById("splash")?.remove(),
  (error: unknown) => {
    const status = document.querySelector("#splash p");
    if (status) status.textContent = `Refute could not start. Try reloading. (${String(error)})`;
  },
);
