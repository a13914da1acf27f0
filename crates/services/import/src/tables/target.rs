//! The column to learn, and its classes.

use refute_events::tables::{Choices, Kind};
use refute_task::MAX_CLASSES;

use super::table::{Column, Table};
use crate::names::{excerpt, word};

const MAX_PERCENT_HELD_OUT: u8 = 90;
/// More than this, with under two rows each, are measurements or names.
const FEW_CLASSES: usize = 30;
/// A last column whose numbers go no higher may number the classes.
const MAX_NUMBERED_CLASSES: usize = 10;
const NAMES_LISTED: usize = 12;

pub struct Target {
    pub table: usize,
    pub column: usize,
    /// The place of the one class to learn among the column's values.
    pub positive: Option<usize>,
}

/// The numbers of its table and its column.
pub fn locate(tables: &[Table], choices: &Choices) -> Result<(usize, usize), String> {
    let all = || {
        tables
            .iter()
            .enumerate()
            .flat_map(|(at, it)| (0..it.columns.len()).map(move |column| (at, column)))
    };
    let column = |&(table, at): &(usize, usize)| &tables[table].columns[at];
    let Some(wanted) = &choices.target else {
        let is_class = |it: &(usize, usize)| match column(it).kind {
            Kind::Category => column(it).values.len() > 1,
            Kind::Number => it.1 + 1 == tables[it.0].columns.len() && numbers_classes(column(it)),
            _ => false,
        };
        let best = all().filter(is_class).min_by_key(|it| (it.0, std::cmp::Reverse(it.1)));
        return best
            .ok_or_else(|| "No column has a few classes to learn. Choose the target.".into());
    };
    let qualified = |it: &(usize, usize)| format!("{}.{}", tables[it.0].name, column(it).heading);
    let matching = |is_wanted: &dyn Fn(&str) -> bool| {
        Vec::from_iter(
            all().filter(|it| is_wanted(&column(it).heading) || is_wanted(&qualified(it))),
        )
    };
    let exact = matching(&|it| it == wanted);
    let found = if exact.is_empty() { matching(&|it| word(it) == word(wanted)) } else { exact };
    match found[..] {
        [only] => Ok(only),
        [] => Err(format!(
            "No column is called `{}`. The columns are {}.",
            excerpt(wanted),
            listed(all().map(|it| column(&it).heading.clone()))
        )),
        _ => Err(format!(
            "`{}` could be any of {}. Name one, or rename the others.",
            excerpt(wanted),
            listed(found.iter().map(qualified))
        )),
    }
}

/// Whether its values are small whole numbers, such as 0, 1 and 2.
fn numbers_classes(column: &Column) -> bool {
    let (numbers, rows) =
        (Vec::from_iter(column.numbers.iter().flatten()), column.counts().iter().sum::<u32>());
    let is_small = |it: &&f64| it.fract() == 0.0 && it.abs() <= MAX_NUMBERED_CLASSES as f64;
    (2..rows as usize).contains(&numbers.len()) && numbers.iter().all(is_small)
}

fn listed(names: impl Iterator<Item = String>) -> String {
    let mut shown =
        Vec::from_iter(names.take(NAMES_LISTED + 1).map(|it| format!("`{}`", excerpt(&it))));
    shown.iter_mut().skip(NAMES_LISTED).for_each(|it| *it = "…".into());
    shown.join(", ")
}

impl Target {
    pub fn choose(
        tables: &[Table],
        (table, at): (usize, usize),
        choices: &Choices,
    ) -> Result<Self, String> {
        let Column { heading, values, numbers, .. } = &tables[table].columns[at];
        let (heading, classes) = (excerpt(heading), listed(values.iter().cloned()));
        let rows = tables[table].rows();
        let find = |wanted: &String| {
            let alike = Vec::from_iter((0..values.len()).filter(|&at| {
                values[at].to_lowercase() == wanted.to_lowercase()
                    || numbers[at].is_some() && numbers[at] == wanted.parse().ok()
            }));
            let found = values.iter().position(|it| it == wanted).or(alike.first().copied());
            found.ok_or_else(|| {
                format!("No row has `{}` in `{heading}`, which has {classes}.", excerpt(wanted))
            })
        };
        match (choices.positive.as_ref().map(find).transpose()?, values.len()) {
            (_, 0) => Err(format!("The column `{heading}` is empty.")),
            (_, 1) => Err(format!(
                "Every row has {classes} in `{heading}`, so there is nothing to tell apart."
            )),
            (None, many) if many > MAX_CLASSES || many > FEW_CLASSES && 2 * many > rows => {
                Err(format!(
                    "`{heading}` has {many} different values in {rows} rows. There may be up to \
                 {MAX_CLASSES} classes, and most must come more than once. \
                 Choose one value as the positive class, or add a column that groups them."
                ))
            }
            (positive, _) => Ok(Self { table, column: at, positive }),
        }
    }

    pub fn column<'t>(&self, tables: &'t [Table]) -> &'t Column {
        &tables[self.table].columns[self.column]
    }

    /// For each row, whether it is held out. Each class gives its share, and keeps a row.
    pub fn hold_out(&self, table: &Table, percent: u8) -> Vec<bool> {
        let (column, mut random) = (&table.columns[self.column], fastrand::Rng::with_seed(0));
        // `u32`, since `usize` would differ between a browser and a terminal.
        let mut rows =
            Vec::from_iter((0..table.rows()).map(|row| (column.cell(row), random.u32(..), row)));
        rows.sort_unstable();
        let mut is_held_out = vec![false; rows.len()];
        for class in rows.chunk_by(|one, other| one.0 == other.0) {
            let share = (class.len() * usize::from(percent.min(MAX_PERCENT_HELD_OUT)) + 50) / 100;
            class[..share.min(class.len() - 1)].iter().for_each(|it| is_held_out[it.2] = true);
        }
        is_held_out
    }
}
