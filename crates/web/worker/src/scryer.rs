//! Scryer's own WebAssembly module as an [`Engine`].

use std::sync::atomic::{AtomicU32, Ordering};

use refute_logic::fallback::{EngineError, Fallback};
use refute_scryer::{Engine, Scryer};
use refute_task::Background;
use wasm_bindgen::JsValue;

use crate::host;

struct Instance(u32);

/// It boots on first need.
pub fn scryer_for(background: &Background) -> Scryer {
    static NEXT_ID: AtomicU32 = AtomicU32::new(0);
    Scryer::new(background, Box::new(Instance(NEXT_ID.fetch_add(1, Ordering::Relaxed))))
}

pub fn fallback(background: &Background) -> Box<dyn Fallback> {
    Box::new(scryer_for(background))
}

fn engine_error(thrown: JsValue) -> EngineError {
    EngineError(thrown.as_string().unwrap_or_default())
}

impl Engine for Instance {
    fn start(&mut self, program: &str) -> Result<(), EngineError> {
        host::start_scryer(self.0, program).map_err(engine_error)
    }

    fn ask(&mut self, goal: &str) -> Result<String, EngineError> {
        host::scryer_ask(self.0, goal).map_err(engine_error)
    }
}

impl Drop for Instance {
    fn drop(&mut self) {
        host::drop_scryer(self.0);
    }
}
