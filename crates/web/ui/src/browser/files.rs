//! Files in and out: picks, drops and pastes anywhere on the page, and downloads.

use std::time::Duration;

use gloo_file::futures::read_as_bytes;
use gloo_file::{Blob, ObjectUrl};
use js_sys::Array;
use leptos::prelude::{document, event_target};
use refute_share::MAX_FILE_BYTES;
use refute_share::folder::{WORKBOOKS, has_ending};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{ClipboardEvent, DragEvent, Event, HtmlAnchorElement, HtmlInputElement};

use super::{after, closest, intercept, on};
use crate::glue;
use crate::reactive::spawn_local;

/// The browser may ask where to save a file before it reads it.
const TIME_TO_SAVE: Duration = Duration::from_secs(60);

/// Each path, and its content unless that is too large to read.
pub type Contents = Vec<(String, Option<Vec<u8>>)>;

/// What takes in the user's files.
pub trait Receiver {
    /// Those of the paths that are worth reading.
    fn choose(&self, paths: Vec<String>) -> Vec<String>;
    /// The name of the file that a pasted text stands for, if any.
    fn name_of_pasted(&self, text: &str) -> Option<&'static str>;
    fn receive(&'static self, files: Result<Contents, String>);
}

pub fn watch(receiver: &'static dyn Receiver) {
    on("change", move |event| _ = picked(event, receiver));
    on("paste", move |event| _ = pasted(event, receiver));
    // An editor would otherwise paste the file where it was dropped.
    for name in ["dragover", "dragleave", "drop"] {
        intercept(name, move |event| _ = dragged(event, receiver));
    }
}

fn picked(event: &Event, receiver: &'static dyn Receiver) -> Option<()> {
    let input = event_target::<JsValue>(event).dyn_into::<HtmlInputElement>().ok()?;
    let files = input.files().filter(|it| it.length() > 0)?;
    spawn_local(async move {
        read(paths_and_blobs(&glue::listed_files(&files)), receiver).await;
        // So that the same file can be picked again.
        input.set_value("");
    });
    Some(())
}

fn pasted(event: &Event, receiver: &'static dyn Receiver) -> Option<()> {
    if closest(event, "input, textarea, .cm-editor").is_some() {
        return None;
    }
    let clipboard = event.unchecked_ref::<ClipboardEvent>().clipboard_data()?;
    let text = clipboard.get_data("text/plain").ok()?;
    let name = receiver.name_of_pasted(&text)?;
    spawn_local(read(vec![(name.into(), Blob::new(text.as_bytes()))], receiver));
    Some(())
}

fn dragged(event: &Event, receiver: &'static dyn Receiver) -> Option<()> {
    let transfer = event.unchecked_ref::<DragEvent>().data_transfer()?;
    if !transfer.types().includes(&"Files".into(), 0) {
        return None;
    }
    event.prevent_default();
    event.stop_propagation();
    let _ =
        document().body()?.class_list().toggle_with_force("dropping", event.type_() == "dragover");
    if event.type_() == "drop" {
        let finding = wasm_bindgen_futures::JsFuture::from(glue::dropped_files(&transfer));
        spawn_local(async move {
            match finding.await {
                Ok(found) => read(paths_and_blobs(&found), receiver).await,
                Err(thrown) => receiver.receive(Err(unreadable(glue::message(thrown)))),
            }
        });
    }
    Some(())
}

/// From the pairs that web/glue/files.ts finds.
fn paths_and_blobs(found: &JsValue) -> Vec<(String, Blob)> {
    let pair = |pair: Array| {
        let blob = pair.get(1).unchecked_into::<web_sys::Blob>();
        (pair.get(0).as_string().unwrap_or_default(), blob.into())
    };
    Array::from(found).iter().map(|it| pair(it.unchecked_into())).collect()
}

async fn read(found: Vec<(String, Blob)>, receiver: &'static dyn Receiver) {
    let wanted = receiver.choose(found.iter().map(|it| it.0.clone()).collect());
    // Among hand-ins, a workbook is no table to learn from.
    let is_all_tables =
        wanted.iter().all(|it| has_ending(it, WORKBOOKS) || has_ending(it, "csv tsv arff txt pl"));
    let mut files = Vec::new();
    for (path, blob) in found.into_iter().filter(|it| wanted.contains(&it.0)) {
        if blob.size() > MAX_FILE_BYTES as u64 {
            files.push((path, None));
            continue;
        }
        match read_as_bytes(&blob).await {
            Ok(bytes) if has_ending(&path, WORKBOOKS) && is_all_tables => {
                match glue::read_workbook(&path, bytes).await {
                    Ok(texts) => files.extend(sheets(&texts)),
                    Err(thrown) => return receiver.receive(Err(glue::message(thrown))),
                }
            }
            Ok(bytes) => files.push((path, Some(bytes))),
            Err(error) => return receiver.receive(Err(unreadable(error.to_string()))),
        }
    }
    receiver.receive(Ok(files));
}

fn unreadable(cause: String) -> String {
    format!("The files could not be read ({cause}).")
}

/// From the names and texts that web/glue/workbooks.ts gives.
fn sheets(texts: &JsValue) -> Contents {
    let texts = Vec::from_iter(Array::from(texts).iter().filter_map(|it| it.as_string()));
    texts.chunks(2).map(|it| (it[0].clone(), Some(it[1].clone().into()))).collect()
}

pub fn download(name: &str, content: &[u8]) {
    download_blob(name, Blob::new(content).into());
}

pub fn download_blob(name: &str, content: web_sys::Blob) {
    let Ok(link) = document().create_element("a") else { return };
    let (link, url) = (link.unchecked_into::<HtmlAnchorElement>(), ObjectUrl::from(content));
    link.set_href(&url);
    link.set_download(name);
    link.click();
    after(TIME_TO_SAVE, move || drop(url));
}
