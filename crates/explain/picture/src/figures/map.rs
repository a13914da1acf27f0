//! The map of the hypothesis space at one moment.

use refute_events::map::{Cell, Map, Moment};
use refute_events::query::Figure;

use super::cells::{colour, legend, outline};
use crate::sketch::{FAINT, INK, NORMAL, Pen, SMALL, Sketch};

const WIDTH: f64 = 600.0;

pub fn map(map: &Map, moment: Moment) -> Figure {
    let cells = Vec::from_iter((0..map.steps.len()).map(|at| map.cell(at, moment)));
    let side = (WIDTH * 400.0 / cells.len().max(1) as f64).sqrt().floor().clamp(4.0, 15.0);
    let columns = (WIDTH / side) as usize;
    let mut parts = Vec::new();
    for (layer, range) in map.space.layers.iter().zip(map.ranges()) {
        let over = if layer.exact { "" } else { "over " };
        let sample =
            if u64::from(layer.shown) < layer.total || !layer.exact { ", sample" } else { "" };
        parts.push(Sketch::line(
            &format!("size {} ({over}{}{sample})", layer.size, layer.total),
            NORMAL,
            INK,
        ));
        let mut sketch = Sketch::new(WIDTH, range.len().div_ceil(columns) as f64 * side + 4.0);
        for state in Cell::ALL {
            let places = cells[range.clone()].iter().enumerate().filter(|it| *it.1 == state);
            let corner = |at: usize| ((at % columns) as f64 * side, (at / columns) as f64 * side);
            let path: String =
                places.map(|(at, _)| outline(state, corner(at), side * 0.84)).collect();
            if !path.is_empty() {
                sketch.path(path, Pen::solid(colour(state)));
            }
        }
        parts.push(sketch);
    }
    let (legend, counts) = legend(&cells, WIDTH);
    parts.push(legend);
    let beyond = map.space.continues_to.map(|size| format!("The bias goes on to size {size}."));
    let pieces =
        map.space.is_of_pieces.then(|| "Unions of these programs are not drawn.".to_owned());
    parts.extend(beyond.into_iter().chain(pieces).map(|note| Sketch::line(&note, SMALL, FAINT)));
    Sketch::column(parts, 3.0, 0.0)
        .finish(format!("The hypothesis space, a cell for each program. {counts}."))
}
