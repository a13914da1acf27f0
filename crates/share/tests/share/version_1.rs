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
