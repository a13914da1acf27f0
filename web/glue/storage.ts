//! Local storage, which may be full or blocked.

/** No browser's local storage holds more. */
const STORABLE_LENGTH = 6 << 20;

export function stored(key: string): string | undefined {
  try {
    return localStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Whether storage took it. */
export function store(key: string, text: string): boolean {
  if (text.length > STORABLE_LENGTH) return false;
  try {
    localStorage.setItem(key, text);
    return true;
  } catch {
    return false;
  }
}

let lasting: Promise<boolean> | undefined;

/** Asks the browser, once a visit, never to clear the storage. Whether it agreed. */
export function keepStorage(): Promise<boolean> {
  // Only secure origins have `navigator.storage`.
  lasting ??= Promise.resolve()
    .then(() => navigator.storage.persist())
    .catch(() => false);
  return lasting;
}

/** Safari does, as does every browser on an iPhone or iPad. */
export function clearsUnusedStorage(): boolean {
  return navigator.vendor.startsWith("Apple");
}

export function warnBeforeLeaving(wouldLoseWork: () => boolean): void {
  addEventListener("beforeunload", (event) => {
    if (!wouldLoseWork()) return;
    event.preventDefault();
    // Older browsers look at this instead.
    event.returnValue = true;
  });
}
