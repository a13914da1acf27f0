//! What the stages hand to one another in a turn of the loop.

use std::ops::ControlFlow;

use refute_events::{Fault, Place, Reason};
use refute_logic::asp::AspError;
use refute_space::{Bits, Clause, Orders, size};
use refute_tester::{Hits, Known, Outcome, Tester};
use smallvec::SmallVec;

use crate::cost::{Bound, Score};

/// From the generate stage: a program to test.
pub struct Candidate {
    pub program: Vec<Clause>,
    /// A partial program: no hypothesis, though some grow from it.
    pub partial: bool,
    /// A rule that the bias allows only beside others.
    pub needs_company: bool,
    /// No specialisation of it will be proposed.
    pub is_final: bool,
    /// The step of the template that it is an instance of.
    pub template: Option<u64>,
    pub known: Known,
    pub sub_programs: SubPrograms,
}

impl Candidate {
    /// Whether it is a program of the bias as it stands.
    pub fn is_hypothesis(&self) -> bool {
        !self.partial && !self.needs_company
    }

    /// A hypothesis of which nothing is known but that it covers no other positives.
    pub fn within(program: Vec<Clause>, may_cover: Bits) -> Self {
        let (known, sub_programs) = (Known::within(may_cover), SubPrograms::Unexamined);
        Self {
            program,
            partial: false,
            needs_company: false,
            is_final: false,
            template: None,
            known,
            sub_programs,
        }
    }
}

pub enum SubPrograms {
    Unexamined,
    /// It is one rule, joined from components that each prove a negative or lack a head variable.
    Joined,
    /// It is one rule, and was proposed because every shorter rule in it survived.
    Survived {
        /// Body literals without which it proves, so far as is known, the same negatives.
        suspects: SmallVec<[usize; 4]>,
    },
}

/// From the test stage: what the program did, and how things stood.
pub struct Trial {
    /// Its program is now in running order, unless it ran as a join, which has none.
    pub candidate: Candidate,
    pub outcome: Outcome,
    /// The test ended at a missed positive, so the program may prove more than it was seen to.
    pub cut_short: bool,
    /// It covers enough to be part of a better answer, if the negatives allow.
    pub may_help: bool,
    /// Why none of its specialisations covers enough, if that is so.
    pub hopeless: Option<Reason>,
    /// It proves a negative, or gives a second output, in whatever order it is run.
    pub errs_in_every_order: bool,
    /// The orders that are yet to be tried, if one of them might do better.
    pub other_orders: Option<Box<Orders>>,
    /// The step that first tested it, if this is a retrial.
    pub first_tested: Option<u64>,
    /// For a template that is a hypothesis.
    pub values: Option<Box<Values>>,
    /// Under `prefer_specific`, for a program that is promising and cheap enough with them.
    pub hits: Option<Hits>,
    /// The cost to beat before this program came.
    pub bound: Option<Bound>,
}

/// What the search for a template's values found.
pub struct Values {
    /// The best first.
    pub instances: Vec<Instance>,
    pub is_exhaustive: bool,
    /// Any values that let it prove a positive let it prove a negative.
    pub none_is_consistent: bool,
    /// For a rule, if known: with any useful values it covers no more than one of these.
    pub reaches: Option<Vec<Bits>>,
}

/// A template with values, and what its proofs promise of them.
pub struct Instance {
    pub program: Vec<Clause>,
    /// It covers no others.
    pub positives: Bits,
    pub errors: usize,
}

impl Trial {
    pub fn new(candidate: Candidate, outcome: Outcome, bound: Option<Bound>) -> Self {
        Self {
            candidate,
            outcome,
            cut_short: false,
            may_help: true,
            hopeless: None,
            errs_in_every_order: false,
            other_orders: None,
            first_tested: None,
            values: None,
            hits: None,
            bound,
        }
    }

    pub fn program(&self) -> &[Clause] {
        &self.candidate.program
    }

    /// The program in the order in which it ran. A join has none, and is given one.
    pub fn as_run(&self, tester: &mut Tester) -> Vec<Clause> {
        if self.outcome.is_join { tester.ordered(self.program()) } else { self.program().to_vec() }
    }

    pub fn size(&self) -> usize {
        size(self.program())
    }

    /// So far as it has been tested. False positives are counted only if they have a price.
    pub fn score(&self, positives: usize) -> Score {
        let (fn_, fp) = (positives - self.outcome.proved.count(), self.outcome.errors());
        Score { size: self.size(), fn_, fp: fp.unwrap_or(0) }
    }

    /// Whether it is a whole hypothesis, and its specialisations can only prove less. Where a proof
    /// was undecided, one of them may do better.
    pub fn is_conclusive(&self) -> bool {
        let Outcome { halts_on_positives, may_loop, proved, may_cover, .. } = &self.outcome;
        self.candidate.is_hypothesis()
            && halts_on_positives.is_empty()
            && !may_loop
            && proved == may_cover
    }
}

/// From the explain stage: a sub-program that is at fault.
pub struct Blame {
    pub fault: Fault,
    pub program: Vec<Clause>,
    /// Where it sits in the tested program.
    pub places: Vec<Place>,
    pub example: Option<usize>,
}

/// From any stage: why the search ends early.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// Nothing that is left could beat the best program.
    Proved,
    Requested,
    /// So much work has brought nothing better.
    Fruitless(u64),
    OutOfMemory,
    Broken(String),
}

pub type Flow<T = ()> = ControlFlow<Stop, T>;

impl From<AspError> for Stop {
    fn from(error: AspError) -> Self {
        Self::Broken(format!("clingo stopped: {error}"))
    }
}
