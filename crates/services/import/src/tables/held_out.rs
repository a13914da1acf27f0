//! Test files: tables whose rows join those of a training table, and only score the answer.

use refute_events::tables::{DateOrder, Kind};
use rustc_hash::FxHashSet;

use super::sheet::place_of;
use super::table::Table;
use super::target::Target;
use crate::names::excerpt;
use crate::test_words;

/// How many of the table's headings the other has.
fn shared(table: &Table, other: &Table) -> usize {
    table.headings().filter(|it| place_of(it, other.headings()).is_some()).count()
}

/// Takes out each table that is named as a test, and has most of the columns of one that is not.
pub fn take_tests(paths: &[&str], tables: &mut Vec<Table>) -> Vec<Table> {
    let is_test = |at: usize| {
        let is_twin = |other: usize| {
            let (own, theirs) = (tables[at].columns.len(), tables[other].columns.len());
            let shared = shared(&tables[at], &tables[other]);
            test_words(paths[at]) > test_words(paths[other])
                && 3 * shared > 2 * own
                && 2 * shared >= theirs
        };
        (0..tables.len()).any(is_twin)
    };
    let mut marks = Vec::from_iter((0..tables.len()).map(is_test)).into_iter();
    tables.extract_if(.., |_| marks.next() == Some(true)).collect()
}

/// The training table that is most like this test.
pub fn twin(test: &Table, tables: &[Table], target: &Target) -> usize {
    let likeness = |&at: &usize| (shared(test, &tables[at]), at == target.table);
    (0..tables.len()).max_by_key(likeness).unwrap_or(target.table)
}

/// Adds the test's rows to a table. Its columns may be in any order, and keep their kinds.
pub fn append(
    tables: &mut [Table],
    (at, test): (usize, &Table),
    dates: Option<DateOrder>,
    notes: &mut Vec<String>,
) -> Result<(), String> {
    if tables.iter().flat_map(|it| &it.columns).any(|it| it.refers_to == Some(at)) {
        check_keys(&tables[at], test)?;
    }
    let table = &mut tables[at];
    for column in &mut table.columns {
        let twin = place_of(&column.heading, test.headings()).map(|at| &test.columns[at]);
        if twin.is_none() && !matches!(column.kind, Kind::Ignored | Kind::Identifier) {
            notes.push(format!(
                "{} has no column `{}`. Its cells count as empty, which lowers the score of a rule that uses it.",
                test.file,
                excerpt(&column.heading)
            ));
        }
        let texts = Vec::from_iter((0..test.rows()).map(|row| twin.map_or("", |it| it.text(row))));
        let known = column.values.len();
        column.extend(&texts);
        let Some(twin) = twin else { continue };
        // Each file spells its numbers and its dates in its own way.
        if let Some(scale) = column.scale {
            let order = twin.date_votes(&test.lines).order(&test.file, column.order.or(dates))?;
            let all = Vec::from_iter(texts.iter().map(|it| scale.read(it, order)));
            column.set_numbers(table.lines.len(), &all);
        } else {
            let read = |text: &&str| test.decimal.read(text)?.in_unit(&column.unit);
            let all = Vec::from_iter(texts.iter().map(read));
            column.set_numbers(table.lines.len(), &all);
        }
        let is_stray = |at: &usize| column.numbers[*at].is_none() && column.is_ordered();
        notes.extend((known..column.values.len()).find(is_stray).map(|stray| {
            let row = texts.iter().position(|it| *it == column.values[stray]).unwrap_or(0);
            column.note_on_stray(&format!("{}, line {}", test.file, test.lines[row]), stray)
        }));
    }
    table.lines.extend(&test.lines);
    Ok(())
}

/// A reference could not say which of two rows with one key it means.
fn check_keys(table: &Table, test: &Table) -> Result<(), String> {
    let Some(key) = table.identifier() else { return Ok(()) };
    let Some(at) = place_of(&key.heading, test.headings()) else { return Ok(()) };
    let (known, own) = (FxHashSet::from_iter(&key.values), &test.columns[at]);
    match own.values.iter().position(|it| known.contains(it)) {
        None => Ok(()),
        Some(value) => Err(format!(
            "{}: `{}` names a row of {} too. Give the test's rows keys of their own, or leave out a table that both share.",
            test.place_of(own, value),
            excerpt(&own.values[value]),
            table.file
        )),
    }
}
