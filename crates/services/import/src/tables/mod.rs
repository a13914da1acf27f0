//! Tables. `sheet` reads a file's rows, `kinds` guesses what its columns hold, and `task` and `bias`
//! write the task. `schema` records how, and `new_rows` reads other files in the same way.

mod arff;
mod bias;
mod cells;
pub mod dates;
mod header;
mod held_out;
mod kinds;
pub mod new_rows;
mod numbers;
mod records;
pub mod schema;
mod sheet;
mod table;
mod target;
mod task;
mod text;

use refute_events::tables::{Choices, ColumnPreview, Preview, TablePreview};

pub use self::numbers::{INFINITY, is_number};
use self::sheet::place_of;
use self::table::Table;
use self::target::Target;
use crate::names::excerpt;
use crate::{Converted, InputFile};

const MAX_TABLES: usize = 50;
const SAMPLE: usize = 4;
const CLASSES_OFFERED: usize = 100;

/// Tables with their kinds guessed, and the tests among them.
struct Reading {
    tables: Vec<Table>,
    tests: Vec<Table>,
    notes: Vec<String>,
}

impl Reading {
    fn of(files: &[&InputFile], choices: &Choices) -> Result<Self, String> {
        if files.len() > MAX_TABLES {
            return Err(format!("There are more tables than the limit of {MAX_TABLES}."));
        }
        let mut notes = Vec::new();
        let mut tables =
            files.iter().map(|it| Table::read(it, &mut notes)).collect::<Result<Vec<_>, _>>()?;
        let tests =
            held_out::take_tests(&Vec::from_iter(files.iter().map(|it| &*it.0)), &mut tables);
        kinds::guess(&mut tables, &choices.kinds, &mut notes);
        Ok(Self { tables, tests, notes })
    }

    /// Reads the dates, and drops the tests that cannot score anything.
    fn settle(&mut self, choices: &Choices) -> Result<Target, String> {
        let Self { tables, tests, notes } = self;
        kinds::read_dates(tables, choices.dates, notes)?;
        let target = Target::choose(tables, target::locate(tables, choices)?, choices)?;
        let heading = &target.column(tables).heading;
        let is_unlabelled = |it: &&Table| {
            held_out::twin(it, tables, &target) == target.table
                && place_of(heading, it.headings()).is_none()
        };
        if let Some(test) = tests.iter().find(is_unlabelled) {
            notes.push(format!(
                "{} has no column `{}`, so it is left out. Once the task is learned, its rows can get predictions.",
                test.file,
                excerpt(heading)
            ));
            tests.clear();
        }
        notes.extend(
            tests.iter().map(|it| format!("The rows of {} are held out as the test.", it.file)),
        );
        notes.extend(kinds::note_on_unlinked(tables, target.table));
        Ok(target)
    }
}

pub fn convert(
    files: &[&InputFile],
    test: &[InputFile],
    choices: &Choices,
) -> Result<Converted, String> {
    let files =
        Vec::from_iter(files.iter().copied().filter(|it| files.len() == 1 || !test.contains(it)));
    let mut reading = Reading::of(&files, choices)?;
    let target = reading.settle(choices)?;
    let Reading { mut tables, mut tests, mut notes } = reading;
    let heading = target.column(&tables).heading.clone();
    if choices.target.is_none() {
        notes.push(format!("The target is the column `{}`.", excerpt(&heading)));
    }
    for file in test {
        tests.push(Table::read(file, &mut notes)?);
    }
    let mut is_held_out = Vec::from_iter(tables.iter().map(|it| vec![false; it.rows()]));
    if tests.is_empty() {
        is_held_out[target.table] =
            target.hold_out(&tables[target.table], choices.held_out_percent);
    }
    for test in &tests {
        let at = held_out::twin(test, &tables, &target);
        if at == target.table && place_of(&heading, test.headings()).is_none() {
            let (file, heading) = (&tables[at].file, excerpt(&heading));
            return Err(format!("{} has no column `{heading}`, which {file} has.", test.file));
        }
        held_out::append(&mut tables, (at, test), choices.dates, &mut notes)?;
        is_held_out[at].resize(tables[at].rows(), true);
    }
    let work = task::write(&tables, &target, &is_held_out, &mut notes)?;
    Ok(Converted { work, notes })
}

pub fn preview(files: &[&InputFile], choices: &Choices) -> Result<Preview, String> {
    let mut reading = Reading::of(files, choices)?;
    let problem = reading.settle(choices).err();
    let Reading { tables, tests, notes } = reading;
    let place = target::locate(&tables, choices);
    let classes = place.iter().flat_map(|&(table, column)| {
        let column = &tables[table].columns[column];
        column.values.iter().cloned().zip(column.counts()).take(CLASSES_OFFERED)
    });
    let describe = |table: &Table| {
        let columns = table.columns.iter().map(|it| {
            let sample =
                Vec::from_iter(it.values.iter().take(SAMPLE).map(|it| excerpt(it))).join(" · ");
            ColumnPreview { heading: it.heading.clone(), kind: it.kind, sample }
        });
        TablePreview {
            name: table.name.clone(),
            rows: table.rows() as u32,
            columns: columns.collect(),
        }
    };
    Ok(Preview {
        classes: classes.collect(),
        has_test: !tests.is_empty(),
        has_ambiguous_dates: tables.iter().any(kinds::has_ambiguous_dates),
        tables: tables.iter().map(describe).collect(),
        target: place.ok(),
        notes,
        problem,
    })
}
