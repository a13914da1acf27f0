//! A lock file that names the real crate is valid too, and would fail only on other people's machines.

#[test]
fn clingo_is_locked_to_this_crate() {
    let lock = include_str!("../../../Cargo.lock");
    let clingo = lock.split("[[package]]").find(|entry| entry.contains("name = \"clingo-sys\""));
    assert!(clingo.unwrap().contains(concat!("\"cmake ", env!("CARGO_PKG_VERSION"), "\"")));
}
