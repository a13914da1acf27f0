//! What version 3 wrote must open for ever. Never regenerate these fixtures.

use refute_events::Method;
use refute_share::{Work, folder, link, saved};

use crate::sample;

/// The version 3 fixtures hold exactly this.
fn classic() -> Work {
    let mut work = sample();
    work.settings.strategy = Method::Progol;
    work
}

#[test]
fn a_link_opens() {
    assert_eq!(link::decode(include_str!("fixtures/link-v3.txt")), Ok(Some(classic())));
}

#[test]
fn saved_work_opens() {
    assert_eq!(saved::decode(include_str!("fixtures/saved-v3.json")), Ok(classic()));
}

#[test]
fn an_export_opens() {
    let zip = include_bytes!("fixtures/export-v3.zip").to_vec();
    assert_eq!(folder::import(&[("task.zip".into(), zip)]).unwrap()[0].work, classic());
}

#[test]
fn only_a_classic_strategy_needs_this_version() {
    assert!(link::encode(&classic()).unwrap().starts_with("task=3."));
    assert!(link::encode(&sample()).unwrap().starts_with("task=1."));
}
