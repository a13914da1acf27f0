//! What the page imports from web/glue.

use js_sys::{Function, JSON, JsString, Promise};
use serde::Serialize;
use wasm_bindgen::closure::WasmClosure;
use wasm_bindgen::prelude::*;
use web_sys::{DataTransfer, FileList, HtmlCanvasElement, HtmlElement};

#[wasm_bindgen(raw_module = "refute:glue")]
extern "C" {
    #[wasm_bindgen(js_name = loadEngines, catch)]
    pub async fn load_engines(progress: JsValue) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = goOffline)]
    pub fn go_offline(offer_update: JsValue);
    #[wasm_bindgen(js_name = awaitsScryer)]
    pub fn awaits_scryer() -> bool;
    #[wasm_bindgen(js_name = watchForWholeSite)]
    pub fn watch_for_whole_site(offer_update: JsValue);

    #[wasm_bindgen(js_name = createEditor)]
    pub fn create_editor(file: &str, label: &str, edited: JsValue, pick: JsValue) -> HtmlElement;
    #[wasm_bindgen(js_name = editorText)]
    pub fn editor_text(file: &str) -> JsString;
    #[wasm_bindgen(js_name = editorIsBlank)]
    pub fn editor_is_blank(file: &str) -> bool;
    #[wasm_bindgen(js_name = withTexts)]
    pub fn with_texts(json: &str, sources: JsValue) -> JsString;
    #[wasm_bindgen(js_name = withoutTexts)]
    pub fn without_texts(json: &JsString) -> String;
    #[wasm_bindgen(js_name = openText)]
    pub fn open_text(file: &str, text: &str);
    #[wasm_bindgen(js_name = replaceText)]
    pub fn replace_text(file: &str, text: &str);
    #[wasm_bindgen(js_name = appendLines)]
    pub fn append_lines(file: &str, lines: &str);
    #[wasm_bindgen(js_name = targetName)]
    pub fn target_name() -> String;
    pub fn underline(diagnostics: JsValue);
    #[wasm_bindgen(js_name = goToPlace)]
    pub fn go_to_place(file: &str, line: u32, column: u32);
    #[wasm_bindgen(js_name = showLine)]
    pub fn show_line(file: &str, text: &str);
    #[wasm_bindgen(js_name = markExamples)]
    pub fn mark_examples(verdict_by_line: &[u8]);

    #[wasm_bindgen(js_name = paintCells)]
    pub fn paint_cells(canvas: &HtmlCanvasElement, codes: &[u8], height_rem: f64, pointed: i32);
    #[wasm_bindgen(js_name = cellColumns)]
    pub fn cell_columns(canvas: &HtmlCanvasElement) -> u32;
    #[wasm_bindgen(js_name = cellAt)]
    pub fn cell_at(canvas: &HtmlCanvasElement, x: i32, y: i32) -> Option<u32>;

    #[wasm_bindgen(js_name = storageMayExpire)]
    pub async fn storage_may_expire() -> JsValue;

    pub async fn shelve(key: &str, text: &str) -> JsValue;
    pub async fn unshelve(key: &str) -> JsValue;

    #[wasm_bindgen(js_name = hasUnshelved)]
    pub fn has_unshelved() -> bool;

    pub fn catalogue() -> JsValue;
    #[wasm_bindgen(js_name = siteCourse, catch)]
    pub async fn site_course() -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = fileStem)]
    pub fn file_stem(title: &str) -> String;
    #[wasm_bindgen(js_name = readMarkdown)]
    pub fn read_markdown(text: &str) -> JsValue;
    #[wasm_bindgen(js_name = fetchText, catch)]
    pub async fn fetch_text(url: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = figureFile, catch)]
    pub async fn figure_file(svg: &str, is_png: bool) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = readWorkbook, catch)]
    pub async fn read_workbook(path: &str, bytes: Vec<u8>) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = listedFiles)]
    pub fn listed_files(files: &FileList) -> JsValue;
    #[wasm_bindgen(js_name = droppedFiles)]
    pub fn dropped_files(transfer: &DataTransfer) -> Promise;

    #[wasm_bindgen(js_name = copyText, catch)]
    pub async fn copy_text(text: &str) -> Result<(), JsValue>;
    #[wasm_bindgen(js_name = wrapSelection)]
    pub fn wrap_selection(id: &str, before: &str, otherwise: &str, after: &str);
    #[wasm_bindgen(js_name = textBeforeCaret)]
    pub fn text_before_caret(id: &str) -> String;
    pub fn reveal(selector: &str);
    #[wasm_bindgen(js_name = revealBelow)]
    pub fn reveal_below(selector: &str);
    #[wasm_bindgen(js_name = revealAtTop)]
    pub fn reveal_at_top(selector: &str);
    #[wasm_bindgen(js_name = localTime)]
    pub fn local_time(epoch_milliseconds: f64) -> String;
}

pub type UpdateOffer = dyn Fn(Function);

/// A function for JavaScript to keep.
pub fn callback<F: ?Sized + WasmClosure + 'static>(function: Box<F>) -> JsValue {
    Closure::wrap_assert_unwind_safe(function).into_js_value()
}

/// As `JSON.parse` would give it.
pub fn to_js(value: &impl Serialize) -> JsValue {
    value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).expect("it is plain data")
}

pub fn json(value: &impl Serialize) -> String {
    JSON::stringify(&to_js(value)).expect("it is plain data").into()
}

/// The text of whatever JavaScript threw.
pub fn message(thrown: JsValue) -> String {
    match thrown.dyn_into::<js_sys::Error>() {
        Ok(error) => error.message().into(),
        Err(other) => other.as_string().unwrap_or_default(),
    }
}
