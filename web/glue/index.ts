//! All that crates/web/ui imports from JavaScript; crates/web/ui/src/glue.rs declares it.

export * from "./browser";
export * from "./cells";
export * from "./course";
export * from "./editors";
export { loadEngines } from "./engines";
export * from "./figures";
export * from "./files";
export * from "./forms";
export * from "./history";
export * from "./markdown";
export * from "./offline";
export * from "./runs";
export * from "./shelf";
export * from "./storage";
export * from "./texts";
export * from "./unfinished";
