//! Small things in local storage.

use web_sys::Storage;

use crate::glue;

pub const LAST_OPENED: &str = "refute:last";
pub const THEME: &str = "refute:theme";
pub const STUDENT: &str = "refute:student";

fn storage() -> Option<Storage> {
    leptos::prelude::window().local_storage().ok().flatten()
}

pub fn preference(key: &str) -> Option<String> {
    glue::stored(key).map(String::from)
}

pub fn prefer(key: &str, value: &str) {
    glue::store(key, &value.into());
}

pub fn forget(key: &str) {
    if let Some(storage) = storage() {
        let _ = storage.remove_item(key);
    }
}

pub fn keys_under(prefix: &str) -> Vec<String> {
    let Some(storage) = storage() else { return Vec::new() };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|at| storage.key(at).ok().flatten());
    keys.filter(|key| key.starts_with(prefix)).collect()
}
