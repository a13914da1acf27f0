//! Turns tables and Aleph files into ordinary tasks. An error is a sentence for the user.

mod aleph;
mod names;
mod tables;

use refute_events::tables::{Choices, Preview};
use refute_share::Work;
use refute_share::folder::{WORKBOOKS, has_ending, split_path};
use refute_task::MAX_FILE_BYTES;

pub use crate::aleph::example_files;
pub use crate::names::excerpt;
pub use crate::tables::dates::Scale;
pub use crate::tables::{INFINITY, is_number, new_rows, schema};

/// A path, and its content.
pub type InputFile = (String, Vec<u8>);

pub struct Converted {
    pub work: Work,
    /// What was guessed, changed or left out.
    pub notes: Vec<String>,
}

/// `test` has held-out examples: tables, or Aleph's `.f` and `.n` files. So may those of the other
/// files that are named as tests.
pub fn convert(
    files: &[InputFile],
    test: &[InputFile],
    choices: &Choices,
) -> Result<Converted, String> {
    let converted = match aleph::main_file(files)? {
        Some(main) => aleph::convert(main, files, test)?,
        None => tables::convert(&tables_among(files)?, test, choices)?,
    };
    if converted.work.sources.bk.len() > MAX_FILE_BYTES {
        let limit = MAX_FILE_BYTES >> 20;
        return Err(format!(
            "The facts come to more than the limit of {limit} MB. Leave out some rows or columns."
        ));
    }
    Ok(converted)
}

/// `None` for Aleph's files, about which there is nothing to choose.
pub fn preview(files: &[InputFile], choices: &Choices) -> Result<Option<Preview>, String> {
    match aleph::main_file(files)? {
        Some(_) => Ok(None),
        None => tables::preview(&tables_among(files)?, choices).map(Some),
    }
}

/// Of one table in several formats, the plainest is taken. A `.txt` file beside a table is its notes.
fn tables_among(files: &[InputFile]) -> Result<Vec<&InputFile>, String> {
    let with = |endings| Vec::from_iter(files.iter().filter(|it| has_ending(&it.0, endings)));
    let is_sheet = |(path, bytes): &&InputFile| {
        (has_ending(path, WORKBOOKS) || sheet_name(path).is_some()) && !is_workbook(bytes)
    };
    let mut tables = with("csv tsv");
    for mut others in [with("arff"), files.iter().filter(is_sheet).collect()] {
        others
            .retain(|own| tables.iter().all(|it| !stem(&it.0).eq_ignore_ascii_case(stem(&own.0))));
        tables.extend(others);
    }
    let unknown = files.iter().filter(|it| !has_ending(&it.0, "pl f n zip"));
    let kinds = [tables, with("txt"), unknown.collect()];
    kinds
        .into_iter()
        .find(|it| !it.is_empty())
        .ok_or_else(|| refute_share::Error::NoTask.to_string())
}

/// `refute-workbook` turns those into CSV, before they come here.
fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0")
}

/// A file's name, with no folder or ending.
fn stem(path: &str) -> &str {
    let name = split_path(path).1;
    sheet_name(name).unwrap_or_else(|| name.rsplit_once('.').map_or(name, |it| it.0))
}

/// One of a workbook's several sheets comes as `book.xlsx [Orders]`.
fn sheet_name(path: &str) -> Option<&str> {
    Some(path.strip_suffix(']')?.rsplit_once(" [")?.1)
}

/// How many times a path says that it is a test, as `iris_test.csv` and `test/orders.csv` do.
fn test_words(path: &str) -> usize {
    let path = path.replace("Test", " test");
    let words = path.split(|it: char| !it.is_alphabetic()).map(str::to_lowercase);
    let is_test = |it: &String| {
        let stem = it.strip_suffix("set").or(it.strip_suffix("data")).unwrap_or(it);
        ["test", "testing", "tst", "holdout", "heldout", "held"].contains(&stem)
    };
    words.filter(is_test).count()
}

/// Paragraphs of lines, with a blank line between those that have any.
fn paragraphs<const N: usize>(all: [Vec<String>; N]) -> String {
    let filled = all.iter().filter(|it| !it.is_empty()).map(|lines| lines.join("\n") + "\n");
    Vec::from_iter(filled).join("\n")
}
