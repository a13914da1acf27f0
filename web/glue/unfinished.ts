//! A site that scripts/play serves while it is still building Scryer.

import site from "refute:site";

/** The build takes minutes, so a few seconds more are not felt. */
const POLL_MS = 5000;

export function awaitsScryer(): boolean {
  return !site.engines.scryer;
}

/** Only a whole site has a service worker. `offer` gets the action that switches to that site. */
export function watchForWholeSite(offer: (update: () => void) => void): void {
  const timer = setInterval(async () => {
    const response = await fetch("service-worker.js", { cache: "no-store" }).catch(() => undefined);
    if (!response?.ok) return;
    clearInterval(timer);
    offer(() => location.reload());
  }, POLL_MS);
}
