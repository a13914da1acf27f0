//! Applies a model to new data: to the rows of tables, or to goals with their facts.

mod facts;
mod goals;
mod rows;
mod spreadsheet;

use refute_events::tables::DateOrder;
pub use refute_import::new_rows::Source;
use refute_share::folder::has_ending;

use self::facts::Given;
pub(crate) use self::facts::join;
pub use self::spreadsheet::Spreadsheet;
use crate::scoring::signs;
use crate::{MakeFallback, Model, Score};

/// The endings of files with facts and goals.
pub const PROLOG: &str = "pl f n";

pub struct Prediction<'a> {
    /// Of its row, or its goal alone.
    pub cells: Vec<&'a str>,
    /// `None` if no rule gives a class, or the proof is undecided.
    pub class: Option<&'a str>,
    /// The clause that decided it, from 0.
    pub rule: Option<usize>,
    /// Gives the cells or the facts behind it, each with its name.
    pub evidence: &'a dyn Fn() -> Vec<(String, String)>,
}

/// Takes predictions as they are made. An error ends them.
pub trait Sink {
    /// `used` has the places of the columns that the rules use.
    fn start(&mut self, headings: &[String], used: &[usize]) -> Result<(), String>;
    fn take(&mut self, prediction: &Prediction) -> Result<(), String>;
}

pub struct Summary {
    /// What was guessed or left out.
    pub notes: Vec<String>,
    /// If the new data has the true classes.
    pub score: Option<Score>,
    /// What was predicted for, in the singular.
    pub noun: &'static str,
}

/// One application of a model.
struct Job<'a> {
    model: &'a Model,
    fallback: MakeFallback<'a>,
    sink: &'a mut dyn Sink,
    score: Score,
    notes: Vec<String>,
    /// Why the first proof was undecided, and how many were.
    undecided: Option<(String, u64)>,
}

impl Model {
    /// `dates` is for a file whose own cells do not show their order.
    pub fn predict(
        &self,
        files: &[Source],
        dates: Option<DateOrder>,
        fallback: MakeFallback,
        sink: &mut dyn Sink,
    ) -> Result<Summary, String> {
        let (prolog, tables): (Vec<_>, Vec<_>) =
            files.iter().partition(|it| has_ending(&it.path, PROLOG));
        if let Some(table) = tables.first().filter(|_| self.tables.is_none()) {
            return Err(format!(
                "{} is no Prolog file, and this model does not know how to read a table. Give it \
                 facts and goals in a `.pl` file. If it was learned from a table, import that again.",
                table.path
            ));
        }
        let Given { background, goals } = Given::read(self, &prolog, tables.is_empty())?;
        let positive = self.class_argument.is_none().then(|| self.signs()[0]);
        let score = Score::new(&self.commonest_class, positive);
        let mut job =
            Job { model: self, fallback, sink, score, notes: Vec::new(), undecided: None };
        match &self.tables {
            Some(schema) if !tables.is_empty() => {
                rows::predict(&mut job, schema, &tables, background, dates)?
            }
            _ => goals::predict(&mut job, background, &goals)?,
        }
        let Job { mut notes, score, undecided, .. } = job;
        notes.extend(undecided.map(|(first, count)| {
            format!("{first}. Such proofs give no prediction. There are {count}.")
        }));
        let noun = if tables.is_empty() { "goal" } else { "row" };
        Ok(Summary { notes, score: (score.total() > 0).then_some(score), noun })
    }

    /// Whether one of these tables has a column of the model's, so that they are likely its new rows.
    pub fn recognises(&self, files: &[Source]) -> bool {
        let has_some = |file: &Source| {
            let mut tables = self.tables.iter().flat_map(|it| &it.0);
            tables.any(|table| {
                file.likeness(table).is_ok_and(|it| it.1 > 0 && 2 * it.1 + 1 >= table.columns.len())
            })
        };
        files.iter().any(|it| !has_ending(&it.path, PROLOG) && has_some(it))
    }

    fn signs(&self) -> [&str; 2] {
        signs(self.tables.as_ref().and_then(|it| it.target()).map(|it| it.1))
    }
}

impl Job<'_> {
    fn note_undecided(&mut self, what: impl FnOnce() -> String, cause: &str) {
        self.undecided.get_or_insert_with(|| (format!("{} is undecided: {cause}", what()), 0)).1 +=
            1;
    }
}
