//! How a program's match is shown on a picture: what it uses is lit, what it binds has a badge, and
//! what it fails on has a cross.

use refute_logic::Term;

use crate::sketch::{ACCENT, EDGE, HIGHLIGHT, INK, PAPER, Pen, Point, SMALL, Sketch};

pub const BADGE_HEIGHT: f64 = 14.0;

/// One branch of a proof.
#[derive(Default)]
pub struct Highlights {
    /// The variables of the clause that it starts with, and their values.
    pub bindings: Vec<(String, Term)>,
    /// The goals that it gets past, in order.
    pub held: Vec<Term>,
    /// The goal at which it ends, unless it is a proof.
    pub failed: Option<Term>,
}

/// A goal's arguments, or those of the goal that it negates.
pub fn arguments(goal: &Term) -> impl Iterator<Item = &Term> {
    goal.args_of("\\+").and_then(<[Term]>::first).unwrap_or(goal).children()
}

impl Highlights {
    pub(super) fn uses(&self, fact: &Term) -> bool {
        self.held.contains(fact)
    }

    /// The values in its goals, the failed one last.
    pub(super) fn values(&self) -> impl Iterator<Item = &Term> {
        self.held.iter().chain(&self.failed).flat_map(arguments)
    }

    pub(super) fn reaches(&self, value: &Term) -> bool {
        self.values().any(|it| it == value)
    }

    pub(super) fn fails_on(&self, value: &Term) -> bool {
        self.failed.iter().flat_map(arguments).any(|it| it == value)
    }

    /// For the outline of a value.
    pub(super) fn pen(&self, value: &Term) -> Pen {
        if self.reaches(value) {
            Pen::line(INK, 1.2).filled(HIGHLIGHT)
        } else {
            Pen::line(EDGE, 1.0).filled(PAPER)
        }
    }

    /// Names the variables that stand for the value, and crosses it if the branch fails on it.
    pub(super) fn badge(&self, value: &Term) -> Option<Sketch> {
        let names =
            Vec::from_iter(self.bindings.iter().filter(|it| it.1 == *value).map(|it| &*it.0));
        let mut parts = Vec::new();
        if !names.is_empty() {
            parts.push(Sketch::line(&names.join(","), SMALL, PAPER).boxed(
                (4.0, 0.0),
                7.0,
                Pen::solid(ACCENT),
            ));
        }
        if self.fails_on(value) {
            let mut cross = Sketch::new(BADGE_HEIGHT, BADGE_HEIGHT);
            cross.cross((BADGE_HEIGHT / 2.0, BADGE_HEIGHT / 2.0));
            parts.push(cross);
        }
        (!parts.is_empty()).then(|| Sketch::row(parts, 1.0, 0.5))
    }

    pub(super) fn pin_badge(&self, value: &Term, sketch: &mut Sketch, centre: Point) {
        self.badge(value).into_iter().for_each(|badge| sketch.place_centred(badge, centre));
    }
}
