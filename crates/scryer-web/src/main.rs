//! Scryer alone as a WebAssembly module: text in, text out. The worker makes an instance for each
//! machine, so a trap here costs nothing else.

use std::cell::RefCell;

use refute_scryer::{Engine, Machine};
use wasm_bindgen::prelude::wasm_bindgen;

thread_local! {
    static MACHINE: RefCell<Machine> = RefCell::default();
}

#[wasm_bindgen]
pub fn start(program: &str) -> Result<(), String> {
    MACHINE.with_borrow_mut(|machine| machine.start(program)).map_err(|error| error.0)
}

#[wasm_bindgen]
pub fn ask(goal: &str) -> Result<String, String> {
    MACHINE.with_borrow_mut(|machine| machine.ask(goal)).map_err(|error| error.0)
}

fn main() {}
