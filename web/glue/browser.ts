//! Small browser services.

export function copyText(text: string): Promise<void> {
  // The clipboard object exists only on secure origins, which a classroom server may not be.
  if (isSecureContext) return navigator.clipboard.writeText(text);
  const put = (event: ClipboardEvent): void => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", put, { once: true });
  return document.execCommand("copy") ? Promise.resolve() : Promise.reject(new Error("refused"));
}

/** Scrolls no further than it takes to show the element, once it has been laid out. */
export function reveal(selector: string): void {
  requestAnimationFrame(() =>
    document.querySelector(selector)?.scrollIntoView({ block: "nearest" }),
  );
}

/** The same, but only downwards: someone who has scrolled past it is left where they are. */
export function revealBelow(selector: string): void {
  afterPaint(() => {
    const element = document.querySelector(selector);
    if (element && element.getBoundingClientRect().top > innerHeight / 2) {
      element.scrollIntoView({ block: "nearest" });
    }
  });
}

/** Scrolls the element to the top, where the browser holds it even if what is above it grows. */
export function revealAtTop(selector: string): void {
  afterPaint(() => document.querySelector(selector)?.scrollIntoView({ block: "start" }));
}

export function afterPaint(action: () => void): void {
  requestAnimationFrame(() => setTimeout(action));
}

let lasting: Promise<boolean> | undefined;

/** Asks the browser, once a visit, never to clear its storage. Whether it may, after a week. */
export async function storageMayExpire(): Promise<boolean> {
  // Only secure origins have `navigator.storage`.
  lasting ??= Promise.resolve()
    .then(() => navigator.storage.persist())
    .catch(() => false);
  // Safari does, as does every browser on an iPhone or iPad.
  return !(await lasting) && navigator.vendor.startsWith("Apple");
}

export function localTime(epochMilliseconds: number): string {
  const style = { dateStyle: "medium", timeStyle: "short" } as const;
  return new Date(epochMilliseconds).toLocaleString(undefined, style);
}
