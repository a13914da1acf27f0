//! All that crates/web/worker imports from JavaScript; crates/web/worker/src/host.rs declares it.

export { runClingo } from "./clingo";
export { memoryBytes, post, seconds } from "./host";
export { dropScryer, scryerAsk, startScryer } from "./scryer";
