//! The colour and the shape of each state of a program. They are those of web/styles/theme.css.

use refute_events::Kind;
use refute_events::map::Cell;

use crate::sketch::{Colour, FAINT, INK, Pen, Point, SMALL, Sketch, through};

const SQUARE: &[Point] = &[(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)];
const DISC: &[Point] = &[
    (0.32, 0.08),
    (0.68, 0.08),
    (0.92, 0.32),
    (0.92, 0.68),
    (0.68, 0.92),
    (0.32, 0.92),
    (0.08, 0.68),
    (0.08, 0.32),
];
const CROSS: &[Point] = &[
    (0.2, 0.04),
    (0.5, 0.34),
    (0.8, 0.04),
    (0.96, 0.2),
    (0.66, 0.5),
    (0.96, 0.8),
    (0.8, 0.96),
    (0.5, 0.66),
    (0.2, 0.96),
    (0.04, 0.8),
    (0.34, 0.5),
    (0.04, 0.2),
];

fn look(cell: Cell) -> (Colour, &'static [Point]) {
    let (hex, corners): (_, &[Point]) = match cell {
        Cell::Untested => ("#dedacd", SQUARE),
        Cell::Tested => (INK.1, DISC),
        Cell::Current => ("#f2b300", SQUARE),
        Cell::Pruned(Kind::Generalisation) => ("#cf5a28", &[(0.5, 0.04), (1.0, 0.96), (0.0, 0.96)]),
        Cell::Pruned(Kind::Specialisation) => ("#3a6fa8", &[(0.0, 0.04), (1.0, 0.04), (0.5, 0.96)]),
        Cell::Pruned(Kind::Elimination) => {
            ("#a981b8", &[(0.5, 0.0), (1.0, 0.5), (0.5, 1.0), (0.0, 0.5)])
        }
        Cell::Pruned(Kind::Banish) => ("#6f7277", CROSS),
        Cell::Pruned(Kind::Pattern) => {
            ("#1f8f7f", &[(0.55, 0.0), (1.0, 0.0), (0.45, 1.0), (0.0, 1.0)])
        }
        Cell::Pruned(Kind::Size) => ("#96843f", &[(0.0, 0.3), (1.0, 0.3), (1.0, 0.7), (0.0, 0.7)]),
        Cell::Pruned(Kind::Rest) => ("#b8607f", &[(0.3, 0.0), (0.7, 0.0), (0.7, 1.0), (0.3, 1.0)]),
    };
    (Colour(Some(cell.name()), hex), corners)
}

pub fn colour(cell: Cell) -> Colour {
    look(cell).0
}

/// Path data for its shape.
pub fn outline(cell: Cell, (left, top): Point, side: f64) -> String {
    through(&Vec::from_iter(look(cell).1.iter().map(|(x, y)| (left + x * side, top + y * side))))
        + "Z"
}

pub fn symbol(cell: Cell, side: f64) -> Sketch {
    let mut sketch = Sketch::new(side, side);
    sketch.path(outline(cell, (0.0, 0.0), side), Pen::solid(colour(cell)));
    sketch
}

/// The states that occur, each with its count: drawn, and in words.
pub fn legend(cells: &[Cell], width: f64) -> (Sketch, String) {
    let (mut entries, mut words) = (Vec::new(), Vec::new());
    for state in Cell::ALL {
        let count = cells.iter().filter(|&&it| it == state).count();
        if count > 0 {
            let text = format!("{}: {count}", state.label());
            entries.push(Sketch::row(
                vec![symbol(state, 9.0), Sketch::line(&text, SMALL, FAINT)],
                4.0,
                0.5,
            ));
            words.push(text);
        }
    }
    (Sketch::wrapped(entries, (14.0, 2.0), width, 0.5), words.join(", "))
}
