//! Starts the page. Everything that it shows is in crates/ui.

import "@oddbird/popover-polyfill";
import site from "refute:site";
import start from "refute:ui";

start({ module_or_path: site.page }).then(
  () => document.getElementById("splash")?.remove(),
  (error: unknown) => {
    const status = document.querySelector("#splash p");
    if (status) status.textContent = `Refute could not start. Try reloading. (${String(error)})`;
  },
);
