//! Checks goals, and marks the hand-ins among a job's files.

use refute_mark::{Assignment, Marker, Pile};
use refute_share::Work;
use refute_share::marks::{Row, Table};

use crate::platform::BROWSER;

pub fn with_marker<T>(
    exercise: Work,
    seconds: u32,
    act: impl FnOnce(&Marker, &Assignment) -> T,
) -> Result<T, String> {
    let marker = Marker { platform: BROWSER, seconds: seconds.into() };
    Ok(act(&marker, &Assignment::new(exercise)?))
}

pub fn table(pile: &Pile, exercise: Work) -> Result<Table, String> {
    let rows = pile.sources().map(|source| Row { source: source.into(), ..Row::default() });
    Ok(Table { rows: rows.collect(), ..Assignment::new(exercise)?.table() })
}

pub fn row(pile: &Pile, exercise: Work, index: usize, seconds: Option<u32>) -> Result<Row, String> {
    let (source, work) = (pile.sources().nth(index).unwrap_or_default(), pile.open(index));
    with_marker(exercise, seconds.unwrap_or_default(), |marker, assignment| {
        let row = assignment.receive(source, work.as_ref());
        match (&work, seconds) {
            (Ok(work), Some(_)) => marker.mark(assignment, work, row),
            _ => row,
        }
    })
}
