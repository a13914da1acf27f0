//! Guesses what each column holds, and which name the rows of another table.

use refute_events::tables::Kind;
use rustc_hash::FxHashSet;

use super::numbers::Decimal;
use super::sheet::{Column, Table};
use crate::names::{excerpt, word};

/// A column is of a kind if all but one value in so many are.
const VALUES_A_STRAY: usize = 10;
/// With more words than this, most of which come once, a column is free text.
const MAX_RARE_CATEGORIES: usize = 20;
/// With fewer rows, values may all differ by chance.
const ROWS_FOR_A_GUESS: usize = 4;

pub fn guess(
    tables: &mut [Table],
    chosen: &[(usize, usize, Kind)],
    notes: &mut Vec<String>,
) -> Result<(), String> {
    let has_keys = tables.len() > 1;
    for table in tables.iter_mut() {
        let (decimal, rows) = (Decimal::of(table)?, table.rows());
        for column in &mut table.columns {
            column.numbers = decimal.read_all(&column.values);
            column.kind = attribute_kind(column, rows);
        }
        let name = word(&table.name);
        let ranks = table
            .columns
            .iter()
            .enumerate()
            .map(|(at, it)| identifier_rank(it, (at == 0, has_keys), rows, &name));
        let ranks = Vec::from_iter(ranks);
        let best = (0..ranks.len()).filter(|&at| ranks[at].is_some()).min_by_key(|&at| ranks[at]);
        for (at, column) in table.columns.iter_mut().enumerate().filter(|it| ranks[it.0].is_some())
        {
            column.kind = if Some(at) == best { Kind::Identifier } else { Kind::Ignored };
        }
    }
    for &(table, column, kind) in chosen {
        let Some(columns) =
            tables.get_mut(table).map(|it| &mut it.columns).filter(|it| column < it.len())
        else {
            continue;
        };
        for other in columns.iter_mut().filter(|it| it.kind == Kind::Identifier && kind == it.kind)
        {
            other.kind = Kind::Ignored;
        }
        columns[column].kind = kind;
    }
    for table in 0..tables.len() {
        for at in 0..tables[table].columns.len() {
            let is_chosen =
                chosen.iter().any(|it| (it.0, it.1) == (table, at) && it.2 != Kind::Reference);
            let referent = referent(tables, table, at).filter(|_| !is_chosen);
            let column = &mut tables[table].columns[at];
            column.refers_to = referent;
            match (referent, column.kind) {
                (Some(_), _) => column.kind = Kind::Reference,
                (None, Kind::Reference) => column.kind = Kind::Category,
                (None, _) => {}
            }
        }
        notes.extend(
            tables[table].columns.iter().filter_map(|it| note_on_strays(&tables[table], it)),
        );
    }
    Ok(())
}

fn attribute_kind(column: &Column, rows: usize) -> Kind {
    let counts = column.counts();
    let strays = column.numbers.iter().zip(&counts).filter(|it| it.0.is_none());
    let (filled, strays) =
        (counts.iter().sum::<u32>() as usize, strays.map(|it| *it.1 as usize).sum::<usize>());
    let numbers =
        FxHashSet::from_iter(column.numbers.iter().flatten().map(|it| it.to_bits())).len();
    let different = column.values.len();
    match () {
        _ if different == 0 => Kind::Ignored,
        _ if numbers > 2 && (strays * VALUES_A_STRAY <= filled || different == numbers + 1) => {
            Kind::Number
        }
        _ if different > MAX_RARE_CATEGORIES && 2 * different > rows => Kind::Ignored,
        _ => Kind::Category,
    }
}

/// `None` unless it could name the rows. The least is the likeliest.
fn identifier_rank(
    column: &Column,
    (is_first, has_keys): (bool, bool),
    rows: usize,
    table: &str,
) -> Option<u8> {
    (column.values.len() == rows).then_some(())?;
    let heading = word(&column.heading);
    let is_own_key = ["id", "key"].contains(&&*heading) || names_table(&heading, table);
    let is_key = without_key_ending(&heading) != heading
        || column.heading.ends_with("Id")
        || column.heading.ends_with("ID");
    let are_words = column.numbers.iter().all(Option::is_none);
    let counts_from =
        |first: usize| column.numbers.iter().zip(first..).all(|(it, n)| *it == Some(n as f64));
    let are_whole = column.numbers.iter().flatten().all(|it| it.fract() == 0.0);
    match () {
        _ if is_own_key && are_whole => Some(0),
        _ if is_key && are_whole => Some(1),
        _ if are_words && (is_first && has_keys || rows >= ROWS_FOR_A_GUESS) => Some(2),
        _ if is_first && rows >= ROWS_FOR_A_GUESS && (counts_from(0) || counts_from(1)) => Some(3),
        _ => None,
    }
}

/// `customer` for `customer_id`.
pub fn without_key_ending(heading: &str) -> &str {
    let endings = ["_id", "_key", "_no", "_nr", "_ref"];
    endings.iter().find_map(|it| heading.strip_suffix(it)).unwrap_or(heading)
}

/// As `customer_id`, `customerid` and `customer` do `customers`.
fn names_table(heading: &str, table: &str) -> bool {
    let stems = [without_key_ending(heading), heading.strip_suffix("id").unwrap_or(heading)];
    stems.iter().any(|it| !it.is_empty() && (*it == table || *it == singular(table)))
}

/// By the rules of English, which do no harm to most other words.
pub fn singular(name: &str) -> String {
    match (name.strip_suffix("ies"), name.strip_suffix('s')) {
        (Some(stem), _) if stem.len() > 1 => format!("{stem}y"),
        (_, Some(stem)) if stem.ends_with("sse") || stem.ends_with("xe") => {
            stem[..stem.len() - 1].into()
        }
        (_, Some(stem)) if stem.len() > 2 && !stem.ends_with(['s', 'u', 'i']) => stem.into(),
        _ => name.into(),
    }
}

impl Table {
    pub fn identifier(&self) -> Option<&Column> {
        self.columns.iter().find(|it| it.kind == Kind::Identifier)
    }
}

/// The table whose rows the column names. Small numbers are in every table, so they need a heading
/// that says so.
fn referent(tables: &[Table], own: usize, at: usize) -> Option<usize> {
    let column = &tables[own].columns[at];
    let (heading, is_identifier) = (word(&column.heading), column.kind == Kind::Identifier);
    let rank = |other: usize| {
        let key = tables[other].identifier().filter(|it| !std::ptr::eq(*it, column))?;
        let is_generic = ["id", "key"].contains(&&*heading);
        let is_named = names_table(&heading, &word(&tables[other].name))
            || word(&key.heading) == heading && !is_generic;
        let are_words = column.numbers.iter().all(Option::is_none);
        let is_own_kind = other == own && without_key_ending(&heading) != heading;
        // Of two tables with one key, the later describes the earlier's rows, unless it is their own.
        let is_subordinate = !names_table(&heading, &word(&tables[own].name))
            && (other < own || names_table(&heading, &word(&tables[other].name)));
        (is_named || are_words || is_own_kind).then_some(())?;
        (!is_identifier || is_subordinate).then_some(())?;
        let keys = FxHashSet::from_iter(&key.values);
        let unknown = column.values.iter().filter(|it| !keys.contains(it)).count();
        let tolerated = column.values.len() / if is_named { 2 } else { VALUES_A_STRAY };
        (!column.values.is_empty() && unknown <= tolerated).then_some((!is_named, unknown, other))
    };
    (0..tables.len()).filter_map(rank).min().map(|it| it.2)
}

fn note_on_strays(table: &Table, column: &Column) -> Option<String> {
    let stray =
        column.numbers.iter().position(Option::is_none).filter(|_| column.kind == Kind::Number)?;
    Some(format!(
        "{}: `{}` is no number, though `{}` holds numbers. Such cells count as missing.",
        table.place_of(column, stray),
        excerpt(&column.values[stray]),
        excerpt(&column.heading)
    ))
}
