//! What the worker imports from web/worker/imports.ts.

use serde::Serialize;
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

#[wasm_bindgen(raw_module = "refute:host")]
extern "C" {
    pub fn report(kind: &str, text: &str);
    pub fn seconds() -> f64;
    #[wasm_bindgen(js_name = memoryBytes)]
    pub fn memory_bytes() -> f64;

    #[wasm_bindgen(js_name = runClingo)]
    pub fn run_clingo(
        instance: u32,
        options: &str,
        respond: &mut dyn FnMut(String) -> Vec<u8>,
    ) -> String;

    #[wasm_bindgen(js_name = startScryer, catch)]
    pub fn start_scryer(id: u32, program: &str) -> Result<(), JsValue>;
    #[wasm_bindgen(js_name = scryerAsk, catch)]
    pub fn scryer_ask(id: u32, goal: &str) -> Result<String, JsValue>;
    #[wasm_bindgen(js_name = dropScryer)]
    pub fn drop_scryer(id: u32);
}

pub fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("plain data serialises")
}
