//! A table's rules as an SQL `CASE` expression. The other rows that a rule speaks of are sought with
//! `EXISTS`.

use refute_import::schema::{ColumnSchema, Meaning, Schema};
use refute_logic::Term;
use rustc_hash::FxHashMap;

use crate::Model;
use crate::scoring::signs;
use crate::sentences::{Parts, number, threshold};

const ASSUMPTIONS: &str = "-- Empty cells must be NULL, numbers must have a numeric type, dates must be as in\n\
                           -- 2024-04-30 14:30:00, and categories must be spelt as they were in training.";

impl Model {
    pub fn sql(&self) -> Result<String, String> {
        let schema = self
            .tables
            .as_ref()
            .ok_or("Only the rules for an imported table can be written as SQL.")?;
        let (table, target) = schema.target().ok_or("The model has no target.")?;
        let mut otherwise = if self.class_argument.is_some() {
            "NULL".into()
        } else {
            class(signs(Some(target))[1])
        };
        let mut cases = Vec::new();
        for clause in &self.clauses() {
            let parts = Parts::of(clause, self.class_argument);
            let unwritable = |what: &Term| {
                format!("`{what}` is about no column, so it cannot be written as SQL.")
            };
            let is_target = clause.head.indicator().is_some_and(|it| self.is_target(&it));
            let subject = parts.subject.filter(|it| {
                is_target && !it.is_ground() && parts.class.is_none_or(Term::is_ground)
            });
            let mut query =
                Query::new(schema, table, subject.ok_or_else(|| unwritable(&clause.head))?);
            for &(atom, is_negated) in &parts.conditions {
                query.add(atom, is_negated).ok_or_else(|| unwritable(atom))?;
            }
            let class = class(
                &parts.class.map_or_else(|| signs(Some(target))[0].into(), |it| target.cell(it)),
            );
            if parts.conditions.is_empty() {
                otherwise = class;
                break;
            }
            cases.push(format!("  WHEN {} THEN {class}\n", query.condition()));
        }
        Ok(match cases.is_empty() {
            true => format!("{otherwise}\n"),
            false => format!("{ASSUMPTIONS}\nCASE\n{}  ELSE {otherwise}\nEND\n", cases.concat()),
        })
    }
}

fn name(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

fn string(text: &str) -> String {
    format!("'{}'", text.replace('\'', "''"))
}

/// A whole number is one, and any other class is its text.
fn class(cell: &str) -> String {
    if cell.parse::<i64>().is_ok_and(|it| it.to_string() == cell) {
        cell.into()
    } else {
        string(cell)
    }
}

/// The body of one rule.
#[derive(Clone)]
struct Query<'a> {
    schema: &'a Schema,
    /// For a variable and a table that it is a row of: what goes before the names of its columns.
    rows: FxHashMap<(&'a Term, usize), String>,
    /// The cell that a variable stands for. That of a row is its key.
    values: FxHashMap<&'a Term, (String, &'a ColumnSchema)>,
    /// How many tables have been given names.
    aliases: usize,
    from: Vec<String>,
    tests: Vec<String>,
}

impl<'a> Query<'a> {
    fn new(schema: &'a Schema, table: usize, subject: &'a Term) -> Self {
        let own = &schema.0[table];
        let prefix = if own.name.is_empty() { String::new() } else { name(&own.name) + "." };
        let key = own.key().map(|it| (subject, (format!("{prefix}{}", name(&it.heading)), it)));
        let rows = FxHashMap::from_iter([((subject, table), prefix)]);
        Self {
            schema,
            rows,
            values: FxHashMap::from_iter(key),
            aliases: 0,
            from: Vec::new(),
            tests: Vec::new(),
        }
    }

    fn condition(&self) -> String {
        let tests = self.tests.join(" AND ");
        if self.from.is_empty() {
            tests
        } else {
            format!("EXISTS (SELECT 1 FROM {} WHERE {tests})", self.from.join(", "))
        }
    }

    /// `None` if SQL cannot say it.
    fn add(&mut self, atom: &'a Term, is_negated: bool) -> Option<()> {
        if is_negated {
            let mut inner = Self { from: Vec::new(), tests: Vec::new(), ..self.clone() };
            inner.add(atom, false)?;
            // A comparison with NULL is neither true nor false, and Prolog's negation holds of it.
            let test = if inner.from.is_empty() {
                format!("({}) IS NOT TRUE", inner.condition())
            } else {
                format!("NOT {}", inner.condition())
            };
            self.tests.push(test);
            return Some(());
        }
        if let Some((value, limit, is_upper)) = threshold(atom) {
            let (cell, column) = self.values.get(value)?;
            let limit = match (number(limit), column.scale) {
                (Some(limit), Some(scale)) => string(&scale.write(limit, is_upper)),
                (Some(_), None) => limit.to_string(),
                (None, _) => self.values.get(limit)?.0.clone(),
            };
            // The comparison says that too.
            self.tests.retain(|it| *it != format!("{cell} IS NOT NULL"));
            self.tests.push(format!("{cell} {} {limit}", if is_upper { "<=" } else { ">=" }));
            return Some(());
        }
        match (self.schema.meaning(atom)?, atom.as_goal()?.1) {
            (Meaning::Cell(table, column), [row, value]) => {
                let prefix = self.row(row, table)?;
                self.unify(value, &prefix, column);
            }
            (Meaning::Missing(table, column), [row]) => {
                let prefix = self.row(row, table)?;
                self.tests.push(format!("{prefix}{} IS NULL", name(&column.heading)));
            }
            (Meaning::Link(table, columns), values) => {
                let prefix = self.alias(table);
                values
                    .iter()
                    .zip(columns)
                    .for_each(|(value, column)| self.unify(value, &prefix, column));
            }
            _ => return None,
        }
        Some(())
    }

    fn alias(&mut self, table: usize) -> String {
        self.aliases += 1;
        let alias = format!("other_{}", self.aliases);
        self.from.push(format!("{} AS {alias}", name(&self.schema.0[table].name)));
        alias + "."
    }

    fn row(&mut self, row: &'a Term, table: usize) -> Option<String> {
        if let Some(prefix) = self.rows.get(&(row, table)) {
            return Some(prefix.clone());
        }
        (!row.is_ground() && !self.schema.0[table].name.is_empty()).then_some(())?;
        let prefix = self.alias(table);
        if let Some(key) = self.schema.0[table].key() {
            self.unify(row, &prefix, key);
        }
        self.rows.insert((row, table), prefix.clone());
        Some(prefix)
    }

    fn unify(&mut self, value: &'a Term, prefix: &str, column: &'a ColumnSchema) {
        let cell = format!("{prefix}{}", name(&column.heading));
        let test = match (value, self.values.get(value)) {
            (_, Some((other, _))) => {
                self.tests.retain(|it| *it != format!("{other} IS NOT NULL"));
                format!("{cell} = {other}")
            }
            (Term::Var(_), None) => {
                self.values.insert(value, (cell.clone(), column));
                format!("{cell} IS NOT NULL")
            }
            (Term::Int(_) | Term::Float(_), _) if column.unit.is_empty() => {
                format!("{cell} = {value}")
            }
            _ => format!("{cell} = {}", string(&column.cell(value))),
        };
        self.tests.push(test);
    }
}
