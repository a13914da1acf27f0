//! Texts that may be too large for local storage, in IndexedDB, which may be full or blocked.

const STORE = "shelf";

/** What has not been stored yet, or was refused. It lasts as long as the tab. */
const unstored = new Map<string, string>();

export function hasUnshelved(): boolean {
  return [...unstored.values()].some(Boolean);
}

function opened(): Promise<IDBDatabase> {
  return new Promise((resolve, reject) => {
    const request = indexedDB.open("refute");
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(new Error("blocked"));
  });
}

async function transact(
  mode: IDBTransactionMode,
  act: (store: IDBObjectStore) => IDBRequest,
): Promise<unknown> {
  const database = await opened();
  return new Promise((resolve, reject) => {
    const transaction = database.transaction(STORE, mode);
    const request = act(transaction.objectStore(STORE));
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(new Error("refused"));
  }).finally(() => database.close());
}

/** An empty text removes the key. Whether the browser took it. */
export async function shelve(key: string, text: string): Promise<boolean> {
  unstored.set(key, text);
  try {
    await transact("readwrite", (store) => (text ? store.put(text, key) : store.delete(key)));
  } catch {
    return false;
  }
  if (unstored.get(key) === text) unstored.delete(key);
  return true;
}

export async function unshelve(key: string): Promise<unknown> {
  return unstored.get(key) ?? transact("readonly", (store) => store.get(key)).catch(() => "");
}
