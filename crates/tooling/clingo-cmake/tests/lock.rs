//! A lock file that also names the real crate is valid, and would fail only on other people's machines.

#[test]
fn this_is_the_only_cmake_crate() {
    let lock = include_str!("../../../../Cargo.lock");
    let entries = lock.split("[[package]]").filter(|entry| entry.contains("name = \"cmake\""));
    let are_local: Vec<bool> = entries.map(|entry| !entry.contains("source =")).collect();
    assert_eq!(are_local, [true]);
}
