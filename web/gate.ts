//! Loads the page's script, or says why it would not work here. It is inlined in index.html and runs
//! in any browser, so it uses nothing recent.

export {};
/** These two are supplied by web/build/site.js. */
declare const SCRIPT: string;
declare const BROWSERS: string;

/** Both were the last of our needs to arrive in one browser or another. */
function hasRecentStyles(): boolean {
  if (typeof CSS === "undefined") return false;
  return CSS.supports("height", "1dvh") && CSS.supports("overscroll-behavior", "none");
}

function runsWebAssembly(): boolean {
  try {
    const empty = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);
    return Boolean(new WebAssembly.Module(empty));
  } catch {
    return false;
  }
}

function obstacle(): string | undefined {
  if (location.protocol === "file:") {
    return (
      "Refute cannot run from a file: browsers let it load its parts only from a web server. " +
      "Run “python3 -m http.server” in this folder, then open http://localhost:8000/."
    );
  }
  if (!hasRecentStyles())
    return `This browser is too old for Refute. It needs ${BROWSERS}, or newer.`;
  if (!runsWebAssembly()) {
    return (
      "Refute needs WebAssembly, which is turned off in this browser. " +
      "Lockdown Mode, a strict security setting or a school's policy can do that."
    );
  }
  return undefined;
}

function say(text: string): void {
  const status = document.querySelector("#splash p");
  if (status) status.textContent = text;
}

const problem = obstacle();
if (problem) {
  say(problem);
} else {
  const script = document.createElement("script");
  script.type = "module";
  script.src = SCRIPT;
  script.onerror = () => say("Refute could not be downloaded. Try reloading.");
  document.head.appendChild(script);
}
