//! Links that arrive whole, cut, wrapped, altered or hostile.

use std::io::Write;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::write::ZlibEncoder;
use proptest::prelude::*;
use refute_share::{Error, MAX_FILE_BYTES, Work, link, saved};

use crate::{overwrite, sample, seeded, with_bk};

fn link_to(json: &[u8]) -> String {
    let mut deflater = ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    deflater.write_all(json).unwrap();
    let data = URL_SAFE_NO_PAD.encode(deflater.finish().unwrap());
    format!("task=1.{}.{data}", data.len())
}

#[test]
fn a_link_survives_its_surroundings() {
    let fragment = link::encode(&sample()).unwrap();
    let (start, end) = fragment.split_at(60);
    for url in [
        format!("https://example.org/ilp/?a=b&task=c#{fragment}"),
        format!("#view=embed&{fragment}&other"),
        format!("{fragment})."),
        format!("{start}\r\n  {end}"),
        format!("{start}%20%0A{end}"),
    ] {
        assert_eq!(link::decode(&url), Ok(Some(sample())), "{url}");
    }
}

#[test]
fn other_fragments_hold_no_task() {
    for url in ["", "#", "#example=last", "https://example.org/"] {
        assert_eq!(link::decode(url), Ok(None));
    }
}

#[test]
fn a_link_cut_anywhere_says_so() {
    let fragment = link::encode(&sample()).unwrap();
    for end in 1..fragment.len() {
        assert_eq!(link::decode(&fragment[..end]), Err(Error::CutOff), "cut at {end}");
    }
}

#[test]
fn a_newer_version_is_named() {
    assert!(matches!(link::decode("task=4.anything"), Err(Error::Newer { version: 4, .. })));
    let newer = saved::decode(r#"{"work":[],"version":4}"#);
    assert!(matches!(newer, Err(Error::Newer { version: 4, .. })));
}

#[test]
fn a_bomb_is_refused() {
    let error = link::decode(&link_to(&vec![b' '; 129 << 20])).unwrap_err();
    assert_eq!(error.to_string(), "The task in this link is too large: the limit is 128 MB.");
}

#[test]
fn deep_nesting_is_refused() {
    let json = format!("{{\"sources\":{}", "[".repeat(1_000_000));
    assert!(matches!(link::decode(&link_to(json.as_bytes())), Err(Error::Damaged { .. })));
}

#[test]
fn limits_hold_in_both_directions_but_never_for_saved_work() {
    let long_note = Work { note: "é".repeat(20_001), ..sample() };
    let error = link::encode(&long_note).unwrap_err();
    assert_eq!(error.to_string(), "The note is too large: the limit is 20000 characters.");
    assert_eq!(link::decode(&link_to(&serde_json::to_vec(&long_note).unwrap())), Err(error));
    assert_eq!(saved::decode(&saved::encode(&long_note)), Ok(long_note));

    let error = link::encode(&with_bk("a".repeat(MAX_FILE_BYTES + 1))).unwrap_err();
    assert_eq!(error.to_string(), "bk.pl is too large: the limit is 64 MB.");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn any_text_comes_back(bk in any::<String>(), note in "(?s).*") {
        let work = Work { note, ..with_bk(bk) };
        prop_assert_eq!(saved::decode(&saved::encode(&work)), Ok(work.clone()));
        prop_assert_eq!(link::decode(&link::encode(&work).unwrap()), Ok(Some(work)));
    }

    #[test]
    fn an_altered_link_never_opens_another_task(changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..4)) {
        let altered = overwrite(link::encode(&sample()).unwrap().into_bytes(), &changes);
        if let Ok(Some(work)) = link::decode(&String::from_utf8_lossy(&altered)) {
            prop_assert_eq!(work, sample());
        }
    }
}
