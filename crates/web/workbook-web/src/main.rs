//! The reader of workbooks as a WebAssembly module of its own, which is fetched on first need.

use wasm_bindgen::prelude::wasm_bindgen;

/// The name and the CSV of each table, in turn.
#[wasm_bindgen]
pub fn tables(path: &str, bytes: &[u8]) -> Result<Vec<String>, String> {
    let texts = |(name, csv): (String, Vec<u8>)| [name, String::from_utf8_lossy(&csv).into()];
    Ok(refute_workbook::tables(path, bytes)?.into_iter().flat_map(texts).collect())
}

fn main() {}
