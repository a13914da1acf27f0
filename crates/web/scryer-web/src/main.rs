//! Scryer alone as a WebAssembly module: text in, text out. The worker makes an instance for each
//! machine, so a trap here costs nothing else.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::RefCell;

use refute_scryer::{Engine, Machine};
use wasm_bindgen::prelude::wasm_bindgen;

/// While it boots, Scryer frees a null pointer of size 0, on which wasm's allocator traps.
struct Forgiving;

// SAFETY: every call goes to `System` unchanged, but for frees of nothing.
unsafe impl GlobalAlloc for Forgiving {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        if layout.size() > 0 {
            unsafe { System.dealloc(pointer, layout) }
        }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe { System.realloc(pointer, layout, size) }
    }
}

#[global_allocator]
static ALLOCATOR: Forgiving = Forgiving;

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
