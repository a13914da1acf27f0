//! The hypothesis space at a moment of the run, worked out from each program's final fate.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use crate::Kind;
use crate::query::{Fate, Layer, Space};

/// The space and the fate of each of its programs, in columns, which parse quickly.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Map {
    pub space: Space,
    /// It knows nothing of later steps.
    pub last_step: u64,
    /// The step that tested or pruned each program; 0 if none has.
    pub steps: Vec<u32>,
    /// The constraint that pruned each program; 0 if none has.
    pub constraints: Vec<u32>,
    /// Each of those constraints, in order, with its kind and how many programs it pruned.
    pub pruners: Vec<(u32, Kind, u32)>,
}

/// How far a run has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Moment {
    pub step: u64,
    /// That step's constraints have been added.
    pub is_constrained: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cell {
    Untested,
    Tested,
    /// The hypothesis of the step on show.
    Current,
    Pruned(Kind),
}

impl Cell {
    pub const ALL: [Self; 10] = [
        Self::Untested,
        Self::Tested,
        Self::Current,
        Self::Pruned(Kind::Generalisation),
        Self::Pruned(Kind::Specialisation),
        Self::Pruned(Kind::Elimination),
        Self::Pruned(Kind::Banish),
        Self::Pruned(Kind::Pattern),
        Self::Pruned(Kind::Size),
        Self::Pruned(Kind::Rest),
    ];

    /// Its class in the style sheet. A constraint's is the formal term, and its entry in the glossary.
    pub fn name(self) -> &'static str {
        match self {
            Self::Untested => "untested",
            Self::Tested => "tested",
            Self::Current => "current",
            Self::Pruned(Kind::Generalisation) => "generalisation",
            Self::Pruned(Kind::Specialisation) => "specialisation",
            Self::Pruned(Kind::Elimination) => "elimination",
            Self::Pruned(Kind::Banish) => "banish",
            Self::Pruned(Kind::Pattern) => "pattern",
            Self::Pruned(Kind::Size) => "size",
            Self::Pruned(Kind::Rest) => "rest",
        }
    }

    /// Plain words for a legend.
    pub fn label(self) -> &'static str {
        match self {
            Self::Untested | Self::Tested => self.name(),
            Self::Current => "this step",
            Self::Pruned(Kind::Generalisation) => "more general",
            Self::Pruned(Kind::Specialisation) => "more specific",
            Self::Pruned(Kind::Elimination) => "useless clause",
            Self::Pruned(Kind::Banish) => "banished",
            Self::Pruned(Kind::Pattern) => "bad pattern",
            Self::Pruned(Kind::Size) => "too large",
            Self::Pruned(Kind::Rest) => "not needed",
        }
    }

    /// Its index in [`Self::ALL`], which web/glue/cells.ts repeats.
    pub fn code(self) -> u8 {
        Self::ALL.iter().position(|&other| other == self).unwrap_or(0) as u8
    }
}

/// How many programs are in each state, by [`Cell::code`].
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Tally(pub [u64; Cell::ALL.len()]);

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

impl Map {
    pub fn new(space: Space, last_step: u64, fates: &[Fate]) -> Self {
        let mut pruners = BTreeMap::new();
        let columns = |&fate| match fate {
            Fate::Untested => (0, 0),
            Fate::Tested { step } => (step as u32, 0),
            Fate::Pruned { step, constraint, kind } => {
                pruners.entry(constraint as u32).or_insert((kind, 0)).1 += 1;
                (step as u32, constraint as u32)
            }
        };
        let (steps, constraints) = fates.iter().map(columns).unzip();
        let pruners =
            pruners.into_iter().map(|(number, (kind, pruned))| (number, kind, pruned)).collect();
        Self { space, last_step, steps, constraints, pruners }
    }

    fn pruner(&self, constraint: u32) -> Option<(u32, Kind, u32)> {
        Some(self.pruners[self.pruners.binary_search_by_key(&constraint, |it| it.0).ok()?])
    }

    pub fn cell(&self, index: usize, at: Moment) -> Cell {
        let step = u64::from(self.steps[index]);
        match self.constraints[index] {
            _ if step == 0 || step > at.step => Cell::Untested,
            0 if step == at.step => Cell::Current,
            0 => Cell::Tested,
            _ if step == at.step && !at.is_constrained => Cell::Untested,
            constraint => self.pruner(constraint).map_or(Cell::Untested, |it| Cell::Pruned(it.1)),
        }
    }

    /// The [`Cell::code`] of every program once all the steps are over.
    pub fn final_codes(&self) -> Vec<u8> {
        let end = Moment { step: u64::MAX, is_constrained: true };
        (0..self.steps.len()).map(|index| self.cell(index, end).code()).collect()
    }

    /// The same at an earlier moment.
    pub fn codes(&self, final_codes: &[u8], at: Moment) -> Vec<u8> {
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

    /// The programs of each layer.
    pub fn ranges(&self) -> Vec<Range<usize>> {
        let mut end = 0;
        let range = |layer: &Layer| {
            end += layer.shown as usize;
            end - layer.shown as usize..end
        };
        self.space.layers.iter().map(range).collect()
    }

    /// How many programs are left after each step, from step 0.
    pub fn left_by_step(&self, steps: usize) -> Vec<usize> {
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

    /// How many programs this constraint was the first to remove.
    pub fn pruned_by(&self, constraint: u64) -> u32 {
        self.pruner(constraint as u32).map_or(0, |it| it.2)
    }

    /// Whether it shows every program of the sizes that it has.
    pub fn is_exact(&self) -> bool {
        self.space.layers.iter().all(|layer| layer.exact && u64::from(layer.shown) == layer.total)
    }

    /// Whether it shows every program.
    pub fn is_whole(&self) -> bool {
        self.is_exact() && self.space.continues_to.is_none()
    }

    /// Whether there are few enough to compare each with each.
    pub fn has_lattice(&self) -> bool {
        self.is_whole() && self.steps.len() <= 2_000 && self.space.obeys_subsumption
    }
}
