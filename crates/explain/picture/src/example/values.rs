//! A value that stands for itself: a list is a row of cells, and anything else is one cell.

use refute_logic::Term;

use super::Panel;
use super::marks::{BADGE_HEIGHT, Highlights};
use crate::sketch::{
    ACCENT, EDGE, FAINT, HIGHLIGHT, INK, NORMAL, PAPER, Pen, Sketch, WASH, clipped, through,
};

/// Of a longer list, the middle is left out.
const CELLS: usize = 16;
const CELL: f64 = 22.0;
const CHARACTERS: usize = 24;
const TAILS: usize = 3;

pub fn draw(value: &Term, highlights: &Highlights) -> Panel {
    let written = clipped(&value.to_string(), 200);
    let (drawing, words) = match value {
        Term::List(items, None) => {
            (list(items, highlights), format!("A list of {}: {written}.", items.len()))
        }
        _ => (
            Sketch::column(
                vec![Sketch::new(0.0, BADGE_HEIGHT), cell(value, highlights, 0)],
                0.0,
                0.0,
            ),
            format!("The value {written}."),
        ),
    };
    let badge = highlights
        .badge(value)
        .map(|it| Sketch::column(vec![Sketch::new(0.0, BADGE_HEIGHT + 4.0), it], 0.0, 0.0));
    Panel { sketch: Sketch::row(badge.into_iter().chain([drawing]).collect(), 4.0, 0.0), words }
}

fn cell(value: &Term, highlights: &Highlights, depth: usize) -> Sketch {
    let content = match value {
        Term::List(items, None) if depth == 1 && (1..=CELLS / 2).contains(&items.len()) => {
            Sketch::row(items.iter().map(|it| cell(it, highlights, depth + 1)).collect(), 0.0, 0.5)
        }
        _ => Sketch::line(&clipped(&value.to_string(), CHARACTERS), NORMAL, INK),
    };
    let side = if depth > 1 { CELL - 6.0 } else { CELL };
    let room = (((side - content.width) / 2.0).max(4.0), (side - content.height) / 2.0);
    content.boxed(room, if depth == 0 { 4.0 } else { 0.0 }, highlights.pen(value))
}

fn list(items: &[Term], highlights: &Highlights) -> Sketch {
    let gap = CELLS - 3..items.len().saturating_sub(2);
    let (mut sketch, mut starts) = (Sketch::new(0.0, BADGE_HEIGHT + CELL), Vec::new());
    for (at, item) in items.iter().enumerate() {
        let is_left_out = items.len() > CELLS && gap.contains(&at);
        let part = match is_left_out {
            true if at > gap.start => {
                starts.push(starts[gap.start]);
                continue;
            }
            true => Sketch::line("…", NORMAL, FAINT).boxed(
                (7.0, 3.0),
                0.0,
                Pen::line(EDGE, 1.0).filled(WASH),
            ),
            false => cell(item, highlights, 1),
        };
        let (left, width) = (sketch.width, part.width);
        starts.push(left);
        sketch.place(part, (left, BADGE_HEIGHT));
        if !is_left_out {
            highlights.pin_badge(item, &mut sketch, (left + width / 2.0, BADGE_HEIGHT / 2.0));
        }
        sketch.width += width;
    }
    if items.is_empty() {
        let fill =
            if highlights.reaches(&Term::List(Vec::new(), None)) { HIGHLIGHT } else { PAPER };
        let empty = Sketch::line("[]", NORMAL, FAINT).boxed(
            (4.0, 3.0),
            0.0,
            Pen::line(EDGE, 1.0).filled(fill),
        );
        sketch.width = empty.width;
        sketch.place(empty, (0.0, BADGE_HEIGHT));
    }
    bracket_tails(&mut sketch, items, &starts, highlights);
    sketch
}

/// Underlines each end of the list that a variable stands for, or that the branch fails on.
fn bracket_tails(sketch: &mut Sketch, items: &[Term], starts: &[f64], highlights: &Highlights) {
    let failed = highlights.failed.iter().flat_map(super::marks::arguments);
    let mut tails: Vec<(usize, &Term)> = Vec::new();
    for value in highlights.bindings.iter().map(|it| &it.1).chain(failed) {
        if let Term::List(tail, None) = value
            && (1..items.len()).contains(&tail.len())
            && items.ends_with(tail)
            && tails.iter().all(|it| it.1 != value)
        {
            tails.push((items.len() - tail.len(), value));
        }
    }
    let right = sketch.width;
    for &(start, tail) in tails.iter().take(TAILS) {
        let (left, y) = (starts[start] + 1.0, sketch.height + 9.0);
        sketch.path(
            through(&[(left, y - 5.0), (left, y), (right, y), (right, y - 5.0)]),
            Pen::line(ACCENT, 1.2),
        );
        highlights.pin_badge(tail, sketch, ((left + right) / 2.0, y));
        sketch.height += BADGE_HEIGHT + 3.0;
    }
}
