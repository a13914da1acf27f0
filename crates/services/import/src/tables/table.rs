//! A whole table in memory, by columns.

use refute_events::tables::{DateOrder, Kind};
use rustc_hash::FxHashMap;

use super::cells::{is_missing, likeness};
use super::dates::{self, Scale};
use super::numbers::{Decimal, Votes};
use super::sheet::Sheet;
use crate::names::excerpt;
use crate::{InputFile, stem};

const NO_VALUE: u32 = u32::MAX;

pub struct Table {
    pub file: String,
    pub name: String,
    pub decimal: Decimal,
    pub columns: Vec<Column>,
    /// The line of each row.
    pub lines: Vec<u64>,
}

pub struct Column {
    pub heading: String,
    /// The file gives it none, so it is called by its number.
    pub is_unheaded: bool,
    /// Each once, in the order in which they come.
    pub values: Vec<String>,
    /// For each row, the place of its value.
    cells: Vec<u32>,
    pub kind: Kind,
    pub declared: Option<Kind>,
    /// For each value, the number that it spells. This and the rest are filled in with the kind.
    pub numbers: Vec<Option<f64>>,
    pub unit: String,
    pub scale: Option<Scale>,
    pub order: Option<DateOrder>,
    /// For a reference, the table whose rows it names.
    pub refers_to: Option<usize>,
}

impl Column {
    fn new<'a>(heading: String, texts: impl Iterator<Item = &'a str>) -> Self {
        let (values, cells) = distinct(texts);
        Self {
            is_unheaded: heading.is_empty(),
            heading,
            values,
            cells,
            kind: Kind::Ignored,
            declared: None,
            numbers: Vec::new(),
            unit: String::new(),
            scale: None,
            order: None,
            refers_to: None,
        }
    }

    /// Adds rows. The values that it had keep their places and their spellings.
    pub fn extend(&mut self, texts: &[&str]) {
        let known = self.values.iter().enumerate().rev().map(|(at, it)| (likeness(it), at as u32));
        let mut places = FxHashMap::from_iter(known);
        for &text in texts {
            let add = || {
                self.values.push(text.into());
                self.values.len() as u32 - 1
            };
            let place =
                (!is_missing(text)).then(|| *places.entry(likeness(text)).or_insert_with(add));
            self.cells.push(place.unwrap_or(NO_VALUE));
        }
    }

    /// Makes one value of those that are spelt alike, as `Red` and `red` are. The commonest spelling
    /// stays. Returns one that went, and what it became.
    fn unite_spellings(&mut self) -> Option<(String, String)> {
        let (counts, keys) =
            (self.counts(), Vec::from_iter(self.values.iter().map(|it| likeness(it))));
        let mut chosen = FxHashMap::<&str, usize>::default();
        for (at, key) in keys.iter().enumerate() {
            let best = chosen.entry(key).or_insert(at);
            if counts[at] > counts[*best] {
                *best = at;
            }
        }
        let kept = |at: usize| &self.values[chosen[&*keys[at]]];
        let gone = (0..keys.len()).find(|&at| *kept(at) != self.values[at])?;
        let change = (self.values[gone].clone(), kept(gone).clone());
        let texts = (0..self.cells.len()).map(|row| self.cell(row).map_or("", |at| kept(at)));
        (self.values, self.cells) = distinct(texts);
        Some(change)
    }

    /// The place of a row's value.
    pub fn cell(&self, row: usize) -> Option<usize> {
        Some(self.cells[row]).filter(|&it| it != NO_VALUE).map(|it| it as usize)
    }

    pub fn text(&self, row: usize) -> &str {
        self.cell(row).map_or("", |it| &self.values[it])
    }

    /// How many rows have each value.
    pub fn counts(&self) -> Vec<u32> {
        let mut counts = vec![0; self.values.len()];
        (0..self.cells.len()).filter_map(|row| self.cell(row)).for_each(|it| counts[it] += 1);
        counts
    }

    pub fn is_ordered(&self) -> bool {
        matches!(self.kind, Kind::Number | Kind::Date)
    }

    /// Gives the rows from `first` on these numbers. A text that meant another number in the earlier
    /// rows, as `1,250` may in two files, becomes a second value.
    pub fn set_numbers(&mut self, first: usize, numbers: &[Option<f64>]) {
        let (known, mut twins) = (self.numbers.len(), FxHashMap::default());
        self.numbers.resize(self.values.len(), None);
        for (row, &number) in (first..).zip(numbers) {
            match self.cell(row) {
                Some(at) if at >= known => self.numbers[at] = number,
                Some(at) if self.is_ordered() && self.numbers[at] != number => {
                    self.cells[row] = *twins.entry(at).or_insert_with(|| {
                        self.values.push(self.values[at].clone());
                        self.numbers.push(number);
                        self.values.len() as u32 - 1
                    });
                }
                _ => {}
            }
        }
    }

    pub fn note_on_stray(&self, place: &str, value: usize) -> String {
        let (noun, unit) = match (self.kind, excerpt(&self.unit)) {
            (Kind::Date, _) => ("date", String::new()),
            (_, unit) if unit.is_empty() => ("number", unit),
            (_, unit) => ("number", format!(" in `{unit}`")),
        };
        format!(
            "{place}: `{}` is no {noun}{unit}, though `{}` holds {noun}s{unit}. Such cells count as missing.",
            excerpt(&self.values[value]),
            excerpt(&self.heading)
        )
    }

    pub fn date_votes(&self, lines: &[u64]) -> dates::Votes {
        let mut votes = dates::Votes::default();
        lines.iter().enumerate().for_each(|(row, &line)| votes.add(self.text(row), line));
        votes
    }
}

/// Each text once, and the place of each among those.
fn distinct<'a>(texts: impl Iterator<Item = &'a str>) -> (Vec<String>, Vec<u32>) {
    let (mut places, mut values) = (FxHashMap::default(), Vec::new());
    let mut place = |text: &'a str| {
        *places.entry(text).or_insert_with(|| {
            values.push(text.to_owned());
            values.len() as u32 - 1
        })
    };
    let cells = texts.map(|it| if is_missing(it) { NO_VALUE } else { place(it) }).collect();
    (values, cells)
}

impl Table {
    pub fn read((path, bytes): &InputFile, notes: &mut Vec<String>) -> Result<Self, String> {
        let (mut sheet, mut rows) = (Sheet::open(path, &bytes[..], &[])?, Vec::new());
        let mut votes = Votes::default();
        while let Some(row) = sheet.next_row()? {
            row.filled().for_each(|it| votes.add(it.1, row.line));
            rows.push(row);
        }
        let Sheet { file, separator, headings, declared, notes: own, .. } = sheet;
        notes.extend(own);
        if rows.is_empty() {
            return Err(format!("{file} has a header but no rows."));
        }
        let column = |(at, heading)| Column {
            declared: declared.get(at).copied().flatten(),
            ..Column::new(heading, rows.iter().map(move |row| row.cell(at)))
        };
        let mut columns = Vec::from_iter(headings.into_iter().enumerate().map(column));
        columns.retain(|it| !it.is_unheaded || !it.values.is_empty());
        for (at, column) in columns.iter_mut().enumerate().filter(|it| it.1.is_unheaded) {
            column.heading = stand_in_heading(at);
        }
        for (gone, kept) in columns.iter_mut().filter_map(|it| it.unite_spellings()) {
            notes.push(format!("{file}: `{}` is taken for `{}`.", excerpt(&gone), excerpt(&kept)));
        }
        let (lines, decimal) =
            (rows.iter().map(|it| it.line).collect(), votes.mark(&file, separator)?);
        Ok(Self { name: stem(path).into(), file, decimal, columns, lines })
    }

    pub fn rows(&self) -> usize {
        self.lines.len()
    }

    pub fn headings(&self) -> impl Iterator<Item = &str> + Clone {
        self.columns.iter().map(|it| &*it.heading)
    }

    pub fn identifier(&self) -> Option<&Column> {
        self.columns.iter().find(|it| it.kind == Kind::Identifier)
    }

    /// The file and the line at which a value first comes.
    pub fn place_of(&self, column: &Column, value: usize) -> String {
        let row = (0..self.rows()).find(|&row| column.cell(row) == Some(value));
        format!("{}, line {}", self.file, row.map_or(1, |it| self.lines[it]))
    }
}

/// For a column that has none.
pub fn stand_in_heading(place: usize) -> String {
    format!("column {}", place + 1)
}
