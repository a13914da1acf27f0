//! Keeps the marks of each exercise in the browser. They are filed under its address, which lasts
//! through edits, and under its name, which lasts when it is copied or imported again.

use refute_share::Work;
use refute_share::marks::Sheet;

use super::exercise_key;
use crate::glue;

fn sheet_key(address: &str) -> String {
    format!("marks:{address}")
}

fn name_key(Work { lesson, title, .. }: &Work) -> String {
    let name = lesson.as_deref().map_or(title.clone(), |it| exercise_key(Some(it), None));
    format!("marks-of:{name}")
}

async fn at(address: &str) -> Option<Sheet> {
    Sheet::decode(&glue::unshelve(&sheet_key(address)).await.as_string()?)
}

pub async fn recall(exercise: &Work, address: &str) -> Option<Sheet> {
    match at(address).await {
        None => at(&glue::unshelve(&name_key(exercise)).await.as_string()?).await,
        found => found,
    }
}

/// Whether the browser took it. One with no files is forgotten.
pub async fn keep(sheet: Sheet) -> bool {
    let text = if sheet.files.is_empty() { String::new() } else { sheet.encode() };
    let is_kept = glue::shelve(&sheet_key(&sheet.address), &text).await.is_truthy();
    glue::shelve(&name_key(&sheet.exercise), if text.is_empty() { "" } else { &sheet.address })
        .await;
    is_kept || text.is_empty()
}
