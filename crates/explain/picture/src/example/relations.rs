//! The facts that relate two things, as arrows. Each predicate has its own kind of line, and a key
//! says which.

use refute_logic::{Name, Term};

use super::marks::Highlights;
use crate::sketch::{ACCENT, FAINT, Pen, Point, SMALL, Sketch, clipped, smoothly_through};

/// Predicates past these have their facts written out instead.
const LINES: [Option<&str>; 5] =
    [None, Some("5 3"), Some("1.5 2.5"), Some("8 2.5 1.5 2.5"), Some("11 4")];

pub struct Arrow {
    pub from: usize,
    pub to: usize,
    /// Its index in the key.
    kind: usize,
    /// The fact holds both ways round, so its line has no head.
    is_mutual: bool,
    is_used: bool,
}

#[derive(Default)]
pub struct Relations {
    pub arrows: Vec<Arrow>,
    names: Vec<Name>,
}

impl Relations {
    /// Says whether it can be an arrow between these two things.
    pub fn add(
        &mut self,
        fact: &Term,
        (from, to): (usize, usize),
        highlights: &Highlights,
    ) -> bool {
        let Some((name, _)) = fact.as_goal().filter(|_| from != to) else { return false };
        let kind = self.names.iter().position(|it| it == name).unwrap_or(self.names.len());
        if kind == LINES.len() {
            return false;
        }
        self.names.extend((kind == self.names.len()).then(|| name.clone()));
        let is_used = highlights.uses(fact);
        match self.arrows.iter_mut().find(|it| (it.kind, it.from, it.to) == (kind, to, from)) {
            Some(back) => (back.is_mutual, back.is_used) = (true, back.is_used || is_used),
            None => self.arrows.push(Arrow { from, to, kind, is_mutual: false, is_used }),
        }
        true
    }

    pub fn key(&self, width: f64) -> Option<Sketch> {
        let entry = |(kind, name): (usize, &Name)| {
            let mut sample = Sketch::new(26.0, 10.0);
            let is_mutual = self.arrows.iter().all(|it| it.kind != kind || it.is_mutual);
            Arrow { from: 0, to: 0, kind, is_mutual, is_used: false }
                .draw(&mut sample, &[(0.0, 5.0), (26.0, 5.0)]);
            Sketch::row(vec![sample, Sketch::line(&clipped(name, 24), SMALL, FAINT)], 4.0, 0.5)
        };
        let entries = Vec::from_iter(self.names.iter().enumerate().map(entry));
        (!entries.is_empty()).then(|| Sketch::wrapped(entries, (12.0, 0.0), width.max(220.0), 0.5))
    }
}

impl Arrow {
    pub fn draw(&self, sketch: &mut Sketch, route: &[Point]) {
        let (colour, width) = if self.is_used { (ACCENT, 2.4) } else { (FAINT, 1.0) };
        sketch.path(
            smoothly_through(route),
            Pen { dashes: LINES[self.kind], ..Pen::line(colour, width) },
        );
        if !self.is_mutual {
            sketch.arrowhead(route[route.len() - 2], route[route.len() - 1], colour);
        }
    }
}

/// A fact without the thing that it is about: `colour red` for `colour(c1,red)`.
pub fn said_of_first(fact: &Term) -> (String, String) {
    let name = fact.as_goal().map_or("", |it| it.0);
    let values = Vec::from_iter(fact.children().skip(1).map(Term::to_string));
    (clipped(name, 24), clipped(&values.join(" "), 24))
}
