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
