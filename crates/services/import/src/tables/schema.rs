//! How each column of some tables was read. An import writes that into the BK as comments, so that it
//! travels with the task, and a model keeps it to read new rows in the same way.

use std::collections::BTreeMap;

use refute_events::tables::DateOrder;
use refute_logic::Term;
use serde::{Deserialize, Serialize};

use super::dates::Scale;

const TITLE: &str = "% How the columns were read. New rows are read in the same way.";
const TABLE: &str = "%table {";
const COLUMN: &str = "%column {";

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Schema(pub Vec<TableSchema>);

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct TableSchema {
    /// Empty for a lone table that refers to nothing.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    /// The type of its rows. Two tables about the same things have the same.
    pub rows: String,
    /// The one predicate that a table of two references became.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub relation: Option<String>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub columns: Vec<ColumnSchema>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ColumnSchema {
    pub heading: String,
    pub kind: Role,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub predicate: Option<String>,
    /// The predicate for its empty cells.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub missing: Option<String>,
    /// The type of the rows that a reference names.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub refers_to: Option<String>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub unit: String,
    /// These two for dates.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scale: Option<Scale>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub order: Option<DateOrder>,
    /// For each category or class that is a number, its cell if that is not as Prolog writes it.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub spellings: BTreeMap<String, String>,
    /// A model's categories, as cells. A task has them in its facts.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub values: Vec<String>,
    /// For a target with a positive class: that, and what to call all the others.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub classes: Option<[String; 2]>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Role {
    Identifier,
    Reference,
    #[default]
    Category,
    Number,
    Date,
    Target,
}

/// What a predicate says, with the number of its table.
#[derive(Clone, Copy)]
pub enum Meaning<'s> {
    Cell(usize, &'s ColumnSchema),
    Missing(usize, &'s ColumnSchema),
    Link(usize, [&'s ColumnSchema; 2]),
}

impl Schema {
    /// `None` if the BK has none. An error names its line.
    pub fn read(bk: &str) -> Result<Option<Self>, String> {
        let Some(start) = bk.find(&format!("\n{TABLE}")) else { return Ok(None) };
        let mut tables = Vec::<TableSchema>::new();
        for (at, line) in bk[start..].lines().enumerate() {
            let json = |prefix: &str| line.starts_with(prefix).then(|| &line[prefix.len() - 1..]);
            let broken = |error| {
                let line = 1 + at + bk[..start].matches('\n').count();
                format!(
                    "bk.pl, line {line} no longer says how a column was read ({error}). Undo the edit, or import the table again."
                )
            };
            if let Some(json) = json(TABLE) {
                tables.push(serde_json::from_str(json).map_err(broken)?);
            } else if let Some((json, table)) = json(COLUMN).zip(tables.last_mut()) {
                table.columns.push(serde_json::from_str(json).map_err(broken)?);
            }
        }
        Ok(Some(Self(tables)))
    }

    pub(super) fn comments(&self) -> String {
        fn line(prefix: &str, value: &impl Serialize) -> String {
            format!("{prefix}{}\n", &serde_json::to_string(value).expect("it is plain data")[1..])
        }
        let mut text = format!("\n{TITLE}\n");
        for table in &self.0 {
            text += &line(TABLE, &TableSchema { columns: Vec::new(), ..table.clone() });
            text.extend(table.columns.iter().map(|it| line(COLUMN, it)));
        }
        text
    }

    /// The target, and the number of its table.
    pub fn target(&self) -> Option<(usize, &ColumnSchema)> {
        self.columns().find(|it| it.1.kind == Role::Target)
    }

    pub fn columns(&self) -> impl Iterator<Item = (usize, &ColumnSchema)> {
        self.0.iter().enumerate().flat_map(|(at, it)| it.columns.iter().map(move |it| (at, it)))
    }

    pub fn meaning(&self, goal: &Term) -> Option<Meaning<'_>> {
        let (name, arguments) = goal.as_goal()?;
        let is_it = |own: &Option<String>, arity| {
            own.as_deref() == Some(&**name) && arguments.len() == arity
        };
        let of_column = self.columns().find_map(|(table, column)| match column.kind {
            Role::Target => None,
            _ if is_it(&column.predicate, 2) => Some(Meaning::Cell(table, column)),
            _ => is_it(&column.missing, 1).then_some(Meaning::Missing(table, column)),
        });
        of_column.or_else(|| {
            let table = self.0.iter().position(|it| is_it(&it.relation, 2))?;
            let [from, to] = &self.0[table].columns[..] else { return None };
            Some(Meaning::Link(table, [from, to]))
        })
    }
}

impl TableSchema {
    pub fn key(&self) -> Option<&ColumnSchema> {
        self.columns.iter().find(|it| it.kind == Role::Identifier)
    }
}

impl ColumnSchema {
    /// A value of its facts, as the table has it.
    pub fn cell(&self, value: &Term) -> String {
        match value {
            Term::Atom(text) => text.to_string(),
            _ => {
                let own = value.to_string();
                self.spellings.get(&own).cloned().unwrap_or(own)
            }
        }
    }
}
