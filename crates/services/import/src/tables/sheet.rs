//! Reads one file as people save it: finds its separator and its header, and skips what is no row.

use csv::{Position, ReaderBuilder, StringRecord};
use refute_events::tables::Kind;
use refute_share::decode_text;
use refute_share::folder::{has_ending, split_path};
use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;

use super::numbers::Decimal;
use crate::names::{excerpt, word};
use crate::{InputFile, WORKBOOKS, stem};

/// Of two that do as well, the earlier wins: a comma may be a decimal one.
const SEPARATORS: [u8; 4] = [b'\t', b';', b'|', b','];
const RECORDS_SAMPLED: usize = 200;
const MAX_PREAMBLE: usize = 15;
const MAX_COLUMNS: usize = 1_000;
const MISSING: [&str; 7] = ["", "NA", "N/A", "n/a", "#N/A", "NaN", "?"];
const NO_VALUE: u32 = u32::MAX;

pub struct Table {
    pub file: String,
    pub name: String,
    pub separator: u8,
    pub columns: Vec<Column>,
    /// The line of each row.
    pub lines: Vec<u64>,
}

pub struct Column {
    pub heading: String,
    /// Each once, in the order in which they come.
    pub values: Vec<String>,
    /// For each row, the place of its value.
    cells: Vec<u32>,
    pub kind: Kind,
    /// For each value, the number that it spells. It is filled in with the kind.
    pub numbers: Vec<Option<f64>>,
    /// For a reference, the table whose rows it names.
    pub refers_to: Option<usize>,
}

impl Column {
    fn of<'a>(heading: String, texts: impl Iterator<Item = &'a str>) -> Self {
        let (mut places, mut values) = (FxHashMap::default(), Vec::new());
        let mut place = |text: &'a str| {
            *places.entry(text).or_insert_with(|| {
                values.push(text.to_owned());
                values.len() as u32 - 1
            })
        };
        let cells =
            texts.map(|it| if MISSING.contains(&it) { NO_VALUE } else { place(it) }).collect();
        Self { heading, values, cells, kind: Kind::Ignored, numbers: Vec::new(), refers_to: None }
    }

    /// Makes one value of those that are spelt alike, as `Red` and `red` are. The commonest spelling
    /// stays, among the first `settled` if it is there. Returns one that went, and what it became.
    fn unite_spellings(&mut self, settled: usize) -> Option<(String, String)> {
        let (counts, keys) =
            (self.counts(), Vec::from_iter(self.values.iter().map(|it| likeness(it))));
        let mut chosen = FxHashMap::<&str, usize>::default();
        for (at, key) in keys.iter().enumerate() {
            let best = chosen.entry(key).or_insert(at);
            if counts[at] > counts[*best] && *best >= settled {
                *best = at;
            }
        }
        let kept = |at: usize| &self.values[chosen[&*keys[at]]];
        let gone = (0..keys.len()).find(|&at| *kept(at) != self.values[at])?;
        let change = (self.values[gone].clone(), kept(gone).clone());
        let texts = (0..self.cells.len()).map(|row| self.cell(row).map_or("", |at| kept(at)));
        *self = Self::of(self.heading.clone(), texts);
        Some(change)
    }

    /// The place of a row's value.
    pub fn cell(&self, row: usize) -> Option<usize> {
        Some(self.cells[row]).filter(|&it| it != NO_VALUE).map(|it| it as usize)
    }

    fn text(&self, row: usize) -> &str {
        self.cell(row).map_or("", |it| &self.values[it])
    }

    /// How many rows have each value.
    pub fn counts(&self) -> Vec<u32> {
        let mut counts = vec![0; self.values.len()];
        (0..self.cells.len()).filter_map(|row| self.cell(row)).for_each(|it| counts[it] += 1);
        counts
    }
}

impl Table {
    pub fn rows(&self) -> usize {
        self.lines.len()
    }

    /// The file and the line at which a value first comes.
    pub fn place_of(&self, column: &Column, value: usize) -> String {
        let row = (0..self.rows()).find(|&row| column.cell(row) == Some(value));
        format!("{}, line {}", self.file, row.map_or(1, |it| self.lines[it]))
    }

    pub fn read((path, bytes): &InputFile, notes: &mut Vec<String>) -> Result<Self, String> {
        let file = excerpt(split_path(path).1);
        let is_workbook =
            bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0");
        if is_workbook || has_ending(path, WORKBOOKS) {
            return Err(format!(
                "{file} is a workbook. In your spreadsheet choose File, then Save As or Download, \
                 then \"CSV UTF-8\", and import that file."
            ));
        }
        // Two values that look the same should be the same.
        let text = decode_text(bytes).replace('\u{a0}', " ");
        if text.contains('\0') {
            return Err(format!("{file} is not text. Save the table as CSV."));
        }
        let separator = separator_of(&text);
        let records = Vec::from_iter(records(&text, separator));
        let problem = |cause: String| format!("{file}{cause}");
        check_quotes(&text, &records).map_err(problem)?;
        let (header, rows) = split(&records).map_err(problem)?;
        let rows = data_rows(header, rows, &file, notes).map_err(problem)?;

        // R writes no heading above the names of its rows.
        let shift = usize::from(rows.iter().all(|it| extent(it) == header.len() + 1));
        let width = (extent(header) + shift).max(shift);
        if let Some(long) = rows.iter().find(|it| extent(it) > width.max(header.len())) {
            return Err(problem(format!(
                ", line {} has {} cells, but the header has {width}. Put a cell that has `{}` in it in quotes.",
                line(long),
                extent(long),
                char::from(separator).escape_default()
            )));
        }
        let column = |at: usize| {
            let heading = at.checked_sub(shift).map_or("", |it| cell(header, it));
            Column::of(heading.to_owned(), rows.iter().map(move |row| cell(row, at)))
        };
        let mut columns = Vec::from_iter((0..width.max(header.len())).map(column));
        columns.retain(|it| !it.heading.is_empty() || !it.values.is_empty());
        for (at, column) in columns.iter_mut().enumerate().filter(|it| it.1.heading.is_empty()) {
            column.heading = format!("column {}", at + 1);
        }
        for (gone, kept) in columns.iter_mut().filter_map(|it| it.unite_spellings(0)) {
            notes.push(format!("{file}: `{}` is taken for `{}`.", excerpt(&gone), excerpt(&kept)));
        }
        let lines = rows.iter().map(|it| line(it)).collect();
        Ok(Self { name: stem(path).into(), file, separator, columns, lines })
    }

    /// Adds the rows of a table with the same headings, in any order.
    pub fn append(&mut self, other: &Self, target: usize) -> Result<(), String> {
        let rows = self.rows();
        for (at, column) in self.columns.iter_mut().enumerate() {
            let same = |is_same: &dyn Fn(&str) -> bool| {
                other.columns.iter().find(|it| is_same(&it.heading))
            };
            let twin = same(&|it| it == column.heading)
                .or_else(|| same(&|it| word(it) == word(&column.heading)));
            if twin.is_none()
                && (at == target || !matches!(column.kind, Kind::Ignored | Kind::Identifier))
            {
                let heading = excerpt(&column.heading);
                return Err(format!(
                    "{} has no column `{heading}`, which {} has.",
                    other.file, self.file
                ));
            }
            let added = (0..other.rows()).map(|row| twin.map_or("", |it| it.text(row)));
            let mut longer = Column::of(
                column.heading.clone(),
                (0..rows).map(|row| column.text(row)).chain(added),
            );
            longer.unite_spellings(column.values.len());
            // Each file spells its numbers in its own way.
            let decimal = Decimal::of(other)?;
            let new = decimal.read_all(&longer.values[column.values.len()..]);
            longer.numbers = [&column.numbers[..], &new].concat();
            *column = Column { kind: column.kind, refers_to: column.refers_to, ..longer };
        }
        self.lines.extend(&other.lines);
        Ok(())
    }
}

/// The same for words that differ in case, in a last full stop, or in how Unicode writes them. Short
/// ones stay apart, as the genotypes `Aa` and `aa` must.
fn likeness(text: &str) -> String {
    let plain: String = if text.is_ascii() { text.into() } else { text.nfkc().collect() };
    match plain.chars().filter(|it| it.is_alphabetic()).nth(2) {
        Some(_) => plain.trim_end_matches('.').to_lowercase(),
        None => plain,
    }
}

fn records(text: &str, separator: u8) -> impl Iterator<Item = StringRecord> {
    let mut reader = ReaderBuilder::new();
    reader.has_headers(false).flexible(true).delimiter(separator);
    // Text in memory gives no error, once rows may differ in length.
    let all = reader.from_reader(text.as_bytes()).into_records().flatten();
    let all = all.map(|mut record| {
        // The reader's position is before any blank lines that it skipped.
        let mut position = record.position().cloned().unwrap_or_else(Position::new);
        let skipped =
            text.as_bytes()[position.byte() as usize..].iter().take_while(|&&it| it == b'\n');
        position.set_line(position.line() + skipped.count() as u64);
        record.set_position(Some(position));
        record
    });
    all.filter(|it| filled(it) > 0 && !(line(it) == 1 && cell(it, 0).starts_with("sep=")))
}

fn line(record: &StringRecord) -> u64 {
    record.position().map_or(1, |it| it.line())
}

/// Without the spaces around it, or the quotes that a space has hidden from the reader.
fn cell(record: &StringRecord, at: usize) -> &str {
    let typed = record.get(at).unwrap_or_default();
    let text =
        typed.trim_matches(|it: char| it.is_whitespace() || "\u{feff}\u{200b}\u{1a}".contains(it));
    let inner = text.strip_prefix('"').and_then(|it| it.strip_suffix('"'));
    inner.filter(|_| typed.starts_with(' ')).map_or(text, str::trim)
}

fn filled(record: &StringRecord) -> usize {
    (0..record.len()).filter(|&at| !cell(record, at).is_empty()).count()
}

/// Up to its last cell that is not empty.
fn extent(record: &StringRecord) -> usize {
    (0..record.len()).rfind(|&at| !cell(record, at).is_empty()).map_or(0, |at| at + 1)
}

/// The one that gives the most records the same number of cells.
fn separator_of(text: &str) -> u8 {
    let agreement = |&separator: &u8| {
        let mut counts = FxHashMap::<usize, usize>::default();
        for record in records(text, separator).take(RECORDS_SAMPLED).filter(|it| it.len() > 1) {
            *counts.entry(record.len()).or_default() += 1;
        }
        std::cmp::Reverse(counts.into_values().max())
    };
    SEPARATORS.into_iter().min_by_key(agreement).expect("there are some")
}

/// An open quote swallows the rest of the file, and the reader does not say so.
fn check_quotes(text: &str, records: &[StringRecord]) -> Result<(), String> {
    let Some(last) = records.last() else { return Ok(()) };
    let rest = &text[last.position().map_or(0, |it| it.byte() as usize).min(text.len())..];
    let runs_on = last.iter().next_back().is_some_and(|it| it.contains('\n'));
    match runs_on && rest.matches('"').count() % 2 == 1 {
        true => Err(format!(", line {} opens a quote that is never closed.", line(last))),
        false => Ok(()),
    }
}

/// The header is the first record that names nearly every column. A title or a date names few.
fn split(records: &[StringRecord]) -> Result<(&StringRecord, &[StringRecord]), String> {
    let sample = &records[..records.len().min(RECORDS_SAMPLED)];
    let widest = sample.iter().map(extent).max().ok_or(" is empty.")?;
    if widest > MAX_COLUMNS {
        return Err(format!(" has more columns than the limit of {MAX_COLUMNS}."));
    }
    let is_used = |&at: &usize| {
        2 * sample.iter().filter(|it| !cell(it, at).is_empty()).count() > sample.len()
    };
    let used = (0..widest).filter(is_used).count();
    // A column of row names may have no heading.
    let is_full = |&at: &usize| {
        let may_lack_one =
            used > 3 || cell(&sample[at], 0).is_empty() || sample[at].len() + 1 == used && at == 0;
        filled(&sample[at]) + usize::from(may_lack_one) >= used && filled(&sample[at]) > 1
    };
    let follows_gap =
        |at: usize| sample.get(at).is_some_and(|it| line(it) > line(&sample[at - 1]) + 1);
    let starts_table = |&at: &usize| {
        let is_wordy = number_cells(&sample[at]) == 0 && !recurs(&sample[at], sample);
        is_wordy && follows_gap(at) && !follows_gap(at + 1) && 2 * at < sample.len() + 2
    };
    let after_preamble = (1..sample.len().min(MAX_PREAMBLE)).filter(is_full).find(starts_table);
    let first = (0..sample.len()).find(is_full).or(sample.iter().position(|it| filled(it) > 1));
    let first = first.ok_or(
        " has only one column. A table needs a target and an attribute, with commas, semicolons \
         or tabs between them.",
    )?;
    // A preamble has a date or a label. Without one, a blank line is just a blank line.
    let is_header = !sample[first].as_slice().contains(|it: char| it.is_ascii_digit() || it == ':');
    let at = after_preamble.filter(|_| !is_header).unwrap_or(first);
    let (header, numbers) = (&records[at], number_cells(&records[at]));
    if numbers > 0 && (numbers == filled(header) || recurs(header, sample)) {
        return Err(format!(
            ", line {} looks like data. Put a row of headings above it.",
            line(header)
        ));
    }
    Ok((header, &records[at + 1..]))
}

fn number_cells(record: &StringRecord) -> usize {
    (0..record.len()).filter(|&at| Decimal::any_reads(cell(record, at))).count()
}

/// Whether one of its words is in the same column of a different record, as a heading seldom is.
fn recurs(record: &StringRecord, sample: &[StringRecord]) -> bool {
    let is_word =
        |&at: &usize| !cell(record, at).is_empty() && !Decimal::any_reads(cell(record, at));
    let others = || sample.iter().filter(|it| !it.iter().eq(record));
    (0..record.len()).filter(is_word).any(|at| others().any(|it| cell(it, at) == cell(record, at)))
}

/// Without a repeated header, and without remarks and totals below the table.
fn data_rows<'r>(
    header: &StringRecord,
    records: &'r [StringRecord],
    file: &str,
    notes: &mut Vec<String>,
) -> Result<Vec<&'r StringRecord>, String> {
    let is_header =
        |it: &StringRecord| (0..header.len()).all(|at| cell(it, at) == cell(header, at));
    let mut rows = Vec::from_iter(records.iter().filter(|it| !is_header(it)));
    let is_remark = |it: &mut &StringRecord| {
        let first =
            (0..it.len()).map(|at| cell(it, at)).find(|it| !it.is_empty()).unwrap_or_default();
        let is_total = ["total", "totals", "sum", "grand_total"].contains(&&*word(first));
        filled(it) == 1 && (filled(header) > 2 || it.len() == 1)
            || is_total && filled(it) < filled(header)
    };
    if has_units(&rows) {
        notes.push(format!(
            "{file}, line {} is taken for units, and is left out.",
            line(rows.remove(0))
        ));
    }
    let mut first_remark = None;
    while let Some(remark) = rows.pop_if(is_remark) {
        first_remark = Some(line(remark));
    }
    notes.extend(
        first_remark.map(|it| format!("{file}: from line {it} on it is no row, and is left out.")),
    );
    let mut short = rows.iter().filter(|it| it.len() < extent(header));
    notes.extend(short.next().map(|it| {
        format!(
            "{file}, line {} has fewer cells than the header. The rest count as empty.",
            line(it)
        )
    }));
    if rows.is_empty() { Err(" has a header but no rows.".into()) } else { Ok(rows) }
}

/// Whether the first row has no number, and words above at least two columns of numbers or above
/// nothing else.
fn has_units(rows: &[&StringRecord]) -> bool {
    let [first, others @ ..] = rows else { return false };
    let others = &others[..others.len().min(RECORDS_SAMPLED)];
    let is_numeric = |at: usize| {
        let mut filled = others.iter().map(|it| cell(it, at)).filter(|it| !MISSING.contains(it));
        filled.clone().nth(2).is_some() && filled.all(Decimal::any_reads)
    };
    let words = Vec::from_iter((0..first.len()).filter(|&at| !MISSING.contains(&cell(first, at))));
    let above_numbers = words.iter().filter(|&&at| is_numeric(at)).count();
    words.iter().all(|&at| !Decimal::any_reads(cell(first, at)))
        && above_numbers >= words.len().clamp(1, 2)
}
