//! Finds a table's separator and its row of headings, below any title.

use std::cmp::Reverse;

use super::cells::{is_missing, is_quantity};
use super::records::{Record, agreement, sample, separators};
use crate::names::word;

const MAX_PREAMBLE: usize = 15;
const MAX_COLUMNS: usize = 1_000;

pub struct Header {
    pub separator: u8,
    pub record: Record,
    /// The first few records below it.
    pub below: Vec<Record>,
}

impl Header {
    /// The header is the record with the most of the `known` headings, if any has one.
    pub fn find(start: &str, known: &[&str]) -> Result<Self, String> {
        let known = Vec::from_iter(known.iter().map(|it| word(it)));
        let candidate = |separator| {
            let sample = sample(start, separator);
            let matches = |record: &Record| {
                let own = Vec::from_iter(record.filled().map(|it| word(it.1)));
                known.iter().filter(|it| own.contains(it)).count()
            };
            let top = sample.iter().take(if known.is_empty() { 0 } else { MAX_PREAMBLE });
            let ranks = top.enumerate().map(|(at, it)| (matches(it), it.extent(), Reverse(at)));
            let best = ranks.max().filter(|it| it.0 > 0);
            (best.map(|it| (it.0, it.2.0)), separator, sample)
        };
        let rank = |it: &(Option<(usize, usize)>, u8, Vec<Record>)| {
            Reverse((it.0.map(|it| it.0), agreement(&it.2)))
        };
        let (best, separator, mut sample) =
            separators().map(candidate).min_by_key(rank).expect("there are some");
        if sample.iter().map(Record::extent).max().ok_or(" is empty.")? > MAX_COLUMNS {
            return Err(format!(" has more columns than the limit of {MAX_COLUMNS}."));
        }
        let at = match best {
            Some((_, at)) => at,
            None if known.is_empty() => guess(&sample)?,
            None => guess(&sample).unwrap_or(0),
        };
        let below = sample.split_off(at + 1);
        Ok(Self { separator, record: sample.remove(at), below })
    }

    /// R writes no heading above the names of its rows.
    pub fn lacks_first_heading(&self) -> bool {
        let mut rows = self.below.iter().filter(|it| it.width() > 1).peekable();
        rows.peek().is_some() && rows.all(|it| it.extent() == self.record.width() + 1)
    }

    /// The line of the first row, if that has no number, and words above at least two columns of
    /// numbers or above nothing else.
    pub fn line_of_units(&self) -> Option<u64> {
        let (first, others) = self.below.split_first()?;
        let is_numeric = |at: usize| {
            let mut filled = others.iter().map(|it| it.cell(at)).filter(|it| !is_missing(it));
            filled.clone().nth(2).is_some() && filled.all(is_quantity)
        };
        let words = Vec::from_iter(first.filled().filter(|it| !is_missing(it.1)));
        let above_numbers = words.iter().filter(|it| is_numeric(it.0)).count();
        let has_digits = words.iter().any(|it| it.1.starts_with(|it: char| it.is_ascii_digit()));
        let are_words = !has_digits && words.iter().all(|it| !is_quantity(it.1));
        (are_words && above_numbers >= words.len().clamp(1, 2)).then_some(first.line)
    }
}

/// The first record that names nearly every column. A title or a date names few.
fn guess(sample: &[Record]) -> Result<usize, String> {
    let filled = |at: usize| sample[at].filled().count();
    let is_used =
        |&at: &usize| 2 * sample.iter().filter(|it| !it.cell(at).is_empty()).count() > sample.len();
    let used = (0..sample.iter().map(Record::extent).max().unwrap_or(0)).filter(is_used).count();
    // A column of row names may have no heading.
    let is_full = |&at: &usize| {
        let may_lack_one =
            used > 3 || sample[at].cell(0).is_empty() || sample[at].width() + 1 == used && at == 0;
        filled(at) + usize::from(may_lack_one) >= used && filled(at) > 1
    };
    let follows_gap =
        |at: usize| sample.get(at).is_some_and(|it| it.line > sample[at - 1].line + 1);
    let starts_table = |&at: &usize| {
        let is_wordy = quantities(&sample[at]) == 0 && recurring(&sample[at], sample).is_empty();
        is_wordy && follows_gap(at) && !follows_gap(at + 1) && 2 * at < sample.len() + 2
    };
    let after_preamble = (1..sample.len().min(MAX_PREAMBLE)).filter(is_full).find(starts_table);
    let first = (0..sample.len()).find(is_full).or((0..sample.len()).find(|&at| filled(at) > 1));
    let first = first.ok_or(
        " has only one column. A table needs a target and an attribute, with commas, semicolons \
         or tabs between them.",
    )?;
    // A preamble has a date or a label. Without one, a blank line is just a blank line.
    let is_header =
        !sample[first].cells.as_slice().contains(|it: char| it.is_ascii_digit() || it == ':');
    let at = after_preamble.filter(|_| !is_header).unwrap_or(first);
    match looks_like_data(&sample[at], sample) {
        true => Err(format!(
            ", line {} looks like data. Put a row of headings above it.",
            sample[at].line
        )),
        false => Ok(at),
    }
}

fn looks_like_data(record: &Record, sample: &[Record]) -> bool {
    let (filled, quantities) = (record.filled().count(), quantities(record));
    let recurring = recurring(record, sample);
    match quantities {
        // One heading may be a value by chance, as `y` is above `y` and `n`.
        0 => {
            let has_class = recurring.last() == Some(&(record.extent() - 1));
            recurring.len() > 1 && (has_class || 2 * recurring.len() > filled)
        }
        _ => quantities == filled || !recurring.is_empty(),
    }
}

fn quantities(record: &Record) -> usize {
    record.filled().filter(|it| is_quantity(it.1)).count()
}

/// The places of its words that are among the values below or above them, as a heading seldom is.
/// A column with nothing but its heading and gaps, as in a table of baskets, does not count.
fn recurring(record: &Record, sample: &[Record]) -> Vec<usize> {
    let others = || sample.iter().filter(|it| it.cells != record.cells);
    let recurs = |&(at, own): &(usize, &str)| {
        let is_basket = others().any(|it| is_missing(it.cell(at)))
            && others().all(|it| it.cell(at) == own || is_missing(it.cell(at)));
        !is_quantity(own) && others().any(|it| it.cell(at) == own) && !is_basket
    };
    record.filled().filter(recurs).map(|it| it.0).collect()
}
