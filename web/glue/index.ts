//! All that crates/web/ui imports from JavaScript; crates/web/ui/src/glue.rs declares it.

export * from "./browser";
export * from "./cells";
export * from "./course";
export * from "./editors";
export * from "./engines";
export * from "./figures";
export * from "./files";
export * from "./forms";
export * from "./markdown";
export * from "./offline";
export * from "./shelf";
export * from "./texts";
export * from "./unfinished";
export * from "./workbooks";
