//! A worker: boots the engines that the page compiled, then hands each order to crates/web/worker.

import * as learner from "refute:learner";
import type { Engines } from "../engines";
import { bootClingos } from "./clingo";
import { die, memories } from "./host";
import { seal } from "./seal";
import { provideScryer } from "./scryer";

let clingo: WebAssembly.Module | undefined;

function boot(engines: Engines): void {
  seal();
  memories.set("learner", learner.initSync({ module: engines.learner }).memory);
  provideScryer(engines.scryer);
  clingo = engines.clingo;
}

let done = Promise.resolve();
onmessage = ({ data }: MessageEvent<unknown>) => {
  done = done
    .then(() => (clingo ? learner.obey(data) : boot(data as Engines)))
    .then(() => clingo && bootClingos(clingo));
  // A spare has no listener yet, so a failed boot is told again with each later order.
  done.catch(die);
};
