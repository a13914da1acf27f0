//! What the worker imports from web/worker/imports.ts.

use refute_messages::{News, Report, wire};
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

#[wasm_bindgen(raw_module = "refute:host")]
extern "C" {
    fn post(report: JsValue);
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

pub fn report(report: Report) {
    post(wire::write(&report));
}

pub fn tell(news: News) {
    report(Report::Search(news));
}
