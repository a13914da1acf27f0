//! Predictions as CSV, in which no cell can act as a formula.

use std::borrow::Cow;
use std::io::Write;

use refute_import::is_number;
use refute_share::inert;

use super::{Prediction, Sink};

const ADDED: [&str; 2] = ["prediction", "rule"];

pub struct Spreadsheet<W: Write>(csv::Writer<W>);

impl<W: Write> Spreadsheet<W> {
    pub fn new(out: W) -> Self {
        Self(csv::Writer::from_writer(out))
    }

    pub fn finish(self) -> Result<W, String> {
        self.0.into_inner().map_err(unwritable)
    }

    fn write<'c>(&mut self, cells: impl Iterator<Item = &'c str>) -> Result<(), String> {
        for cell in cells {
            self.0.write_field(as_text(cell).as_bytes()).map_err(unwritable)?;
        }
        self.0.write_record(None::<&[u8]>).map_err(unwritable)
    }
}

fn unwritable(error: impl ToString) -> String {
    format!("Cannot write the predictions: {}.", error.to_string())
}

/// A number with a sign is no formula, and neither are signs alone, as the classes `+` and `-` are.
fn as_text(cell: &str) -> Cow<'_, str> {
    let is_plain = cell.bytes().all(|it| it.is_ascii_alphanumeric() || b"._ ".contains(&it));
    match is_plain || cell.bytes().all(|it| b"+-".contains(&it)) || is_number(cell) {
        true => cell.into(),
        false => inert(cell).into(),
    }
}

impl<W: Write> Sink for Spreadsheet<W> {
    fn start(&mut self, headings: &[String], _: &[usize]) -> Result<(), String> {
        let own =
            |it: &String| if ADDED.contains(&&**it) { format!("{it} (given)") } else { it.clone() };
        self.write(Vec::from_iter(headings.iter().map(own)).iter().map(String::as_str).chain(ADDED))
    }

    fn take(&mut self, Prediction { cells, class, rule, .. }: &Prediction) -> Result<(), String> {
        let rule = rule.map_or_else(String::new, |it| (it + 1).to_string());
        self.write(cells.iter().copied().chain([class.unwrap_or_default(), &rule]))
    }
}
