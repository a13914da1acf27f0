//! What the page imports from web/glue.

use js_sys::{Function, JsString};
use serde::Serialize;
use wasm_bindgen::closure::WasmClosure;
use wasm_bindgen::prelude::*;
use web_sys::{HtmlCanvasElement, HtmlElement};

#[wasm_bindgen(raw_module = "refute:glue")]
extern "C" {
    #[wasm_bindgen(js_name = loadEngines, catch)]
    pub async fn load_engines(progress: JsValue) -> Result<(), JsValue>;
    #[wasm_bindgen(js_name = goOffline)]
    pub fn go_offline(offer_update: JsValue);
    #[wasm_bindgen(js_name = awaitsScryer)]
    pub fn awaits_scryer() -> bool;
    #[wasm_bindgen(js_name = watchForWholeSite)]
    pub fn watch_for_whole_site(offer_update: JsValue);

    #[wasm_bindgen(js_name = startRun)]
    pub fn start_run(job: &JsString, listener: JsValue);
    #[wasm_bindgen(js_name = stopSearch)]
    pub fn stop_search();
    #[wasm_bindgen(js_name = closeRun)]
    pub fn close_run();
    #[wasm_bindgen(js_name = askAboutRun, catch)]
    pub async fn ask_about_run(lane: &str, topic: &str, request: &str) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = askAboutText, catch)]
    pub async fn ask_about_text(
        topic: &str,
        job: &JsString,
        request: &str,
        seconds: f64,
    ) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = downloadTrace)]
    pub fn download_trace(name: &str, ending: &str);
    #[wasm_bindgen(js_name = startTrial)]
    pub fn start_trial(job: &JsString, listener: JsValue);
    #[wasm_bindgen(js_name = stopTrial)]
    pub fn stop_trial();

    #[wasm_bindgen(js_name = createEditor)]
    pub fn create_editor(file: &str, label: &str, edited: JsValue, pick: JsValue) -> HtmlElement;
    #[wasm_bindgen(js_name = editorText)]
    pub fn editor_text(file: &str) -> String;
    #[wasm_bindgen(js_name = editorIsBlank)]
    pub fn editor_is_blank(file: &str) -> bool;
    #[wasm_bindgen(js_name = withEditorTexts)]
    pub fn with_editor_texts(json: &str) -> JsString;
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
    pub fn underline(diagnostics: &str);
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

    pub fn stored(key: &str) -> Option<JsString>;
    pub fn store(key: &str, text: &JsString) -> bool;
    #[wasm_bindgen(js_name = keepStorage)]
    pub async fn keep_storage() -> JsValue;
    #[wasm_bindgen(js_name = clearsUnusedStorage)]
    pub fn clears_unused_storage() -> bool;

    pub async fn shelve(key: &str, text: &str) -> JsValue;
    pub async fn unshelve(key: &str) -> JsValue;

    #[wasm_bindgen(js_name = warnBeforeLeaving)]
    pub fn warn_before_leaving(would_lose_work: JsValue);

    #[wasm_bindgen(js_name = setAddress)]
    pub fn set_address(fragment: &str, is_new_entry: bool);
    #[wasm_bindgen(js_name = keepPlace)]
    pub fn keep_place(place: &str);
    #[wasm_bindgen(js_name = keptPlace)]
    pub fn kept_place() -> Option<String>;

    pub fn catalogue() -> String;
    #[wasm_bindgen(js_name = siteCourse, catch)]
    pub async fn site_course() -> Result<JsValue, JsValue>;
    #[wasm_bindgen(js_name = fileStem)]
    pub fn file_stem(title: &str) -> String;
    #[wasm_bindgen(js_name = readMarkdown)]
    pub fn read_markdown(text: &str) -> String;
    #[wasm_bindgen(js_name = fetchText, catch)]
    pub async fn fetch_text(url: &str) -> Result<JsValue, JsValue>;
    pub fn download(name: &str, content: &[u8]);
    #[wasm_bindgen(js_name = saveFigure, catch)]
    pub async fn save_figure(name: &str, svg: &str) -> Result<(), JsValue>;
    #[wasm_bindgen(js_name = watchImports)]
    pub fn watch_imports(max_bytes: usize, choose: JsValue, receive: JsValue, refuse: JsValue);

    #[wasm_bindgen(js_name = copyText, catch)]
    pub async fn copy_text(text: &str) -> Result<(), JsValue>;
    #[wasm_bindgen(js_name = wrapSelection)]
    pub fn wrap_selection(id: &str, before: &str, otherwise: &str, after: &str);
    #[wasm_bindgen(js_name = textBeforeCaret)]
    pub fn text_before_caret(id: &str) -> String;
    #[wasm_bindgen(js_name = releasePointerFocus)]
    pub fn release_pointer_focus(selector: &str);
    pub fn reveal(selector: &str);
    #[wasm_bindgen(js_name = revealBelow)]
    pub fn reveal_below(selector: &str);
    #[wasm_bindgen(js_name = revealAtTop)]
    pub fn reveal_at_top(selector: &str);
    /// In milliseconds.
    pub fn now() -> f64;
    #[wasm_bindgen(js_name = localTime)]
    pub fn local_time(epoch_milliseconds: f64) -> String;
}

pub type Listener = dyn Fn(String, String);
pub type ImportReceiver = dyn Fn(Vec<String>, Vec<JsValue>);
pub type UpdateOffer = dyn Fn(Function);

/// A function for JavaScript to keep.
pub fn callback<F: ?Sized + WasmClosure + 'static>(function: Box<F>) -> JsValue {
    Closure::wrap_assert_unwind_safe(function).into_js_value()
}

pub fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("plain data serialises")
}

/// The text of whatever JavaScript threw.
pub fn message(thrown: JsValue) -> String {
    match thrown.dyn_into::<js_sys::Error>() {
        Ok(error) => error.message().into(),
        Err(other) => other.as_string().unwrap_or_default(),
    }
}
