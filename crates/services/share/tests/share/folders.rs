//! Folders and zips as people make them, and hostile ones.

use std::io::{Cursor, Write};

use proptest::prelude::*;
use refute_events::File;
use refute_share::folder::{Imported, export, import, wanted};
use refute_share::{Error, MAX_FILE_BYTES};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

use crate::{overwrite, sample, seeded};

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in files {
        zip.start_file(*path, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

fn import_loose(files: &[(&str, &[u8])]) -> Result<Vec<Imported>, Error> {
    import(
        &files.iter().map(|(path, bytes)| (path.to_string(), bytes.to_vec())).collect::<Vec<_>>(),
    )
}

fn import_zip(zip: &[u8]) -> Result<Vec<Imported>, Error> {
    import_loose(&[("homework.zip", zip)])
}

#[test]
fn an_export_is_a_popper_folder_and_comes_back_whole() {
    let zip = export(&sample()).unwrap();
    let archive = ZipArchive::new(Cursor::new(&zip)).unwrap();
    let names = ["bk.pl", "bias.pl", "exs.pl", "test.pl", "refute.json"];
    assert!(archive.file_names().eq(names.map(|name| format!("zoë-s-family/{name}"))));
    assert_eq!(import_zip(&zip).unwrap()[0].work, sample());
}

#[test]
fn nesting_litter_and_letter_case_do_not_matter() {
    let files: [(&str, &[u8]); 7] = [
        ("__MACOSX/week 1/kin/bk.pl", b"\0\x05\x16\x07"),
        ("week 1/kin/._bk.pl", b"\0\x05\x16\x07"),
        ("week 1/kin/.DS_Store", b"\0"),
        ("week 1/kin/BK.PL", b"\xef\xbb\xbfa.\r\n"),
        ("week 1/kin/Bias.pl", b"b."),
        ("week 1/kin\\exs.pl.txt", b"\xff\xfec\0.\0"),
        ("week 1/kin/backup.zip", b"not even a zip"),
    ];
    for tasks in [import_loose(&files), import_zip(&zipped(&files))] {
        let [Imported { work, .. }] = &tasks.unwrap()[..] else { panic!("expected one task") };
        let sources = &work.sources;
        assert_eq!(
            [&work.title, &sources.bk, &sources.bias, &sources.examples],
            ["kin", "a.\n", "b.", "c."]
        );
        assert_eq!(sources.test, None);
    }
    assert_eq!(files.map(|(path, _)| wanted(path)), [false, false, false, true, true, true, true]);
}

#[test]
fn complete_tasks_come_first_and_others_say_what_is_missing() {
    let zip =
        zipped(&[("a/bias.pl", b""), ("z/bk.pl", b""), ("z/bias.pl", b""), ("z/exs.pl", b"")]);
    let tasks = import_zip(&zip).unwrap();
    let seen: Vec<_> =
        tasks.iter().map(|task| (task.work.title.as_str(), task.missing())).collect();
    assert_eq!(seen, [("z", vec![]), ("a", vec![File::Bk, File::Examples])]);
}

#[test]
fn a_flat_zip_is_named_after_itself() {
    assert_eq!(import_zip(&zipped(&[("bk.pl", b"")])).unwrap()[0].work.title, "homework");
}

#[test]
fn the_exact_name_wins_in_either_order() {
    let mut files: [(&str, &[u8]); 2] = [("BK.pl", b"old."), ("bk.pl", b"new.")];
    for _ in 0..2 {
        assert_eq!(import_loose(&files).unwrap()[0].work.sources.bk, "new.");
        files.reverse();
    }
}

#[test]
fn what_is_not_a_task_is_refused() {
    assert_eq!(import_loose(&[("notes.txt", b"hello")]), Err(Error::NoTask));
    assert_eq!(import_zip(&zipped(&[("notes.txt", b"hello")])), Err(Error::NoTask));
    let zip = export(&sample()).unwrap();
    let message = import_zip(&zip[..zip.len() / 2]).unwrap_err().to_string();
    assert!(message.starts_with("homework.zip is damaged: it is not a whole zip"), "{message}");
}

#[test]
fn bombs_are_refused() {
    let spaces = vec![b' '; MAX_FILE_BYTES + 1];
    let message = |files: &[(&str, &[u8])]| import_zip(&zipped(files)).unwrap_err().to_string();
    assert_eq!(
        message(&[("bk.pl", &spaces)]),
        "homework.zip/bk.pl is too large: the limit is 64 MB."
    );
    assert_eq!(
        message(&[("a/bk.pl", &spaces[1..]), ("b/bk.pl", &spaces[1..]), ("c/bk.pl", b"a.")]),
        "The import, unpacked, is too large: the limit is 128 MB."
    );
    let names: Vec<_> = (0..=20_000).map(|index| index.to_string()).collect();
    let many: Vec<_> = names.iter().map(|name| (name.as_str(), b"".as_slice())).collect();
    assert_eq!(message(&many), "homework.zip is too large: the limit is 20000 files.");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn an_altered_zip_never_gives_altered_text(changes in prop::collection::vec(any::<(prop::sample::Index, u8)>(), 1..4)) {
        let altered = overwrite(export(&sample()).unwrap(), &changes);
        for task in import_zip(&altered).unwrap_or_default() {
            if task.found.contains(&File::Bk) {
                prop_assert_eq!(task.work.sources.bk, sample().sources.bk);
            }
        }
    }
}
