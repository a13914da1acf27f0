//! What version 1 wrote must open for ever. Never regenerate these fixtures.

use refute_share::{folder, link, saved};

use crate::sample;

#[test]
fn a_link_opens() {
    assert_eq!(link::decode(include_str!("fixtures/link-v1.txt")), Ok(Some(sample())));
}

#[test]
fn saved_work_opens() {
    assert_eq!(saved::decode(include_str!("fixtures/saved-v1.json")), Ok(sample()));
}

#[test]
fn an_export_opens() {
    let zip = include_bytes!("fixtures/export-v1.zip").to_vec();
    assert_eq!(folder::import(&[("task.zip".into(), zip)]).unwrap()[0].work, sample());
}

#[test]
fn a_lesson_opens() {
    let lesson =
        refute_share::lesson::Lesson::parse(include_str!("fixtures/lesson-v1.md")).unwrap();
    let exercise = lesson.exercise.unwrap();
    assert_eq!((lesson.order, exercise.goals.len(), exercise.hints.len()), (1, 2, 1));
    assert!(exercise.has_model_answer() && lesson.text.contains("(moment:close)"));
}
