//! The picture of an example. Each argument gets the drawing that suits it: a grid or a scene if
//! the task declares one, cells for a list, and otherwise what the facts say around it.

mod facts;
mod glyph;
mod graph;
mod grid;
mod marks;
mod neighbourhood;
mod relations;
mod scene;
mod values;

use refute_events::query::Figure;
use refute_logic::{Clauses, Term};

use self::facts::Facts;
pub use self::marks::Highlights;
use self::neighbourhood::{FAR, NEAR, Neighbourhood};
use crate::declarations::{Declaration, Look, declarations};
use crate::sketch::{Sketch, clipped};

/// Arguments that do not fit in this go one under the other.
const WIDTH: f64 = 330.0;
const DESCRIPTION_CHARACTERS: usize = 1_500;

pub struct Artist {
    facts: Facts,
    declarations: Vec<Declaration>,
}

/// A drawing of some arguments, and the same in words.
struct Panel {
    sketch: Sketch,
    words: String,
}

impl Artist {
    /// `bk` is the text that the clauses come from.
    pub fn new(bk: &str, clauses: Clauses) -> Self {
        Self { facts: Facts::new(clauses), declarations: declarations(bk) }
    }

    pub fn draw(&self, example: &Term, highlights: &Highlights) -> Figure {
        let (mut panels, mut on_grid, mut in_graph) = (Vec::new(), Vec::new(), Vec::new());
        for (at, argument) in example.children().enumerate() {
            if let Some(cell) = self.cell(argument) {
                on_grid.push((at, (argument, cell)));
            } else if let Some(scene) = scene::draw(self, argument, highlights) {
                panels.push((at, scene));
            } else if self.facts.is_thing(argument) {
                in_graph.push((at, argument));
            } else {
                panels.push((at, values::draw(argument, highlights)));
            }
        }
        if let Some(&(at, _)) = on_grid.first() {
            panels.push((
                at,
                grid::draw(self, &Vec::from_iter(on_grid.iter().map(|it| it.1)), highlights),
            ));
        }
        if let Some(&(at, _)) = in_graph.first() {
            let drawn = |hops| {
                let own = in_graph.iter().map(|it| it.1);
                graph::draw(
                    self,
                    &Neighbourhood::of(&self.facts, own, hops, highlights),
                    highlights,
                )
            };
            let far = Some(drawn(FAR)).filter(|it| it.sketch.width < 1.8 * WIDTH);
            panels.push((at, far.unwrap_or_else(|| drawn(NEAR))));
        }
        if panels.is_empty() {
            panels.push((0, values::draw(example, highlights)));
        }
        panels.sort_by_key(|it| it.0);
        let (sketches, words): (Vec<_>, Vec<_>) =
            panels.into_iter().map(|(_, it)| (it.sketch, it.words)).unzip();
        // One that is wide has a row of the page to itself anyway.
        let has_wide = sketches.iter().any(|it| it.width > 1.2 * WIDTH);
        Sketch::wrapped(sketches, (16.0, 4.0), if has_wide { 2.0 * WIDTH } else { WIDTH }, 0.5)
            .finish(clipped(&words.join(" "), DESCRIPTION_CHARACTERS))
    }

    /// What the declarations make of a fact, and of which things.
    fn looks(&self, fact: &Term) -> Vec<(Term, Look)> {
        self.declarations.iter().filter_map(|it| it.looks(fact)).flatten().collect()
    }

    fn cell(&self, value: &Term) -> Option<[u32; 4]> {
        self.looks(value).into_iter().find_map(|it| match it.1 {
            Look::Cell(cell @ [column, row, columns, rows]) => {
                (column <= columns && row <= rows).then_some(cell)
            }
            _ => None,
        })
    }
}

/// The facts as Prolog, for those who cannot see the picture.
fn in_words<'t>(facts: impl IntoIterator<Item = &'t Term>) -> String {
    Vec::from_iter(facts.into_iter().map(|fact| clipped(&fact.to_string(), 200))).join(", ") + "."
}
