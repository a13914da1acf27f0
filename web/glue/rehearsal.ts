//! A browser compiles each function of a module when it is first called, for all workers at once.
//! Learning one small task and throwing it away spares the user's first run that wait.

import type { Order, Report } from "../messages";

/** Its constraint has clingo generate, and its two rules have clingo combine. */
const sources = {
  bk: "p(a,b). p(b,c). q(X,Y):- p(Y,X), X \\== Y.",
  bias: `head_pred(f,2). body_pred(p,2). body_pred(q,2). max_vars(3). max_body(2).
    :- clause_var(C,V), #count{P,W : body_literal(C,P,2,(V,W))} > 1.`,
  examples: "pos(f(a,c)). pos(f(b,a)). neg(f(a,b)).",
};

/** Uses the worker up. A failure here is left for a real run to report. */
export async function rehearse(worker: Worker): Promise<void> {
  const job = { sources, settings: {}, seconds: 5, watched: true };
  await new Promise<void>((resume) => {
    worker.onmessage = ({ data }: MessageEvent<Report>) => {
      if (data.kind === "searched" || data.kind === "died") resume();
    };
    worker.onerror = (event) => {
      event.preventDefault();
      resume();
    };
    worker.postMessage({ kind: "learn", text: JSON.stringify(job) } satisfies Order);
  });
  worker.terminate();
}
