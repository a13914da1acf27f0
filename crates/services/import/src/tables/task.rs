//! Writes the task. Each row gets a name, and each cell is a fact about its row.

use std::collections::BTreeMap;

use refute_events::tables::Kind;
use refute_events::{Setup, Sources};
use refute_share::Work;
use rustc_hash::FxHashSet;

use super::bias::{Relation, bias};
use super::kinds::{singular, without_key_ending};
use super::numbers::as_term;
use super::schema::{ColumnSchema, Role, Schema, TableSchema};
use super::table::{Column, Table};
use super::target::Target;
use crate::names::{Names, atom, excerpt, word};
use crate::paragraphs;

const YES: [&str; 9] = ["yes", "y", "true", "t", "1", "positive", "pos", "ja", "oui"];
const NO: [&str; 9] = ["no", "n", "false", "f", "0", "negative", "neg", "nein", "non"];

/// The rows of a table as things.
struct Rows {
    of_type: String,
    names: Vec<String>,
}

/// The facts of a task, and what says how they were made.
struct Writer<'a> {
    tables: &'a [Table],
    rows: &'a [Rows],
    names: Names,
    bk: String,
    relations: Vec<Relation>,
    schema: Schema,
    /// For a column that has empty cells: its table, its place in the schema, and their rows.
    gaps: Vec<(usize, usize, Vec<usize>)>,
}

/// `is_held_out` has the rows of each table.
pub fn write(
    tables: &[Table],
    target: &Target,
    is_held_out: &[Vec<bool>],
    notes: &mut Vec<String>,
) -> Result<Work, String> {
    let (rows, column) = (&name_rows(tables), target.column(tables));
    let mut names = Names::default();
    let head =
        names.fresh(&target_name(target, column), 1 + usize::from(target.positive.is_none()));
    let (bk, relations, schema, gaps) = Default::default();
    let mut writer = Writer { tables, rows, names, bk, relations, schema, gaps };
    for (number, is_held_out) in is_held_out.iter().enumerate() {
        writer.table(number, (number == target.table).then_some(column), is_held_out, notes);
    }
    writer.empty_cells();
    let Writer { mut bk, relations, mut schema, .. } = writer;
    if relations.is_empty() {
        return Err(
            "Beside the target, no column holds categories or numbers to learn from.".into()
        );
    }
    schema.0[target.table].columns.push(ColumnSchema {
        predicate: Some(head.clone()),
        classes: target.positive.map(|it| classes(column, it)),
        ..described(column, Role::Target, rows)
    });
    bk += &schema.comments();

    let (own, is_held_out) = (&rows[target.table], &is_held_out[target.table]);
    let examples =
        |held_out| examples(&head, target, tables, own, |row| is_held_out[row] == held_out);
    let unlabelled = (0..is_held_out.len()).filter(|&row| column.cell(row).is_none()).count();
    notes.extend(
        (unlabelled > 0)
            .then(|| format!("Rows with no class make no example. There are {unlabelled}.")),
    );
    let sources = Sources {
        bk,
        bias: bias(&head, target.positive.is_none(), &own.of_type, &relations),
        examples: examples(false),
        test: is_held_out.contains(&true).then(|| examples(true)),
    };
    let settings = Setup { noisy: true, ..Setup::default() };
    Ok(Work { title: excerpt(&tables[target.table].name), sources, settings, ..Work::default() })
}

fn name_rows(tables: &[Table]) -> Vec<Rows> {
    let mut types = Names::default();
    let mut rows =
        Vec::from_iter(tables.iter().map(|it| Rows::of(it, tables.len() > 1, &mut types)));
    for (at, table) in tables.iter().enumerate() {
        if let Some(key) = sole_reference(table).filter(|it| it.refers_to != Some(at)) {
            let of_type = rows[key.refers_to.unwrap_or(at)].of_type.clone();
            let spelt = spellings(key, &rows);
            let names = (0..table.rows()).map(|row| key.cell(row).and_then(|it| spelt[it].clone()));
            rows[at] = Rows { of_type, names: names.map(Option::unwrap_or_default).collect() };
        }
    }
    rows
}

impl Writer<'_> {
    fn table(
        &mut self,
        number: usize,
        target: Option<&Column>,
        is_held_out: &[bool],
        notes: &mut Vec<String>,
    ) {
        let table = &self.tables[number];
        let key =
            table.identifier().or(sole_reference(table).filter(|it| it.refers_to != Some(number)));
        let is_attribute =
            |it: &&Column| ![key, target].iter().flatten().any(|own| std::ptr::eq(*own, *it));
        let (ignored, used): (Vec<_>, Vec<_>) =
            table.columns.iter().filter(is_attribute).partition(|it| it.kind == Kind::Ignored);
        for column in ignored.iter().filter(|it| !it.values.is_empty()) {
            let heading = excerpt(&column.heading);
            notes.push(format!("The column `{heading}` of {} is left out.", table.file));
        }
        let is_linked = self.tables.len() > 1 || used.iter().any(|it| it.kind == Kind::Reference);
        self.schema.0.push(TableSchema {
            name: if is_linked { table.name.clone() } else { String::new() },
            rows: self.rows[number].of_type.clone(),
            relation: None,
            columns: Vec::from_iter(key.map(|it| described(it, Role::Identifier, self.rows))),
        });
        match used[..] {
            [from, to]
                if key.is_none()
                    && target.is_none()
                    && used.iter().all(|it| it.refers_to.is_some()) =>
            {
                self.link(number, [from, to]);
            }
            _ => used.into_iter().for_each(|column| self.column(number, column, is_held_out)),
        }
    }

    fn link(&mut self, number: usize, [from, to]: [&Column; 2]) {
        let table = &self.tables[number];
        let name = self.names.fresh(&word(&table.name), 2);
        let [left, right] = [from, to].map(|it| spellings(it, self.rows));
        let pair =
            |row| Some([left[from.cell(row)?].as_deref()?, right[to.cell(row)?].as_deref()?]);
        add_facts(&mut self.bk, &name, &table.name, (0..table.rows()).filter_map(pair));
        let columns = Vec::from([from, to].map(|it| described(it, Role::Reference, self.rows)));
        let types = columns.iter().filter_map(|it| it.refers_to.clone()).collect();
        let schema = &mut self.schema.0[number];
        (schema.relation, schema.columns) = (Some(name.clone()), columns);
        self.relations.push(Relation { name, types, kind: Kind::Reference });
    }

    fn column(&mut self, number: usize, column: &Column, is_held_out: &[bool]) {
        let (own, heading, is_reference) =
            (&self.rows[number], word(&column.heading), column.kind == Kind::Reference);
        let wish = if is_reference { without_key_ending(&heading) } else { &heading };
        let is_shared = self.tables.len() > 1 && (self.names.is_taken(wish) || is_reference);
        let name = self
            .names
            .fresh(&if is_shared { format!("{}_{wish}", own.of_type) } else { wish.into() }, 2);
        let (spelt, rows) = (spellings(column, self.rows), 0..is_held_out.len());
        let pair = |row: usize| Some([&*own.names[row], spelt[column.cell(row)?].as_deref()?]);
        add_facts(&mut self.bk, &name, &column.heading, rows.clone().filter_map(pair));
        let of_type = match column.refers_to {
            Some(other) => self.rows[other].of_type.clone(),
            // Columns with one heading hold the same kind of thing, so a rule may compare them.
            None if self.rows.iter().any(|it| it.of_type == heading) || heading.is_empty() => {
                format!("{name}_value")
            }
            None => heading,
        };
        let (gaps, columns) = (
            Vec::from_iter(rows.filter(|&row| pair(row).is_none())),
            &mut self.schema.0[number].columns,
        );
        // Held-out rows must not change the bias.
        if gaps.iter().any(|&row| !is_held_out[row]) {
            self.gaps.push((number, columns.len(), gaps));
        }
        let role = match column.kind {
            Kind::Reference => Role::Reference,
            Kind::Number => Role::Number,
            Kind::Date => Role::Date,
            _ => Role::Category,
        };
        columns.push(ColumnSchema {
            predicate: Some(name.clone()),
            ..described(column, role, self.rows)
        });
        self.relations.push(Relation {
            name,
            types: vec![own.of_type.clone(), of_type],
            kind: column.kind,
        });
    }

    fn empty_cells(&mut self) {
        for (table, at, gaps) in std::mem::take(&mut self.gaps) {
            let (own, column) = (&self.rows[table], &mut self.schema.0[table].columns[at]);
            let wish = format!("missing_{}", column.predicate.as_deref().unwrap_or_default());
            let name = column.missing.insert(self.names.fresh(&wish, 1)).clone();
            add_facts(
                &mut self.bk,
                &name,
                "Empty cells",
                gaps.into_iter().map(|row| [&*own.names[row]]),
            );
            self.relations.push(Relation {
                name,
                types: vec![own.of_type.clone()],
                kind: Kind::Ignored,
            });
        }
    }
}

fn described(column: &Column, kind: Role, rows: &[Rows]) -> ColumnSchema {
    let has_categories = matches!(kind, Role::Category | Role::Target);
    let numbers = column.numbers.iter().zip(&column.values).filter(|_| has_categories);
    let spellings = numbers
        .rev()
        .filter_map(|(number, cell)| Some((as_term((*number)?).to_string(), cell.clone())));
    let mut spellings = BTreeMap::from_iter(spellings);
    spellings.retain(|own, cell| own != cell);
    ColumnSchema {
        heading: column.heading.clone(),
        kind,
        refers_to: column.refers_to.map(|it| rows[it].of_type.clone()),
        unit: column.unit.clone(),
        scale: column.scale,
        order: column.order,
        spellings,
        ..ColumnSchema::default()
    }
}

/// The positive class, and the other one or a name for all the others.
fn classes(column: &Column, positive: usize) -> [String; 2] {
    let own = column.values[positive].clone();
    let is_other = |&at: &usize| {
        at != positive
            && (column.numbers[at].is_none() || column.numbers[at] != column.numbers[positive])
    };
    let other = match Vec::from_iter((0..column.values.len()).filter(is_other))[..] {
        [only] => column.values[only].clone(),
        _ => format!("not {own}"),
    };
    [own, other]
}

/// A reference that no two rows share, in a table with no identifier: its rows describe those others.
fn sole_reference(table: &Table) -> Option<&Column> {
    let mut references = table.columns.iter().filter(|it| it.kind == Kind::Reference);
    let only =
        references.next().filter(|_| references.next().is_none() && table.identifier().is_none());
    only.filter(|it| it.values.len() == table.rows())
}

impl Rows {
    /// The name of a lone file says nothing of its rows, and should not change the task.
    fn of(table: &Table, is_one_of_several: bool, types: &mut Names) -> Self {
        let wish = if is_one_of_several { singular(&word(&table.name)) } else { "row".into() };
        let of_type = types.fresh(&wish, 0);
        let mut seen = FxHashSet::default();
        let name = |row: usize| {
            let key = table
                .identifier()
                .and_then(|it| Some(key_name(it.text(row), it.numbers[it.cell(row)?], &of_type)));
            let plain = || {
                if is_one_of_several {
                    format!("{of_type}_{}", row + 1)
                } else {
                    format!("r{}", row + 1)
                }
            };
            let mut name = key.unwrap_or_else(plain);
            while !seen.insert(name.clone()) {
                name = format!("{name}_{}", row + 1);
            }
            atom(&name)
        };
        Self { names: (0..table.rows()).map(name).collect(), of_type }
    }
}

/// A number alone would not say which table's row it is.
pub fn key_name(text: &str, number: Option<f64>, of_type: &str) -> String {
    number.map_or_else(|| text.into(), |it| format!("{of_type}_{}", as_term(it)))
}

/// Each value as Prolog, unless it makes no fact.
fn spellings(column: &Column, rows: &[Rows]) -> Vec<Option<String>> {
    let spell = |value: usize| match (column.refers_to, column.numbers[value]) {
        (Some(table), number) => {
            Some(atom(&key_name(&column.values[value], number, &rows[table].of_type)))
        }
        (None, Some(number)) => Some(as_term(number).to_string()),
        (None, None) => (!column.is_ordered()).then(|| atom(&column.values[value])),
    };
    (0..column.values.len()).map(spell).collect()
}

fn add_facts<'a, const ARITY: usize>(
    bk: &mut String,
    name: &str,
    heading: &str,
    facts: impl Iterator<Item = [&'a str; ARITY]>,
) {
    let (gap, name) = (if bk.is_empty() { "" } else { "\n" }, atom(name));
    bk.extend([gap, "% ", &excerpt(heading), "\n"]);
    for arguments in facts {
        bk.extend([&name, "(", arguments[0]]);
        arguments[1..].iter().for_each(|it| bk.extend([",", it]));
        bk.push_str(").\n");
    }
}

fn target_name(target: &Target, column: &Column) -> String {
    let heading = word(&column.heading);
    let Some(class) = target.positive.map(|it| word(&column.values[it])) else { return heading };
    let is_among = |words: [&str; 9]| column.values.len() == 2 && words.contains(&&*class);
    // `t` and `f` may be true and false, but `f` and `m` are not.
    let is_yes_or_no =
        column.values.iter().all(|it| YES.iter().chain(&NO).any(|known| *known == word(it)));
    match () {
        _ if is_yes_or_no && is_among(YES) => heading,
        _ if is_yes_or_no && is_among(NO) => format!("not_{heading}"),
        _ if class.chars().nth(2).is_some() && class.starts_with(char::is_alphabetic) => class,
        _ => format!("{heading}_{class}"),
    }
}

fn examples(
    head: &str,
    target: &Target,
    tables: &[Table],
    rows: &Rows,
    is_wanted: impl Fn(usize) -> bool,
) -> String {
    let (column, head) = (target.column(tables), atom(head));
    let spell = |value: usize| {
        column.numbers[value]
            .map_or_else(|| atom(&column.values[value]), |it| as_term(it).to_string())
    };
    let spelt = Vec::from_iter((0..column.values.len()).map(spell));
    let mut lines = [Vec::new(), Vec::new()];
    for (row, name) in rows.names.iter().enumerate().filter(|it| is_wanted(it.0)) {
        let Some(own) = column.cell(row).map(|it| &spelt[it]) else { continue };
        match target.positive {
            None => lines[0].push(format!("pos({head}({name},{own})).")),
            Some(class) if spelt[class] == *own => lines[0].push(format!("pos({head}({name})).")),
            Some(_) => lines[1].push(format!("neg({head}({name})).")),
        }
    }
    paragraphs(lines)
}
