//! The prunings. Each has a file that says what it removes, when that is sound, and why.
//!
//! A pruning only draws a conclusion. The constrain stage keeps it, and the store in `refute-space`
//! says which programs each [`Kind`] of constraint matches.

mod analysis;
mod pruner;

mod bound;
mod consistent;
mod covers_too_few;
mod dominated;
mod elimination;
mod few_errors;
mod implied;
mod indiscriminate;
mod joined;
mod misses_every_positive;
mod misses_positive;
mod no_consistent_values;
mod no_facts;
mod no_useful_values;
mod not_functional;
mod not_worth_its_size;
mod proves_negative;
mod same_facts;
mod same_value;
mod searched_aside;
mod symmetric;
mod too_costly_alone;
mod too_many_errors;
mod too_many_misses;
mod unsatisfiable;
mod wide_elimination;

use refute_events::{Fault, Kind, Reason};
use refute_prover::Property;
use refute_space::store::Pair;
use refute_space::{Bits, Clause, Language, PredicateId, size};

use self::analysis::Analysis;
pub use self::bound::BOUND;
pub use self::consistent::CONSISTENT;
pub use self::covers_too_few::COVERS_TOO_FEW;
pub use self::dominated::DOMINATED;
pub use self::elimination::ELIMINATION;
pub use self::few_errors::FEW_ERRORS;
pub use self::implied::IMPLIED;
pub use self::indiscriminate::{INDISCRIMINATE, redundant_literal};
pub use self::joined::{JOINED, is_dense};
pub use self::misses_every_positive::MISSES_EVERY_POSITIVE;
pub use self::misses_positive::MISSES_POSITIVE;
pub use self::no_consistent_values::NO_CONSISTENT_VALUES;
pub use self::no_facts::NO_FACTS;
pub use self::no_useful_values::NO_USEFUL_VALUES;
pub use self::not_functional::NOT_FUNCTIONAL;
pub use self::not_worth_its_size::NOT_WORTH_ITS_SIZE;
pub use self::proves_negative::PROVES_NEGATIVE;
pub use self::pruner::Pruner;
pub use self::same_facts::SAME_FACTS;
pub use self::same_value::SAME_VALUE;
pub use self::searched_aside::SEARCHED_ASIDE;
pub use self::symmetric::SYMMETRIC;
pub use self::too_costly_alone::TOO_COSTLY_ALONE;
pub use self::too_many_errors::TOO_MANY_ERRORS;
pub use self::too_many_misses::TOO_MANY_MISSES;
pub use self::unsatisfiable::UNSATISFIABLE;
pub use self::wide_elimination::WIDE_ELIMINATION;
use crate::combine::Combiner;
use crate::cost::Bound;
use crate::plan::Plan;
use crate::trial::{Blame, Trial};

pub struct Pruning {
    pub name: &'static str,
    removes: Kind,
    /// Asked once. Where this is false, the pruning is off for the run.
    sound_if: fn(&Plan) -> bool,
    /// Empty if a stage applies it by itself, after asking [`Pruner::uses`].
    evidence: &'static [Evidence],
}

impl Pruning {
    pub fn is_on(&self, plan: &Plan) -> bool {
        (self.sound_if)(plan) && plan.uses(self.name)
    }
}

/// What a pruning looks at, and how it gets from there to a reason.
///
/// A test or a blame speaks for other programs through subsumption, so it is shown only where
/// [`Pruner::can_learn_from`] holds.
enum Evidence {
    Test(FromTest),
    Blame(Fault, fn(&Plan, &Blame) -> Option<Reason>),
    /// What programs could cover at best, beside the pieces found so far.
    Prospect(FromProspect),
    /// The BK, before the search.
    Predicates(fn(&Analysis) -> Vec<(PredicateId, Reason)>),
    /// What the BK says about two literals.
    Pair(fn(&mut Analysis, Pair, Property) -> Option<Reason>),
}

type FromTest = fn(&Plan, &Trial) -> Option<Cause>;
type FromProspect = fn(&Prospect, &Combiner) -> Option<Reason>;

/// Why a constraint holds.
pub struct Cause {
    pub reason: Reason,
    /// The example that refuted the program, if one did.
    pub example: Option<usize>,
}

impl From<Reason> for Cause {
    fn from(reason: Reason) -> Self {
        Self { reason, example: None }
    }
}

/// Programs not yet tested, of which a little is known.
#[derive(Clone, Copy)]
pub struct Prospect<'p> {
    /// They cover no positive outside these.
    pub may_cover: &'p Bits,
    /// They are at least this large.
    pub size: usize,
    /// Each is one rule over the BK.
    pub single_rule: bool,
}

impl<'p> Prospect<'p> {
    /// The program and its specialisations.
    pub fn of(program: &[Clause], may_cover: &'p Bits, language: &Language) -> Self {
        let single_rule = program.len() == 1 && language.is_separable(program);
        Self { may_cover, size: size(program), single_rule }
    }
}

/// How hard a pruning looks for a cover by several rules.
const COVER_FUEL: i64 = 24;

/// Whether generated programs can be built on this one by adding clauses. A partial program cannot
/// stand for them, since in it an undefined predicate is always true. Nor can a program whose error
/// is that of one order only.
fn has_generalisations(plan: &Plan, trial: &Trial) -> bool {
    !trial.candidate.partial && trial.errs_in_every_order && plan.obeys_max_clauses()
}

fn too_costly(Bound(bound): Bound) -> Reason {
    Reason::TooCostly { bound: bound as u32 }
}
