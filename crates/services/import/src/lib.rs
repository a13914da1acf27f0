//! Turns tables and Aleph files into ordinary tasks. An error is a sentence for the user.

mod aleph;
mod names;
mod tables;

use refute_events::tables::{Choices, Preview};
use refute_share::Work;
use refute_share::folder::{has_ending, split_path};
use refute_task::MAX_FILE_BYTES;

pub use crate::aleph::example_files;
pub use crate::names::excerpt;
pub use crate::tables::dates::{CHOOSE_DATES, Scale};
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

/// Of several formats only one is taken, since the others are the same tables or notes on them.
fn tables_among(files: &[InputFile]) -> Result<Vec<&InputFile>, String> {
    let with = |endings| Vec::from_iter(files.iter().filter(|it| has_ending(&it.0, endings)));
    let unknown = files.iter().filter(|it| !has_ending(&it.0, "pl f n zip"));
    let sheets = files.iter().filter(|it| has_ending(&it.0, "xlsx xlsm xls ods numbers") || sheet_name(&it.0).is_some());
    let kinds = [with("csv tsv"), with("arff"), sheets.collect(), with("txt"), unknown.collect()];
    kinds
        .into_iter()
        .find(|it| !it.is_empty())
        .ok_or_else(|| refute_share::Error::NoTask.to_string())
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
