//! What an import makes of some tables, and what the user chooses about them.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    /// It names its row.
    Identifier,
    /// It names a row of a table.
    Reference,
    Category,
    Number,
    /// A date, a time or both.
    Date,
    /// It is left out, as free text is.
    Ignored,
}

/// An error has this where a choice would cure it, so that each app can say how to make one.
pub const CHOOSE_DATES: &str = "Choose the order of dates";

/// How to read `01/02/2024`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Choices {
    /// A column's heading, or `table.heading`. By default, the first table's last category.
    pub target: Option<String>,
    /// The one class to learn, in place of all.
    pub positive: Option<String>,
    /// Unless there is a test file.
    pub held_out_percent: u8,
    /// Where no cell shows it.
    pub dates: Option<DateOrder>,
    /// In place of the guesses, by the numbers of the table and the column.
    pub kinds: Vec<(usize, usize, Kind)>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    pub tables: Vec<TablePreview>,
    /// The numbers of the target's table and column, unless none will do.
    pub target: Option<(usize, usize)>,
    /// The target's first values, each with its number of rows.
    pub classes: Vec<(String, u32)>,
    pub has_test: bool,
    pub has_ambiguous_dates: bool,
    pub notes: Vec<String>,
    /// Why these choices give no task.
    pub problem: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TablePreview {
    pub name: String,
    pub rows: u32,
    pub columns: Vec<ColumnPreview>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ColumnPreview {
    pub heading: String,
    pub kind: Kind,
    /// Its first few different values.
    pub sample: String,
}
