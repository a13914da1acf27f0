//! A worker: boots the engines from modules that the page compiled, then obeys its orders.

import * as learner from "refute:learner";
import type { Modules, Order } from "../messages";
import { bootClingos } from "./clingo";
import { die, memories, report } from "./host";
import { seal } from "./seal";
import { provideScryer } from "./scryer";

let clingo: WebAssembly.Module | undefined;

function boot(modules: Modules): void {
  seal();
  memories.set("learner", learner.initSync({ module: modules.learner }).memory);
  provideScryer(modules.scryer);
  clingo = modules.clingo;
}

function answer(request: string): void {
  try {
    report("answer", learner.ask(request));
  } catch (refusal) {
    if (typeof refusal !== "string") throw refusal;
    report("refusal", refusal);
  }
}

function obey(order: Order): void {
  switch (order.kind) {
    case "boot":
      return boot(order.modules);
    case "learn":
      learner.learn(order.text);
      return report("searched", "");
    case "check":
      learner.check();
      return report("done", "");
    case "open":
      return learner.open(order.text);
    case "observe":
      return learner.observe(order.text);
    case "ask":
      return answer(order.text);
  }
}

let done = Promise.resolve();
onmessage = ({ data }: MessageEvent<Order>) => {
  done = done.then(() => obey(data)).then(() => clingo && bootClingos(clingo));
  // A spare has no listener yet, so a failed boot is told again with each later order.
  done.catch(die);
};
