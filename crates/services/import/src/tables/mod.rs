//! Tables. `sheet` reads a file, `kinds` guesses what its columns hold, and `task` and `bias`
//! write the task.

mod bias;
mod kinds;
mod numbers;
mod sheet;
mod target;
mod task;

use refute_events::tables::{Choices, ColumnPreview, Preview, TablePreview};

use self::sheet::Table;
use self::target::Target;
use crate::names::excerpt;
use crate::{Converted, InputFile};

const MAX_TABLES: usize = 50;
const SAMPLE: usize = 4;
const CLASSES_OFFERED: usize = 100;

fn read(
    files: &[&InputFile],
    choices: &Choices,
    notes: &mut Vec<String>,
) -> Result<Vec<Table>, String> {
    if files.len() > MAX_TABLES {
        return Err(format!("There are more tables than the limit of {MAX_TABLES}."));
    }
    let mut tables =
        files.iter().map(|it| Table::read(it, notes)).collect::<Result<Vec<_>, _>>()?;
    kinds::guess(&mut tables, &choices.kinds, notes)?;
    Ok(tables)
}

pub fn convert(
    files: &[&InputFile],
    test: Option<&InputFile>,
    choices: &Choices,
) -> Result<Converted, String> {
    let mut notes = Vec::new();
    let mut tables = read(files, choices, &mut notes)?;
    let target = Target::choose(&tables, target::locate(&tables, choices)?, choices)?;
    if choices.target.is_none() {
        notes.push(format!(
            "The target is the column `{}`.",
            excerpt(&target.column(&tables).heading)
        ));
    }
    let own = &mut tables[target.table];
    let mut is_held_out = target.hold_out(own, choices.held_out_percent);
    if let Some(test) = test {
        own.append(&Table::read(test, &mut notes)?, target.column)?;
        is_held_out.resize(own.rows(), true);
    }
    let work = task::write(&tables, &target, &is_held_out, &mut notes)?;
    Ok(Converted { work, notes })
}

pub fn preview(files: &[&InputFile], choices: &Choices) -> Result<Preview, String> {
    let mut notes = Vec::new();
    let tables = read(files, choices, &mut notes)?;
    let place = target::locate(&tables, choices);
    let problem = place.clone().and_then(|it| Target::choose(&tables, it, choices)).err();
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
    let (classes, tables) = (classes.collect(), tables.iter().map(describe).collect());
    Ok(Preview { tables, target: place.ok(), classes, notes, problem })
}
