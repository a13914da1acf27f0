//! Turns tables and Aleph files into ordinary tasks. An error is a sentence for the user.

mod aleph;
mod names;
mod tables;

use refute_events::tables::{Choices, Preview};
use refute_share::Work;
use refute_share::folder::{has_ending, split_path};
use refute_task::MAX_FILE_BYTES;

/// A path, and its content.
pub type InputFile = (String, Vec<u8>);

pub struct Converted {
    pub work: Work,
    /// What was guessed, changed or left out.
    pub notes: Vec<String>,
}

const WORKBOOKS: &str = "xlsx xls ods numbers";
const TABLES: &str = "csv tsv txt";

/// `test` has the held-out examples: one table, or Aleph's `.f` and `.n` files.
pub fn convert(
    files: &[InputFile],
    test: &[InputFile],
    choices: &Choices,
) -> Result<Converted, String> {
    let converted = match aleph::main_file(files)? {
        Some(main) => aleph::convert(main, files, test)?,
        None => tables::convert(&tables_among(files)?, test.first(), choices)?,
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

/// A `.txt` file or a workbook beside a table is taken for its notes, or for its source.
fn tables_among(files: &[InputFile]) -> Result<Vec<&InputFile>, String> {
    let with = |endings| Vec::from_iter(files.iter().filter(|it| has_ending(&it.0, endings)));
    let unknown = files.iter().filter(|it| !has_ending(&it.0, "pl f n zip"));
    let kinds = [with("csv tsv"), with(TABLES), with(WORKBOOKS), unknown.collect()];
    kinds
        .into_iter()
        .find(|it| !it.is_empty())
        .ok_or_else(|| refute_share::Error::NoTask.to_string())
}

/// A file's name, with no folder or ending.
fn stem(path: &str) -> &str {
    let name = split_path(path).1;
    name.rsplit_once('.').map_or(name, |it| it.0)
}

/// Paragraphs of lines, with a blank line between those that have any.
fn paragraphs<const N: usize>(all: [Vec<String>; N]) -> String {
    let filled = all.iter().filter(|it| !it.is_empty()).map(|lines| lines.join("\n") + "\n");
    Vec::from_iter(filled).join("\n")
}
