//! The hypothesis space at a moment of the run, worked out from each program's final fate.

use std::ops::Range;

use leptos::prelude::*;
use refute_events::Kind;
use refute_messages::{Map, Request};
use refute_share::{Position, Stage};

use super::{Lane, Shown, State};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cell {
    Untested,
    Tested,
    /// The hypothesis of the step on show.
    Current,
    Pruned(Kind),
}

impl Cell {
    pub const ALL: [Self; 9] = [
        Self::Untested,
        Self::Tested,
        Self::Current,
        Self::Pruned(Kind::Generalisation),
        Self::Pruned(Kind::Specialisation),
        Self::Pruned(Kind::Elimination),
        Self::Pruned(Kind::Banish),
        Self::Pruned(Kind::Pattern),
        Self::Pruned(Kind::Size),
    ];

    /// Its index in [`Self::ALL`], which web/glue/cells.ts repeats.
    pub fn code(self) -> u8 {
        Self::ALL.iter().position(|&other| other == self).unwrap_or(0) as u8
    }
}

/// How many programs are in each state, by [`Cell::code`].
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Tally(pub [u64; 9]);

impl Tally {
    pub fn of(codes: &[u8]) -> Self {
        let mut tally = Self::default();
        codes.iter().for_each(|&code| tally.0[usize::from(code)] += 1);
        tally
    }

    pub fn left(&self) -> u64 {
        self.0[0]
    }

    pub fn tested(&self) -> u64 {
        self.0[1] + self.0[2]
    }

    pub fn pruned(&self) -> u64 {
        self.0[3..].iter().sum()
    }
}

pub trait SpaceMap {
    fn cell(&self, index: usize, at: Position) -> Cell;
    /// The [`Cell::code`] of every program once all the steps are over.
    fn final_codes(&self) -> Vec<u8>;
    /// The same at an earlier moment.
    fn codes(&self, final_codes: &[u8], at: Position) -> Vec<u8>;
    /// The programs of each layer.
    fn ranges(&self) -> Vec<Range<usize>>;
    /// How many programs are left after each step, from step 0.
    fn left_by_step(&self, steps: usize) -> Vec<usize>;
    fn pruned_at(&self, step: u64) -> usize;
    fn pruned_by(&self, constraint: u64) -> usize;
    /// Whether it shows every program of the sizes that it has.
    fn is_exact(&self) -> bool;
}

impl SpaceMap for Map {
    fn cell(&self, index: usize, at: Position) -> Cell {
        let step = u64::from(self.steps[index]);
        match self.constraints[index] {
            _ if step == 0 || step > at.step => Cell::Untested,
            0 if step == at.step => Cell::Current,
            0 => Cell::Tested,
            _ if step == at.step && at.stage < Stage::Constrain => Cell::Untested,
            constraint => self.kinds.get(&constraint).map_or(Cell::Untested, |&k| Cell::Pruned(k)),
        }
    }

    fn final_codes(&self) -> Vec<u8> {
        let end = Position { step: u64::MAX, stage: Stage::Constrain };
        (0..self.steps.len()).map(|index| self.cell(index, end).code()).collect()
    }

    fn codes(&self, final_codes: &[u8], at: Position) -> Vec<u8> {
        let (mut codes, untested) = (final_codes.to_vec(), Cell::Untested.code());
        for (index, &step) in self.steps.iter().enumerate() {
            if u64::from(step) > at.step {
                codes[index] = untested;
            } else if u64::from(step) == at.step {
                codes[index] = self.cell(index, at).code();
            }
        }
        codes
    }

    fn ranges(&self) -> Vec<Range<usize>> {
        let mut end = 0;
        let range = |layer: &refute_events::query::Layer| {
            end += layer.shown as usize;
            end - layer.shown as usize..end
        };
        self.space.layers.iter().map(range).collect()
    }

    fn left_by_step(&self, steps: usize) -> Vec<usize> {
        let mut gone = vec![0; steps + 1];
        for &step in self.steps.iter().filter(|&&step| (1..=steps).contains(&(step as usize))) {
            gone[step as usize] += 1;
        }
        let mut left = self.steps.len();
        let remove = |gone| {
            left -= gone;
            left
        };
        gone.into_iter().map(remove).collect()
    }

    fn pruned_at(&self, step: u64) -> usize {
        let fates = self.steps.iter().zip(&self.constraints);
        fates.filter(|&(&at, &constraint)| u64::from(at) == step && constraint != 0).count()
    }

    fn pruned_by(&self, constraint: u64) -> usize {
        self.constraints.iter().filter(|&&other| u64::from(other) == constraint).count()
    }

    fn is_exact(&self) -> bool {
        self.space.layers.iter().all(|layer| layer.exact && u64::from(layer.shown) == layer.total)
    }
}

impl State {
    /// The map is never computed while the user waits for a search, which it would slow.
    pub(super) fn watch_map(&'static self) {
        // The run, and how many of its steps the map must know.
        let needed = Memo::new(|earlier: Option<&Option<(u32, u64)>>| {
            let shown = self.player.shown.get();
            let run = self.run.read();
            let known = earlier.copied().flatten().filter(|&(id, _)| id == run.id);
            let wanted = match shown {
                _ if run.steps.is_empty() => return None,
                Shown::End if run.outcome.is_none() => return None,
                _ if run.has_all_steps() => run.last_step(),
                Shown::At(position) => position.step,
                _ => 0,
            };
            known.filter(|&(_, steps)| steps >= wanted).or(Some((run.id, run.last_step())))
        });
        let fresh = self.query(Lane::Map, "map", move || needed.get().map(|_| Request::Map));
        // The old map of a run stays up while a newer one is on its way.
        Effect::new(move |earlier: Option<Option<u32>>| {
            let (run, fresh) = (needed.get().map(|(id, _)| id), fresh.get());
            if earlier != Some(run) {
                self.map.set(None);
            } else if fresh.is_some() {
                self.map.set(fresh);
            }
            run
        });
    }
}
