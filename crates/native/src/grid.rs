//! Lays a grid out in columns of text.

use refute_model::report::{Cell, Grid};

/// The first column is flush left, and the others flush right.
pub fn aligned(Grid(rows): &Grid) -> String {
    let width =
        |at: usize| rows.iter().filter_map(|row| Some(row.get(at)?.text.chars().count())).max();
    let widths = Vec::from_iter((0..).map_while(width));
    let cell = |(at, Cell { text, .. }): (usize, &Cell)| match at {
        0 => format!("  {text:<0$}", widths[at]),
        _ => format!("  {text:>0$}", widths[at]),
    };
    Vec::from_iter(rows.iter().map(|row| String::from_iter(row.iter().enumerate().map(cell))))
        .join("\n")
}
