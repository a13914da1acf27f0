//! Files in and out: the bundled examples, the picker, drops and downloads.

import site from "refute:site";

export function catalogue(): string {
  return JSON.stringify({ examples: site.examples, glossary: site.glossary });
}

export async function fetchText(url: string): Promise<string> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.text();
}

export function fileStem(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["task"];
  return words.slice(0, 8).join("-");
}

export function download(name: string, content: Blob | Uint8Array<ArrayBuffer>): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

type Found = [path: string, file: File];

async function filesUnder(entry: FileSystemEntry): Promise<Found[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((...done) => (entry as FileSystemFileEntry).file(...done));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Found[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((...done) => reader.readEntries(...done));
    if (entries.length === 0) return found;
    found.push(...(await Promise.all(entries.map(filesUnder))).flat());
  }
}

function listed(files: FileList | null): Found[] {
  return [...(files ?? [])].map((file) => [file.webkitRelativePath || file.name, file]);
}

async function dropped(transfer: DataTransfer): Promise<Found[]> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.length === 0) return listed(transfer.files);
  return (await Promise.all(entries.map(filesUnder))).flat();
}

/** Hands over the wanted files of every pick and drop, anywhere on the page. One that is too large comes without its content. */
export function watchImports(
  maxBytes: number,
  choose: (paths: string[]) => string[],
  receive: (paths: string[], contents: (Uint8Array | undefined)[]) => void,
  refuse: (reason: string) => void,
): void {
  async function read(finding: Found[] | Promise<Found[]>): Promise<void> {
    try {
      const found = await finding;
      const wanted = new Set(choose(found.map(([path]) => path)));
      const files = found.filter(([path]) => wanted.has(path));
      const content = async ([, file]: Found): Promise<Uint8Array | undefined> =>
        file.size > maxBytes ? undefined : new Uint8Array(await file.arrayBuffer());
      receive(
        files.map(([path]) => path),
        await Promise.all(files.map(content)),
      );
    } catch (error) {
      refuse(`The files could not be read (${String(error)}).`);
    }
  }

  document.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement) || !target.files?.length) return;
    void read(listed(target.files)).then(() => (target.value = ""));
  });

  // Cells copied from a spreadsheet have tabs between them.
  document.addEventListener("paste", ({ target, clipboardData }) => {
    const text = clipboardData?.getData("text/plain") ?? "";
    const isTyped = target instanceof Element && target.closest("input, textarea, .cm-editor");
    const isMarking = document.querySelector("dialog[open] .marking") && /#|%23/.test(text);
    const name = isMarking ? "pasted.txt" : /\t.*\r?\n./.test(text) && "table.tsv";
    if (!isTyped && name) void read([[name, new File([text], "")]]);
  });

  // Caught on the way down, or an editor would paste the file where it was dropped.
  const onDrag = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle("dropping", event.type === "dragover");
    if (event.type === "drop") void read(dropped(event.dataTransfer));
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) {
    addEventListener(type, onDrag, { capture: true });
  }
}
