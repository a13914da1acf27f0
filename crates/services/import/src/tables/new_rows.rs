//! Reads a file of new rows as a schema says, a row at a time.

use std::io::{self, Read};

use refute_events::tables::DateOrder;
use refute_logic::Term;
use rustc_hash::FxHashMap;

use super::cells::{is_missing, is_placeholder, likeness};
use super::numbers::{self, Decimal, as_term};
use super::records::RECORDS_SAMPLED;
pub use super::records::Record;
use super::schema::{ColumnSchema, Role, TableSchema};
use super::sheet::{Sheet, place_of};
use super::table::stand_in_heading;
use super::{dates, task};
use crate::names::{excerpt, word};
use crate::stem;

/// A file that can be read more than once: first for how it writes numbers and dates.
pub struct Source<'a> {
    pub path: String,
    pub open: Box<dyn Fn() -> io::Result<Box<dyn Read + 'a>> + 'a>,
}

impl<'a> Source<'a> {
    pub fn of(path: &str, bytes: &'a [u8]) -> Self {
        Self { path: path.into(), open: Box::new(move || Ok(Box::new(bytes))) }
    }

    fn sheet(&self, table: &TableSchema) -> Result<Sheet<'a>, String> {
        let input =
            (self.open)().map_err(|error| format!("Cannot read {}: {error}.", self.path))?;
        let known = Vec::from_iter(table.columns.iter().map(|it| &*it.heading));
        Sheet::open(&self.path, input, &known)
    }

    /// The greater, the likelier that it is this table: by its name, then by the headings it has.
    pub fn likeness(&self, table: &TableSchema) -> Result<(bool, usize), String> {
        let sheet = self.sheet(table)?;
        let shared =
            table.columns.iter().filter(|it| find(&sheet, it).is_ok_and(|it| it.is_some()));
        let (own, name) = (format!("_{}_", word(stem(&self.path))), word(&table.name));
        Ok((own.contains(&format!("_{name}_")), shared.count()))
    }
}

pub struct NewRows<'a> {
    sheet: Sheet<'a>,
    table: &'a TableSchema,
    decimal: Decimal,
    columns: Vec<Reader<'a>>,
    notes: Vec<String>,
}

struct Reader<'a> {
    schema: &'a ColumnSchema,
    /// Only the target may have none.
    place: Option<usize>,
    order: Option<DateOrder>,
    /// By their [`likeness`].
    categories: FxHashMap<String, Term>,
    /// The first cell that is like none in training, with its line, and how many there are.
    strangers: Option<(String, u64, u64)>,
    /// Some number lacked the unit of training.
    lacks_unit: bool,
}

impl<'a> NewRows<'a> {
    /// The file must have each of the table's columns but the target.
    pub fn open<'s: 'a>(
        source: &Source<'s>,
        table: &'a TableSchema,
        dates: Option<DateOrder>,
    ) -> Result<Self, String> {
        let mut sheet = source.sheet(table)?;
        let places =
            table.columns.iter().map(|it| find(&sheet, it)).collect::<Result<Vec<_>, _>>()?;
        let columns = || table.columns.iter().zip(&places);
        let lacking = columns().filter(|it| it.1.is_none() && it.0.kind != Role::Target);
        let lacking = Vec::from_iter(lacking.map(|it| format!("`{}`", excerpt(&it.0.heading))));
        if !lacking.is_empty() {
            return Err(format!(
                "{} has no column {}, which the rules use. Add {} under the same heading as in training.",
                sheet.file,
                lacking.join(" or "),
                if lacking.len() == 1 { "it" } else { "each" }
            ));
        }

        let mut marks = numbers::Votes::default();
        let mut orders = vec![dates::Votes::default(); places.len()];
        let mut sample = Vec::new();
        while let Some(row) = sheet.next_row()? {
            row.filled().for_each(|it| marks.add(it.1, row.line));
            for ((_, place), votes) in
                columns().zip(&mut orders).filter(|it| it.0.0.scale.is_some())
            {
                votes.add(place.map_or("", |at| row.cell(at)), row.line);
            }
            sample.extend((sample.len() < RECORDS_SAMPLED).then_some(row));
        }
        let (file, mut notes, mut readers) = (&sheet.file, Vec::new(), Vec::new());
        let has_numbers = table.columns.iter().any(|it| it.kind == Role::Number);
        let decimal = match marks.mark(file, sheet.separator) {
            Err(_) if !has_numbers => Decimal::Point,
            mark => mark?,
        };
        let shown = orders.iter().find_map(dates::Votes::shown);
        for ((schema, &place), votes) in columns().zip(&orders) {
            let order = votes.order(file, shown.or(dates).or(schema.order))?;
            if let Some((text, line)) = votes.doubt().filter(|_| shown.or(dates).is_none()) {
                let first = if order == Some(DateOrder::DayFirst) { "day" } else { "month" };
                notes.push(format!(
                    "{file}, line {line}: `{text}` is read with its {first} first, as in training."
                ));
            }
            let (categories, strangers) = (categories(schema), None);
            let reader = Reader { schema, place, order, categories, strangers, lacks_unit: false };
            reader.check_kind(&sample, decimal).map_err(|cause| format!("{file}{cause}"))?;
            readers.push(reader);
        }
        Ok(Self { sheet: source.sheet(table)?, table, decimal, columns: readers, notes })
    }

    pub fn file(&self) -> &str {
        &self.sheet.file
    }

    pub fn headings(&self) -> &[String] {
        &self.sheet.headings
    }

    /// Where the file has each of the table's columns.
    pub fn places(&self) -> impl Iterator<Item = Option<usize>> {
        self.columns.iter().map(|it| it.place)
    }

    /// The next row, and its value in each of the table's columns.
    #[expect(clippy::type_complexity, reason = "a name would say no more")]
    pub fn next_row(&mut self) -> Result<Option<(Record, Vec<Option<Term>>)>, String> {
        let Some(row) = self.sheet.next_row()? else { return Ok(None) };
        let values =
            self.columns.iter_mut().map(|it| it.value(&row, self.decimal, &self.table.rows));
        let values = values.collect::<Result<_, _>>();
        let values =
            values.map_err(|cause| format!("{}, line {}: {cause}", self.sheet.file, row.line))?;
        Ok(Some((row, values)))
    }

    /// What was guessed or left out.
    pub fn notes(self) -> Vec<String> {
        let file = &self.sheet.file;
        let strangers = self.columns.iter().filter_map(|Reader { schema, strangers, .. }| {
            let (text, line, count) = strangers.as_ref()?;
            let (heading, text) = (excerpt(&schema.heading), excerpt(text));
            let what = match schema.kind {
                Role::Category => format!(
                    "never came in `{heading}` in training. It equals no category that a rule names"
                ),
                Role::Date => format!("is not like the dates of `{heading}`, and counts as empty"),
                _ => format!("is no number, though `{heading}` holds numbers. It counts as empty"),
            };
            let more =
                if *count > 1 { format!(" There are {count} such cells.") } else { String::new() };
            Some(format!("{file}, line {line}: `{text}` {what}.{more}"))
        });
        let bare = self.columns.iter().filter(|it| it.lacks_unit).map(|it| {
            let (heading, unit) = (excerpt(&it.schema.heading), excerpt(&it.schema.unit));
            format!("{file}: numbers of `{heading}` with no unit are taken to be in `{unit}`, as in training.")
        });
        self.sheet.notes.iter().cloned().chain(self.notes).chain(bare).chain(strangers).collect()
    }
}

fn find(sheet: &Sheet, column: &ColumnSchema) -> Result<Option<usize>, String> {
    let named =
        |(at, it): (usize, &String)| if it.is_empty() { stand_in_heading(at) } else { it.clone() };
    let headings = Vec::from_iter(sheet.headings.iter().enumerate().map(named));
    let place = place_of(&column.heading, headings.iter());
    match place.is_some_and(|at| headings[at + 1..].contains(&headings[at])) {
        true => Err(format!(
            "{} has two columns called `{}`. Keep one.",
            sheet.file,
            excerpt(&column.heading)
        )),
        false => Ok(place),
    }
}

fn categories(column: &ColumnSchema) -> FxHashMap<String, Term> {
    let number = |text: &str| Some(as_term(text.parse().ok()?)).filter(|it| it.to_string() == text);
    let plain =
        column.values.iter().map(|it| (likeness(it), number(it).unwrap_or_else(|| Term::atom(it))));
    let spelt =
        column.spellings.iter().filter_map(|(value, cell)| Some((likeness(cell), number(value)?)));
    plain.chain(spelt).collect()
}

impl Reader<'_> {
    fn value(
        &mut self,
        row: &Record,
        decimal: Decimal,
        rows: &str,
    ) -> Result<Option<Term>, String> {
        let Some(text) = self.place.map(|at| row.cell(at)).filter(|it| !is_missing(it)) else {
            return Ok(None);
        };
        let ColumnSchema { kind, unit, scale, refers_to, .. } = self.schema;
        let number = || decimal.read(text)?.in_unit(unit);
        let (value, is_known) = match (kind, scale) {
            (Role::Identifier | Role::Reference, _) => {
                let name = task::key_name(text, number(), refers_to.as_deref().unwrap_or(rows));
                (Some(Term::atom(&name)), true)
            }
            (Role::Category | Role::Target, _) => match self.categories.get(&likeness(text)) {
                Some(known) => (Some(known.clone()), true),
                None => {
                    let value = number().map_or_else(|| Term::atom(text), as_term);
                    let is_known = matches!(value, Term::Int(_) | Term::Float(_))
                        && self.categories.values().any(|it| *it == value);
                    (Some(value), is_known || *kind == Role::Target)
                }
            },
            (_, Some(scale)) => {
                let value = scale.read(text, self.order).map(as_term);
                (value.clone(), value.is_some() || is_placeholder(text))
            }
            (_, None) => {
                let value = self.number(text, decimal)?.map(as_term);
                (value.clone(), value.is_some() || is_placeholder(text))
            }
        };
        if !is_known {
            self.strangers.get_or_insert_with(|| (text.into(), row.line, 0)).2 += 1;
        }
        Ok(value)
    }

    fn number(&mut self, text: &str, decimal: Decimal) -> Result<Option<f64>, String> {
        let (Some(found), unit) = (decimal.read(text), &self.schema.unit) else { return Ok(None) };
        self.lacks_unit |= found.unit.is_empty() && !unit.is_empty() && found.number != 0.0;
        found.in_unit(unit).map(Some).ok_or_else(|| {
            let known = if unit.is_empty() { "no unit".into() } else { format!("the unit `{}`", excerpt(unit)) };
            let [text, own, heading] = [text, &found.unit, &self.schema.heading].map(excerpt);
            format!("`{text}` has the unit `{own}`, but `{heading}` had {known} in training. Convert it.")
        })
    }

    /// A few cells that are no numbers or dates count as empty. If most are, it is another column.
    fn check_kind(&self, sample: &[Record], decimal: Decimal) -> Result<(), String> {
        let (Some(at), Role::Number | Role::Date) = (self.place, self.schema.kind) else {
            return Ok(());
        };
        let filled =
            sample.iter().filter(|it| !is_missing(it.cell(at)) && !is_placeholder(it.cell(at)));
        let (read, unread): (Vec<&Record>, Vec<_>) =
            filled.partition(|it| match self.schema.scale {
                Some(scale) => scale.read(it.cell(at), self.order).is_some(),
                None => decimal.read(it.cell(at)).is_some(),
            });
        let Some(first) = unread.first().filter(|_| unread.len() > read.len().max(1)) else {
            return Ok(());
        };
        let kind = match self.schema.scale {
            Some(dates::Scale::Time) => "times, such as 14:30",
            Some(_) => "dates, such as 2024-04-30",
            None => "numbers",
        };
        let (text, heading) = (excerpt(first.cell(at)), excerpt(&self.schema.heading));
        Err(format!(
            ", line {}: `{heading}` had {kind} in training, but has cells such as `{text}`.",
            first.line
        ))
    }
}
