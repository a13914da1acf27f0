//! The rows of one file as people save it, one at a time, without what is no row.

use std::collections::VecDeque;
use std::io::{BufReader, Read};

use refute_events::tables::Kind;
use refute_share::folder::split_path;

use super::arff;
use super::header::Header;
use super::records::{Record, Records, records};
use super::text::Decoded;
use crate::names::{excerpt, word};

/// Remarks below a table take no more lines than this.
const MAX_REMARKS: usize = 1_000;

pub struct Sheet<'a> {
    /// As a message names it.
    pub file: String,
    pub separator: u8,
    /// Some may be empty.
    pub headings: Vec<String>,
    /// What the file itself says of its columns.
    pub declared: Vec<Option<Kind>>,
    /// Complete once the last row has been read.
    pub notes: Vec<String>,
    records: Records<'a>,
    header: Record,
    /// Its rows are to be given a class, so one with few cells is a row too.
    is_new: bool,
    /// Records that are rows unless the table ends with them.
    doubtful: Vec<Record>,
    ready: VecDeque<Record>,
    /// The first line with too few cells, and the first with none.
    short: Option<u64>,
    blank: Option<u64>,
}

impl<'a> Sheet<'a> {
    /// With `known` headings, its rows are new ones for a model, and may have a single column.
    pub fn open(path: &str, input: impl Read + 'a, known: &[&str]) -> Result<Self, String> {
        let file = excerpt(split_path(path).1);
        let problem = |cause: String| format!("{file}{cause}");
        let text = Decoded::new(input).map_err(|it| problem(format!(" cannot be read: {it}.")))?;
        let start = text.start();
        if start.starts_with("PK\x03\x04") || start.starts_with("ÐÏ\x11à") {
            return Err(problem(
                " is a workbook that cannot be read from here. Import it by itself, or save it \
                 as \"CSV UTF-8\" and import that file."
                    .into(),
            ));
        }
        if start.contains('\0') {
            return Err(problem(" is not text. Save the table as CSV.".into()));
        }
        let mut sheet = Self {
            file: file.clone(),
            separator: b',',
            headings: Vec::new(),
            declared: Vec::new(),
            notes: Vec::new(),
            records: Box::new(std::iter::empty()),
            header: Record::default(),
            is_new: !known.is_empty(),
            doubtful: Vec::new(),
            ready: VecDeque::new(),
            short: None,
            blank: None,
        };
        if arff::is_arff(start) {
            let (attributes, records) = arff::read(BufReader::new(text)).map_err(problem)?;
            (sheet.headings, sheet.declared) = attributes.into_iter().unzip();
            return Ok(Self { records, ..sheet });
        }
        let header = Header::find(start, known).map_err(problem)?;
        let units = header.line_of_units();
        let note = |line| format!("{file}, line {line} is taken for units, and is left out.");
        sheet.notes.extend(units.map(note));
        sheet.headings.extend(header.lacks_first_heading().then(String::new));
        let Header { separator, record: header, .. } = header;
        sheet.headings.extend((0..header.width()).map(|at| header.cell(at).to_owned()));
        let last_skipped = units.unwrap_or(header.line);
        let below = records(text, separator)
            .skip_while(move |it| it.as_ref().is_ok_and(|it| it.line <= last_skipped));
        Ok(Self { separator, header, records: Box::new(below), ..sheet })
    }

    pub fn next_row(&mut self) -> Result<Option<Record>, String> {
        while self.ready.is_empty() {
            let record = self.records.next().transpose();
            match record.map_err(|cause| format!("{}{cause}", self.file))? {
                Some(record) => self.sort(record),
                None => return Ok(self.end()),
            }
        }
        let row = self.ready.pop_front().expect("it is not empty");
        let width = self.headings.iter().rposition(|it| !it.is_empty()).map_or(0, |at| at + 1);
        if row.extent() > self.headings.len() {
            return Err(format!(
                "{}, line {} has {} cells, but the header has {width}. Put a cell that has `{}` in it in quotes.",
                self.file,
                row.line,
                row.extent(),
                char::from(self.separator).escape_default()
            ));
        }
        self.short = self.short.or((row.width() < width).then_some(row.line));
        Ok(Some(row))
    }

    fn sort(&mut self, record: Record) {
        let (header, is_alone) = (&self.header, self.headings.len() == 1);
        let is_header = (0..header.width()).all(|at| record.cell(at) == header.cell(at));
        if record.extent() == 0 && !is_alone {
            self.blank = self.blank.or((record.width() > 1).then_some(record.line));
        } else if !is_header || header.width() < 2 {
            let is_doubtful = self.is_like_a_remark(&record);
            self.doubtful.push(record);
            if !is_doubtful || self.doubtful.len() > MAX_REMARKS {
                self.ready.extend(self.doubtful.drain(..));
            }
        }
    }

    fn is_like_a_remark(&self, record: &Record) -> bool {
        let (filled, headings) =
            (record.filled().take(2).count(), self.header.filled().take(3).count());
        let first = record.filled().next().map_or("", |it| it.1);
        let is_total = || {
            first.starts_with(['t', 'T', 's', 'S', 'g', 'G'])
                && record.filled().count() < self.header.filled().count()
                && ["total", "totals", "sum", "grand_total"].contains(&&*word(first))
        };
        let is_prose = first.split(' ').nth(2).is_some() || first.contains(": ");
        let stands_alone = record.width() == 1 && headings > 1 || headings > 2;
        filled == 1 && stands_alone && (is_prose || !self.is_new) || is_total()
    }

    fn end(&mut self) -> Option<Record> {
        let file = &self.file;
        if let Some(Record { line, .. }) = std::mem::take(&mut self.doubtful).first() {
            self.notes.push(format!("{file}: from line {line} on it is no row, and is left out."));
        }
        self.notes.extend(self.short.take().map(|line| {
            format!("{file}, line {line} has fewer cells than the header. The rest count as empty.")
        }));
        self.notes.extend(self.blank.take().filter(|_| self.is_new).map(|line| {
            format!("{file}, line {line} has only empty cells. Such rows are left out.")
        }));
        None
    }
}

/// The place of a heading among those of another file, which may spell it otherwise.
pub fn place_of(
    heading: &str,
    headings: impl Iterator<Item = impl AsRef<str>> + Clone,
) -> Option<usize> {
    let exact = headings.clone().position(|it| it.as_ref() == heading);
    let wanted = word(heading);
    exact.or_else(|| { headings }.position(|it| !wanted.is_empty() && word(it.as_ref()) == wanted))
}
