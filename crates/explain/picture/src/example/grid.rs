//! Places on a grid: the first is where a robot starts, and the others are where it should get to.

use refute_logic::Term;

use super::marks::Highlights;
use super::{Artist, Panel};
use crate::sketch::{ACCENT, EDGE, HIGHLIGHT, INK, PAPER, Pen, Point, Sketch, through};

const LARGEST_CELL: f64 = 30.0;
const ROOM: Point = (330.0, 130.0);

pub fn draw(artist: &Artist, places: &[(&Term, [u32; 4])], highlights: &Highlights) -> Panel {
    let [.., columns, rows] = places[0].1.map(f64::from);
    let side = (ROOM.0 / columns).min(ROOM.1 / rows).clamp(7.0, LARGEST_CELL).floor();
    let centre = |[column, row, ..]: [u32; 4]| {
        ((f64::from(column) - 0.5) * side, (rows - f64::from(row) + 0.5) * side)
    };
    let mut sketch = Sketch::new(columns * side, rows * side);

    let path = walked(artist, highlights);
    for (x, y) in path.iter().map(|&it| centre(it)) {
        sketch.rectangle(
            (x - side / 2.0, y - side / 2.0),
            (side, side),
            0.0,
            Pen::solid(HIGHLIGHT),
        );
    }
    let down = (1..columns as u32)
        .map(|at| f64::from(at) * side)
        .map(|x| through(&[(x, 0.0), (x, rows * side)]));
    let across = (1..rows as u32)
        .map(|at| f64::from(at) * side)
        .map(|y| through(&[(0.0, y), (columns * side, y)]));
    sketch.path(down.chain(across).collect(), Pen::line(EDGE, 0.7));
    sketch.rectangle((0.0, 0.0), (columns * side, rows * side), 0.0, Pen::line(INK, 1.5));

    for (x, y) in places[1..].iter().map(|it| centre(it.1)) {
        let at = |across: f64, down: f64| (x + across * side, y + down * side);
        let flag = [at(-0.22, 0.36), at(-0.22, -0.36), at(0.32, -0.14), at(-0.22, 0.08)];
        sketch.path(through(&flag), Pen::line(INK, 1.1).filled(INK));
    }
    let points = Vec::from_iter(path.iter().map(|&it| centre(it)));
    if let [.., from, to] = points[..] {
        sketch.path(through(&points), Pen::line(ACCENT, 2.0));
        sketch.arrowhead(from, to, ACCENT);
    }
    robot(&mut sketch, centre(places[0].1), side);
    let stuck =
        highlights.failed.iter().flat_map(super::marks::arguments).find_map(|it| artist.cell(it));
    if let Some((x, y)) = stuck.map(centre) {
        let away = (side / 2.0).max(10.0);
        sketch.cross((x + away, y - away));
    }

    let ends = Vec::from_iter(places[1..].iter().map(|it| format!(", and a flag is at {}", it.0)))
        .concat();
    let steps = Vec::from_iter(path.iter().map(|it| format!("({},{})", it[0], it[1]))).join(", ");
    let path = if path.len() > 1 { format!(" Its path is {steps}.") } else { String::new() };
    let words =
        format!("On a grid of {columns} by {rows}, a robot is at {}{ends}.{path}", places[0].0);
    Panel { sketch: sketch.padded((7.0, 7.0)), words }
}

/// The cells that the branch's goals lead through. A goal is a move if it has two.
fn walked(artist: &Artist, highlights: &Highlights) -> Vec<[u32; 4]> {
    let mut path = Vec::new();
    for goal in &highlights.held {
        if let [from, to] = Vec::from_iter(goal.children().filter_map(|it| artist.cell(it)))[..] {
            path.extend((path.last() != Some(&from)).then_some(from));
            path.push(to);
        }
    }
    path
}

fn robot(sketch: &mut Sketch, (x, y): Point, side: f64) {
    let half = side * 0.36;
    sketch.rectangle(
        (x - half, y - half),
        (2.0 * half, 2.0 * half),
        half / 2.0,
        Pen::solid(ACCENT),
    );
    for eye in [-0.42, 0.42] {
        sketch.ellipse(
            (x + eye * half, y - 0.15 * half),
            (half / 4.5, half / 4.5),
            Pen::solid(PAPER),
        );
    }
}
