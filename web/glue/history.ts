//! The browser's history. An entry's place is in session storage under the entry's id, as browsers
//! limit how often a page may write to the history itself.

const PREFIX = "refute:place:";

/** That of the task on show. After Back, the history is ahead of it until the next task opens. */
let entry: string | undefined;

export function setAddress(fragment: string, isNewEntry: boolean): void {
  const own: unknown = history.state;
  entry = typeof own === "string" && !isNewEntry ? own : `${Date.now()}-${Math.random()}`;
  try {
    history[isNewEntry ? "pushState" : "replaceState"](entry, "", `#${fragment}`);
  } catch {
    // The address was too long, or changed too often. The task is open all the same.
  }
}

export function keepPlace(place: string): void {
  try {
    if (entry) sessionStorage.setItem(PREFIX + entry, place);
  } catch {
    // With storage blocked, a reload starts the run over.
  }
}

export function keptPlace(): string | undefined {
  try {
    return sessionStorage.getItem(PREFIX + entry) ?? undefined;
  } catch {
    return undefined;
  }
}
