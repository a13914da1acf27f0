//! Enumerates the hypothesis space with no constraints: whole while it is small, then by samples.

use std::ops::ControlFlow;

use refute_events::query::{Layer, Space};
use refute_logic::asp::Clingo;
use refute_space::Language;
use refute_space::enumerate::{Assembler, Scope, Shape, Visitor, solve};
use refute_space::store::{ClauseId, Ids, Store};
use rustc_hash::FxHashSet;

/// The layers are exact while they hold no more programs than this in all.
const MAX_EXACT: usize = 30_000;
const SAMPLE: usize = 1_500;
const SAMPLED_LAYERS: usize = 4;
/// How often the enumerator may report that it is still looking, on one attempt at a layer.
const PATIENCE: u32 = 250;
/// The chances of following a branch, on successive attempts at a layer.
const CHANCES: [f32; 6] = [1.0, 0.5, 0.25, 0.12, 0.06, 0.03];

pub struct Census {
    pub space: Space,
    /// Layer by layer, each with its clause numbers sorted.
    pub programs: Vec<Ids>,
}

struct Counter<'s, 'a> {
    store: &'s mut Store<'a>,
    census: Census,
    found: Vec<Ids>,
    seen: FxHashSet<Ids>,
    size: usize,
    chance: f32,
    patience: Option<u32>,
    random: fastrand::Rng,
}

/// `store` must hold no constraints.
pub fn take<'a>(
    language: &'a Language<'a>,
    store: &mut Store<'a>,
    scope: Scope,
    clingo: &mut dyn Clingo,
) -> Census {
    let is_of_pieces = scope == Scope::Pieces;
    let obeys_subsumption =
        !language.may_negate_calls() && language.predicates.iter().all(|it| it.monotone);
    let space = Space { layers: Vec::new(), continues_to: None, is_of_pieces, obeys_subsumption };
    let mut counter = Counter {
        store,
        census: Census { space, programs: Vec::new() },
        found: Vec::new(),
        seen: FxHashSet::default(),
        size: 0,
        chance: 1.0,
        patience: None,
        random: fastrand::Rng::with_seed(1),
    };
    let largest = scope.largest_program(language);
    if language.restrictions().is_some() {
        let separable = if scope == Scope::Pieces { Shape::Rule } else { Shape::Separable };
        counter.enumerate(language, separable, largest);
    } else {
        let whole = solve(clingo, language, scope, &mut counter).is_ok_and(|it| it.is_continue());
        counter.close_layer(whole, 0);
    }
    counter.census.space.continues_to = (counter.size < largest).then_some(largest as u32);
    counter.census
}

impl<'a> Counter<'_, 'a> {
    fn enumerate(&mut self, language: &'a Language<'a>, separable: Shape, largest: usize) {
        let mut assembler = Assembler::new(language);
        let (mut sampled, mut chances) = (0, &CHANCES[..]);
        for size in language.smallest_rule..=largest {
            self.size = size;
            let mut at_least = 0;
            let finished = loop {
                (self.chance, self.patience) = (chances[0], Some(PATIENCE));
                let mut shapes = [separable, Shape::NonSeparable].into_iter();
                let finished =
                    shapes.try_for_each(|it| assembler.run(size, it, self)).is_continue();
                at_least = at_least.max(self.found.len());
                if finished || chances.len() == 1 {
                    break finished;
                }
                chances = &chances[1..];
                self.found.clear();
                self.seen.clear();
            };
            let exact = finished && self.chance == 1.0;
            self.close_layer(exact, at_least);
            sampled += usize::from(!exact);
            if sampled == SAMPLED_LAYERS {
                break;
            }
        }
    }

    fn close_layer(&mut self, exact: bool, at_least: usize) {
        let total = self.found.len().max(at_least) as u64;
        if !exact && self.found.len() > SAMPLE {
            let step = self.found.len() as f64 / SAMPLE as f64;
            self.found =
                (0..SAMPLE).map(|at| self.found[(at as f64 * step) as usize].clone()).collect();
        }
        if total > 0 {
            let (size, shown) = (self.size as u32, self.found.len() as u32);
            self.census.space.layers.push(Layer { size, shown, total, exact });
        }
        self.census.programs.append(&mut self.found);
        self.seen.clear();
    }
}

impl<'a> Visitor<'a> for Counter<'_, 'a> {
    type Stop = ();

    fn store(&mut self) -> &mut Store<'a> {
        self.store
    }

    fn begin_size(&mut self, size: usize) -> ControlFlow<(), bool> {
        self.close_layer(true, 0);
        self.size = size;
        ControlFlow::Continue(true)
    }

    fn partial(&mut self, _: &[ClauseId], _: usize, _: bool) -> ControlFlow<(), bool> {
        ControlFlow::Continue(self.random.f32() < self.chance)
    }

    fn hypothesis(&mut self, program: &[ClauseId]) -> ControlFlow<()> {
        let mut ids = Ids::from_slice(program);
        ids.sort_unstable();
        if self.seen.insert(ids.clone()) {
            self.found.push(ids);
        }
        let earlier = if self.chance < 1.0 { 0 } else { self.census.programs.len() };
        match earlier + self.found.len() > MAX_EXACT {
            true => ControlFlow::Break(()),
            false => ControlFlow::Continue(()),
        }
    }

    fn idle(&mut self) -> ControlFlow<()> {
        self.patience = self.patience.map(|left| left.saturating_sub(1));
        if self.patience == Some(0) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
