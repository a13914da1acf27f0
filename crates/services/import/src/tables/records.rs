//! Splits delimited text into records, each with its line.

use std::io::Read;

use csv::{ReaderBuilder, StringRecord};
use rustc_hash::FxHashMap;

/// Of two that do as well, the earlier wins: a comma may be a decimal one.
const SEPARATORS: [u8; 4] = [b'\t', b';', b'|', b','];
pub const RECORDS_SAMPLED: usize = 200;
/// An open quote swallows the rest of the file, and the reader does not say so. It swallows this too.
const END: &str = "\n\0\n";

/// An error goes on from the file's name.
pub type Records<'a> = Box<dyn Iterator<Item = Result<Record, String>> + 'a>;

#[derive(Clone, Default)]
pub struct Record {
    pub line: u64,
    pub cells: StringRecord,
}

impl Record {
    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// Without the spaces around it, or the quotes that a space has hidden from the reader.
    pub fn cell(&self, at: usize) -> &str {
        let typed = self.cells.get(at).unwrap_or_default();
        let is_space =
            |it: char| it.is_whitespace() || matches!(it, '\u{feff}' | '\u{200b}' | '\u{1a}');
        let text = typed.trim_matches(is_space);
        let inner = text.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
        inner.filter(|_| typed.starts_with(' ')).map_or(text, str::trim)
    }

    /// The cells that are not empty, each with its place.
    pub fn filled(&self) -> impl DoubleEndedIterator<Item = (usize, &str)> + Clone {
        (0..self.width()).map(|at| (at, self.cell(at))).filter(|it| !it.1.is_empty())
    }

    /// Up to its last cell that is not empty.
    pub fn extent(&self) -> usize {
        self.filled().next_back().map_or(0, |it| it.0 + 1)
    }
}

/// Without blank lines, but with those that have only separators.
pub fn records<'a>(text: impl Read + 'a, separator: u8) -> Records<'a> {
    let mut builder = ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator);
    let (mut reader, mut cells) =
        (builder.from_reader(text.chain(END.as_bytes())), StringRecord::new());
    let next = move || {
        if let Err(error) = reader.read_record(&mut cells) {
            return Some(Err(format!(" cannot be read: {error}.")));
        }
        let text = Some(cells.as_slice()).filter(|it| !cells.is_empty() && *it != END.trim())?;
        // The reader's own position is before any blank lines that it skipped.
        let line = reader.position().line() - text.matches('\n').count() as u64;
        Some(match text.contains('\0') {
            false => Ok(Record { line: line - 1, cells: cells.clone() }),
            true if text.ends_with(END) => {
                Err(format!(", line {line} opens a quote that is never closed."))
            }
            true => Err(" is not text. Save the table as CSV.".into()),
        })
    };
    Box::new(std::iter::from_fn(next).filter(|it| !it.as_ref().is_ok_and(is_markup)))
}

/// Excel's hint of the separator, or Markdown's fence or its line under a header.
fn is_markup(record: &Record) -> bool {
    let is_rule = |cell: &str| cell.contains("---") && cell.bytes().all(|it| b"-:".contains(&it));
    record.line == 1 && record.cell(0).starts_with("sep=")
        || record.width() == 1 && record.cell(0).starts_with("```")
        || record.width() > 1 && record.extent() > 0 && record.filled().all(|it| is_rule(it.1))
}

pub fn separators() -> impl Iterator<Item = u8> {
    SEPARATORS.into_iter()
}

/// The first records with something in them.
pub fn sample(start: &str, separator: u8) -> Vec<Record> {
    let all = records(start.as_bytes(), separator).map_while(Result::ok);
    all.filter(|it| it.extent() > 0).take(RECORDS_SAMPLED).collect()
}

/// How many records have the commonest number of cells, if that is over one.
pub fn agreement(sample: &[Record]) -> usize {
    let mut counts = FxHashMap::<usize, usize>::default();
    for record in sample.iter().filter(|it| it.width() > 1) {
        *counts.entry(record.width()).or_default() += 1;
    }
    counts.into_values().max().unwrap_or(0)
}
