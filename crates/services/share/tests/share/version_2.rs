//! What version 2 wrote must open for ever. Never regenerate these fixtures.

use refute_events::Rule;
use refute_share::{Role, Sight, Work, folder, link, saved};

use crate::sample;

/// Sets every field. The version 2 fixtures hold exactly this.
fn homework() -> Work {
    let rule = Rule { head: "grandparent(A,B)".into(), body: vec!["parent(A,B)".into()] };
    let mut work = Work {
        sight: Some(Sight { hypothesis: vec![rule], proof: Some(0) }),
        lesson: Some(include_str!("fixtures/lesson-v2.md").into()),
        ..sample().with_start()
    };
    work.sources.bk += "parent(ben,cy).\n";
    (work.program, work.role) = ("grandparent(A,B):- parent(A,B).".into(), Role::Shown);
    Work { student: "Zoë".into(), answer: "It is too short.".into(), ..work }
}

#[test]
fn a_link_opens() {
    assert_eq!(link::decode(include_str!("fixtures/link-v2.txt")), Ok(Some(homework())));
}

#[test]
fn a_short_link_opens() {
    let example = Work { example: sample().example, sources: sample().sources, ..Work::default() };
    let work = Work { lesson: None, ..homework() };
    assert_eq!(
        link::decode_short(include_str!("fixtures/short-link-v2.txt"), example),
        Ok(Work { sources: sample().sources, ..work })
    );
}

#[test]
fn saved_work_opens() {
    assert_eq!(saved::decode(include_str!("fixtures/saved-v2.json")), Ok(homework()));
}

#[test]
fn an_export_opens() {
    let zip = include_bytes!("fixtures/export-v2.zip").to_vec();
    assert_eq!(folder::import(&[("task.zip".into(), zip)]).unwrap()[0].work, homework());
}

#[test]
fn a_lesson_opens() {
    let lesson = refute_share::lesson::Lesson::parse(&homework().lesson.unwrap()).unwrap();
    let exercise = lesson.exercise.unwrap();
    assert_eq!((exercise.goals.len(), exercise.hints.len(), exercise.withheld), (4, 2, 1));
}
