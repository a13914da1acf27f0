//! Guesses what each column holds, and which name the rows of another table.

use refute_events::tables::{DateOrder, Kind};
use rustc_hash::FxHashSet;

use super::cells::is_placeholder;
use super::dates::{self, Scale};
use super::table::{Column, Table};
use crate::names::{excerpt, word};

/// A column is of a kind if all but one value in so many are.
const VALUES_A_STRAY: usize = 10;
/// With more words than this, most of which come once, a column is free text.
const MAX_RARE_CATEGORIES: usize = 20;
/// With fewer rows, values may all differ by chance.
const ROWS_FOR_A_GUESS: usize = 4;

/// So many values show whether a column may hold dates.
const VALUES_SAMPLED: usize = 20;
/// What pandas, R and spreadsheets call the labels of rows, beside `Unnamed: 0`.
const LABELS: &str = "index level_0 row rowid rowname rownames row_names obs no nr";

pub fn guess(tables: &mut [Table], chosen: &[(usize, usize, Kind)], notes: &mut Vec<String>) {
    let all_headings = Vec::from_iter(tables.iter().flat_map(Table::headings).map(word));
    let has_keys = tables.len() > 1;
    for table in tables.iter_mut() {
        let rows = table.rows();
        for column in &mut table.columns {
            (column.unit, column.numbers) = table.decimal.read_all(&column.values);
            column.kind = column.declared.unwrap_or_else(|| attribute_kind(column, rows));
        }
        let name = word(&table.name);
        let rank = |(at, column): (usize, &Column)| {
            let is_shared =
                all_headings.iter().filter(|it| **it == word(&column.heading)).count() > 1;
            match column.kind {
                _ if column.declared == Some(Kind::Category) => None,
                Kind::Date if at > 0 || !is_shared => None,
                _ => identifier_rank(column, (at == 0, has_keys), rows, &name),
            }
        };
        let mut ranks = Vec::from_iter(table.columns.iter().enumerate().map(rank));
        for at in (0..ranks.len() - 1).take_while(|&at| has_labels(table, at)) {
            ranks[at] = ranks[at].or(Some(u8::MAX));
        }
        let is_unique = |&at: &usize| ranks[at].is_some() && table.columns[at].values.len() == rows;
        let best = (0..ranks.len()).filter(is_unique).min_by_key(|&at| ranks[at]);
        for (at, column) in table.columns.iter_mut().enumerate().filter(|it| ranks[it.0].is_some())
        {
            column.kind = if Some(at) == best { Kind::Identifier } else { Kind::Ignored };
            if !column.is_unheaded && column.kind == Kind::Identifier && ranks[at] == Some(u8::MAX)
            {
                let heading = excerpt(&column.heading);
                notes.push(format!(
                    "{}: `{heading}` is taken for the labels of the rows.",
                    table.file
                ));
            }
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
        let numbers = tables[table].columns.iter().filter(|it| it.kind == Kind::Number);
        notes.extend(numbers.filter_map(|it| note_on_strays(&tables[table], it)));
    }
}

/// A column whose own cells do not show the order of day and month has that of the table's others.
pub fn read_dates(
    tables: &mut [Table],
    chosen: Option<DateOrder>,
    notes: &mut Vec<String>,
) -> Result<(), String> {
    for table in tables {
        let votes = date_votes(table);
        let otherwise = votes.iter().find_map(|it| it.1.shown()).or(chosen);
        for (at, votes) in votes {
            let column = &mut table.columns[at];
            let order = votes.order(&table.file, otherwise)?;
            let scale = column.values.iter().filter_map(|it| dates::scale_of(it)).max();
            let scale = scale.unwrap_or(Scale::Date);
            column.numbers = column.values.iter().map(|it| scale.read(it, order)).collect();
            (column.scale, column.order, column.unit) = (Some(scale), order, String::new());
            notes.extend(note_on_strays(table, &table.columns[at]));
        }
    }
    Ok(())
}

pub fn has_ambiguous_dates(table: &Table) -> bool {
    let votes = date_votes(table);
    votes.iter().any(|it| it.1.doubt().is_some()) && votes.iter().all(|it| it.1.shown().is_none())
}

fn date_votes(table: &Table) -> Vec<(usize, dates::Votes)> {
    let dates = table.columns.iter().enumerate().filter(|it| it.1.kind == Kind::Date);
    dates.map(|(at, it)| (at, it.date_votes(&table.lines))).collect()
}

fn attribute_kind(column: &Column, rows: usize) -> Kind {
    let counts = column.counts();
    let filled = counts.iter().sum::<u32>() as usize;
    let are_nearly_all = |is_one: &dyn Fn(usize) -> bool| {
        let is_stray = |&at: &usize| !is_one(at) && !is_placeholder(&column.values[at]);
        let strays =
            Vec::from_iter((0..counts.len()).filter(is_stray).map(|at| counts[at] as usize));
        strays.len() < 2 || strays.iter().sum::<usize>() * VALUES_A_STRAY <= filled
    };
    let is_date = |at: usize| dates::scale_of(&column.values[at]).is_some();
    let dates = (0..counts.len().min(VALUES_SAMPLED)).filter(|&at| is_date(at)).count();
    let numbers =
        FxHashSet::from_iter(column.numbers.iter().flatten().map(|it| it.to_bits())).len();
    let different = column.values.len();
    match () {
        _ if different == 0 => Kind::Ignored,
        _ if dates > 1 && are_nearly_all(&is_date) => Kind::Date,
        _ if numbers > 2 && are_nearly_all(&|at| column.numbers[at].is_some()) => Kind::Number,
        _ if different > MAX_RARE_CATEGORIES && 2 * different > rows => Kind::Ignored,
        _ => Kind::Category,
    }
}

/// Whether a column at the left holds the labels that pandas and R write. After a filter, a shuffle
/// or a concatenation they need not count the rows, or even differ.
fn has_labels(table: &Table, at: usize) -> bool {
    let column = &table.columns[at];
    let heading = word(&column.heading);
    let are_whole = column.numbers.iter().all(|it| it.is_some_and(|it| it.fract() == 0.0));
    let is_unique = column.values.len() == table.rows();
    // R calls an unheaded column `X`, and then `X.1`. Beside a `Y` it is a coordinate.
    let is_from_r = ["X", "X.1", "X.2", "...1", "...2"].contains(&&*column.heading)
        && table.headings().all(|it| it != "Y");
    match column.kind {
        _ if column.declared.is_some() => false,
        Kind::Date => false,
        _ if column.is_unheaded || heading.starts_with("unnamed_0") => {
            is_unique && at == 0 || are_whole || column.kind == Kind::Number && at == 0
        }
        _ => {
            let is_named =
                is_from_r || column.heading == "#" || LABELS.split(' ').any(|it| it == heading);
            is_named && are_whole && is_unique
        }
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
    let stray = column.numbers.iter().position(Option::is_none)?;
    Some(column.note_on_stray(&table.place_of(column, stray), stray))
}

/// For each table that no chain of references joins to the target's.
pub fn note_on_unlinked(tables: &[Table], target: usize) -> Vec<String> {
    let refers =
        |one: usize, other: usize| tables[one].columns.iter().any(|it| it.refers_to == Some(other));
    let mut reached = vec![target];
    while let Some(next) = (0..tables.len()).find(|at| {
        !reached.contains(at) && reached.iter().any(|&it| refers(it, *at) || refers(*at, it))
    }) {
        reached.push(next);
    }
    let note = |at: usize| {
        format!(
            "No key links {} to {}, so it says nothing about those rows.",
            tables[at].file, tables[target].file
        )
    };
    (0..tables.len()).filter(|at| !reached.contains(at)).map(note).collect()
}
