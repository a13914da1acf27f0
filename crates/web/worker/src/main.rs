//! The core in a Web Worker. A worker either learns one task, or answers questions about one.

mod answers;
mod clingo;
mod files;
mod homework;
mod host;
mod platform;
mod qr;
mod scryer;
mod search;

use std::cell::RefCell;

use refute_messages::read_event;
use serde::Deserialize;
use wasm_bindgen::prelude::wasm_bindgen;

use answers::Desk;
use search::Unchecked;

thread_local! {
    static UNCHECKED: RefCell<Option<Unchecked>> = const { RefCell::new(None) };
    static DESK: RefCell<Option<Desk>> = const { RefCell::new(None) };
}

fn parse<'a, T: Deserialize<'a>>(json: &'a str) -> T {
    serde_json::from_str(json).expect("the page sends what crates/web/messages describes")
}

#[wasm_bindgen]
pub fn learn(job: &str) {
    UNCHECKED.set(search::run(parse(job)));
}

/// Has Scryer check the answer that [`learn`] found, if any.
#[wasm_bindgen]
pub fn check() {
    if let Some(answer) = UNCHECKED.take() {
        answer.check();
    }
}

#[wasm_bindgen]
pub fn open(job: &str) {
    // The old task goes first, so that two large ones are never held together.
    DESK.take();
    DESK.set(Some(Desk::open(parse(job))));
}

#[wasm_bindgen]
pub fn observe(events: &str) {
    DESK.with_borrow_mut(|desk| {
        if let Some(desk) = desk {
            for line in events.lines() {
                desk.observe(&read_event(line).expect("a search wrote these events"));
            }
        }
    });
}

#[wasm_bindgen]
pub fn ask(request: &str) -> Result<String, String> {
    DESK.with_borrow_mut(|desk| desk.as_mut().ok_or("No task is open.")?.answer(parse(request)))
}

fn main() {
    std::panic::set_hook(Box::new(|panic| host::report("died", &panic.to_string())));
}
