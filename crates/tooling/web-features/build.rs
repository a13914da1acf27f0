//! Cargo ignores build dependencies unless there is a build script.

fn main() {}
