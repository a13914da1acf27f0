//! Local and session storage, which may be full or blocked. gloo throws when storage is blocked, so
//! that is asked first. Local storage holds bare texts, which gloo's `get` and `set` would quote.

use gloo_storage::{LocalStorage, SessionStorage, Storage};
use js_sys::JsString;
use leptos::prelude::window;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

pub const LAST_OPENED: &str = "refute:last";
pub const THEME: &str = "refute:theme";
pub const STUDENT: &str = "refute:student";

/// No browser's local storage holds a longer text.
pub const STORABLE_LENGTH: u32 = 6 << 20;

#[wasm_bindgen]
extern "C" {
    /// Storage whose texts stay in JavaScript, as they may be megabytes.
    type TextStorage;
    #[wasm_bindgen(method, catch, js_name = getItem)]
    fn get(this: &TextStorage, key: &str) -> Result<Option<JsString>, JsValue>;
    #[wasm_bindgen(method, catch, js_name = setItem)]
    fn set(this: &TextStorage, key: &str, text: &JsString) -> Result<(), JsValue>;
}

fn local() -> Option<web_sys::Storage> {
    matches!(window().local_storage(), Ok(Some(_))).then(LocalStorage::raw)
}

fn has_session() -> bool {
    matches!(window().session_storage(), Ok(Some(_)))
}

pub fn stored(key: &str) -> Option<JsString> {
    local()?.unchecked_ref::<TextStorage>().get(key).ok()?
}

/// Whether storage took it.
pub fn store(key: &str, text: &JsString) -> bool {
    text.length() <= STORABLE_LENGTH
        && local().is_some_and(|it| it.unchecked_ref::<TextStorage>().set(key, text).is_ok())
}

pub fn preference(key: &str) -> Option<String> {
    stored(key).map(String::from)
}

pub fn prefer(key: &str, value: &str) {
    store(key, &value.into());
}

pub fn forget(key: &str) {
    if let Some(storage) = local() {
        let _ = storage.remove_item(key);
    }
}

pub fn keys_under(prefix: &str) -> Vec<String> {
    let Some(storage) = local() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|at| storage.key(at).ok().flatten());
    keys.filter(|key| key.starts_with(prefix)).collect()
}

/// It lasts through a reload, if storage takes it.
pub fn keep_in_tab(key: &str, value: impl Serialize) {
    if has_session() {
        let _ = SessionStorage::set(key, value);
    }
}

pub fn kept_in_tab<T: DeserializeOwned>(key: &str) -> Option<T> {
    has_session().then(|| SessionStorage::get(key).ok())?
}
