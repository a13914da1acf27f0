//! A browser compiles each function of a module roughly when it is first called, and well once it has
//! run for a while, for all workers at once. Learning a few tasks and throwing them away spares the
//! user's first run both waits.

import type { Order, Report } from "../messages";

const range = (count: number): number[] => [...Array(count).keys()];
const lines = (count: number, line: (at: number) => string): string =>
  range(count).map(line).join("\n");

/** Its constraint has clingo generate, and its two rules have clingo combine. */
const first = {
  bk: "p(a,b). p(b,c). q(X,Y):- p(Y,X), X \\== Y.",
  bias: `head_pred(f,2). body_pred(p,2). body_pred(q,2). max_vars(3). max_body(2).
    :- clause_var(C,V), #count{P,W : body_literal(C,P,2,(V,W))} > 1.`,
  examples: "pos(f(a,c)). pos(f(b,a)). neg(f(a,b)).",
};

/** No short program fits any of these, so each keeps its part of the learner busy. */
const overFacts = {
  bk: lines(
    900,
    (at) => `has(s${at % 150},p${at}). c${at % 7}(p${at}). at(p${at},${(at * at) % 11}).`,
  ),
  bias: `head_pred(f,1). type(f,(s,)). body_pred((has;at),2). type(has,(s,p)). type(at,(p,n)).
    colour(c0;c1;c2;c3;c4;c5;c6). body_pred(C,1):- colour(C). type(C,(p,)):- colour(C).`,
  examples: lines(150, (at) => `${(at * at * at) % 13 < 6 ? "pos" : "neg"}(f(s${at})).`),
};
/** Its states share their values, so its rules are tested on many at once. */
const game = {
  bk:
    lines(600, (at) => `cell(${at % 200},n${(at * at) % 7},${at % 3 ? "x" : "o"}).`) +
    lines(7, (at) => ` next(n${at},n${at + 1}). n${at}(n${at}).`),
  bias: `head_pred(f,2). type(f,(s,n)). body_pred(cell,3). type(cell,(s,n,p)). body_pred(next,2).
    type(next,(n,n)). number(n0;n1;n2;n3;n4;n5;n6). body_pred(N,1):- number(N). type(N,(n,)):- number(N).
    :- clause(C), #count{V : var_type(C,V,s)} != 1.`,
  examples: lines(400, (at) => `${(at * at) % 11 < 2 ? "pos" : "neg"}(f(${at % 200},n${at % 7})).`),
};
const recursive = {
  bk: "head([H|_],H). tail([_|T],T). empty([]). next(A,B):- B is A+1. over(A,B):- A > B. zero(0).",
  bias: `head_pred(f,2). body_pred((head;tail;next;over),2). body_pred((empty;zero),1). enable_recursion.
    type((f;head),(l,n)). type(tail,(l,l)). type((next;over),(n,n)). type(empty,(l,)). type(zero,(n,)).
    direction((f;head;tail;next),(in,out)). direction(over,(in,in)). direction((empty;zero),(out,)).`,
  examples: lines(
    8,
    (at) => `${at % 4 ? "pos" : "neg"}(f([${range(at + 3).join()}],${(at * 5) % 7})).`,
  ),
};

const SCENES = [
  { sources: first, seconds: 5 },
  { sources: overFacts, seconds: 0.5 },
  { sources: game, seconds: 0.4 },
  { sources: recursive, seconds: 0.5 },
];

let cancel: (() => void) | undefined;
let isCancelled = false;

/** A real search has begun, and needs the cores. */
export function endRehearsal(): void {
  isCancelled = true;
  cancel?.();
}

/** Uses up a worker for each task. A failure here is left for a real run to report. */
export async function rehearse(boot: () => Worker, afterEach: () => void): Promise<void> {
  for (const scene of SCENES) {
    if (isCancelled) return;
    const worker = boot();
    await new Promise<void>((resume) => {
      cancel = resume;
      worker.onmessage = ({ data }: MessageEvent<Report>) => {
        if (["searched", "done", "died"].includes(data.kind)) resume();
      };
      worker.onerror = (event) => {
        event.preventDefault();
        resume();
      };
      const text = JSON.stringify({ ...scene, settings: {}, watched: true });
      worker.postMessage({ kind: "learn", text } satisfies Order);
    });
    worker.terminate();
    afterEach();
  }
}
