//! The run on show, with its search and its helpers, and the work that needs no run.

import { coreIsFree } from "./cores";
import { FreshWorker } from "./engines";
import { download } from "./files";
import { Helper } from "./helper";
import { endRehearsal } from "./rehearsal";

type Listener = (kind: string, text: string) => void;
type Answer = Promise<string | undefined>;

const RUN_PATIENCE_SECONDS = 120;

/** Proofs never wait for an enumeration, for guidance, or for the re-check of a stopped run. */
const runHelpers = {
  proofs: new Helper(),
  map: new Helper(),
  check: new Helper(),
  guide: new Helper(),
};
/** It has read the task in the editors, so it draws the examples too. */
const checker = new Helper();
const reader = new Helper();
const textHelpers = {
  diagnostics: checker,
  gallery: checker,
  console: new Helper(),
  files: reader,
  course: reader,
  goals: reader,
  qr: reader,
  review: new Helper(),
  marking: new Helper(),
};
let run: { job: string; events: string[]; search: FreshWorker } | undefined;
let trial: FreshWorker | undefined;

export function startRun(job: string, listener: Listener): void {
  closeRun();
  endRehearsal();
  const events: string[] = [];
  const check = (): void => search.send({ kind: "check" });
  const search = new FreshWorker(({ kind, text }) => {
    if (kind === "events" || kind === "trace") events.push(text);
    // The helpers must speak of the same bias. Parsing the job could hold the page up.
    if (kind === "bias" && run) run.job = `{"inferred":${JSON.stringify(text)},${job.slice(1)}`;
    if (kind !== "trace") listener(kind, text);
    if (kind === "searched") void coreIsFree(runHelpers.map).then(check);
  });
  search.send({ kind: "learn", text: job });
  run = { job, events, search };
}

export function stopSearch(): void {
  run?.search.end();
}

export function closeRun(): void {
  stopSearch();
  run = undefined;
  for (const helper of Object.values(runHelpers)) helper.close();
}

export async function askAboutRun(
  lane: keyof typeof runHelpers,
  topic: string,
  request: string,
): Answer {
  const asked = run;
  if (lane === "check") await coreIsFree(runHelpers.map);
  if (!run || run !== asked) return undefined;
  // Only the map depends on what the search did.
  const [job, events] = [run.job, lane === "map" ? run.events : []];
  return runHelpers[lane].ask({ topic, job, events, request, seconds: RUN_PATIENCE_SECONDS });
}

export function askAboutText(
  topic: keyof typeof textHelpers,
  job: string,
  request: string,
  seconds: number,
): Answer {
  return textHelpers[topic].ask({ topic, job, events: [], request, seconds });
}

/** `ending` holds the events of a stopped run that its worker did not live to send. */
export function downloadTrace(name: string, ending: string): void {
  download(name, new Blob([...(run?.events ?? []), ending]));
}

/** A search beside the run on show, for comparing strategies. */
export function startTrial(job: string, listener: Listener): void {
  stopTrial();
  trial = new FreshWorker(({ kind, text }) => listener(kind, text));
  trial.send({ kind: "learn", text: job });
}

export function stopTrial(): void {
  trial?.end();
}
