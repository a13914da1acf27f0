//! Holds back Scryer's re-check on a machine with few cores. The browser compiles Scryer on all of
//! them, which leaves none to draw with.

import { pause } from "./browser";
import type { Helper } from "./helper";

const FEW_CORES = 2;
const LONGEST_WAIT_FOR_MAP_MS = 5000;
const QUIET_MS = 500;

let lastInput = 0;
for (const type of ["click", "keydown", "input"]) {
  addEventListener(type, () => (lastInput = performance.now()), { capture: true });
}

/** Waits for the map, and then for the user to pause. */
export async function coreIsFree(map: Helper): Promise<void> {
  if (navigator.hardwareConcurrency > FEW_CORES) return;
  await Promise.race([map.whenIdle(), pause(LONGEST_WAIT_FOR_MAP_MS)]);
  while (performance.now() - lastInput < QUIET_MS) await pause(QUIET_MS / 5);
}
