//! The binary holds the bundled tasks, which short links name.

fn main() {
    println!("cargo::rerun-if-changed=../../examples");
}
