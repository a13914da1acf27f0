//! Registers the service worker, and tells the page when a new version waits.

/** `offer` gets the action that switches to the new version. */
export async function goOffline(offer: (update: () => void) => void): Promise<void> {
  // Blocked or missing service workers only cost offline use.
  const registration = await Promise.resolve()
    .then(() => navigator.serviceWorker.register("service-worker.js"))
    .catch(() => undefined);
  if (!registration) return;

  const offerWaiting = (): void => {
    if (!registration.waiting || !navigator.serviceWorker.controller) return;
    offer(() => {
      // Another tab may have switched already.
      if (!registration.waiting) return location.reload();
      navigator.serviceWorker.addEventListener("controllerchange", () => location.reload());
      registration.waiting.postMessage("take over");
    });
  };
  const watchInstall = (): void =>
    registration.installing?.addEventListener("statechange", offerWaiting);
  offerWaiting();
  watchInstall();
  registration.addEventListener("updatefound", watchInstall);

  await navigator.serviceWorker.ready;
  document.body.dataset.offline = "ready";
}
