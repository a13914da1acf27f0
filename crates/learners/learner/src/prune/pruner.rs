//! The prunings that are in force in a run, and the questions that the stages put to them.

use refute_events::{Fault, Kind, Reason};
use refute_prover::{Property, Prover};
use refute_space::store::Pair;
use refute_space::{Clause, PredicateId, is_instance};
use smallvec::SmallVec;

use super::{Analysis, Cause, Evidence, FromProspect, FromTest, Prospect, Pruning};
use crate::combine::Combiner;
use crate::plan::Plan;
use crate::trial::{Blame, Trial};

/// A step reports its constraints in this order.
const KINDS: [Kind; 3] = [Kind::Generalisation, Kind::Specialisation, Kind::Elimination];

pub struct Pruner<'a> {
    plan: &'a Plan<'a>,
    in_force: Vec<&'static Pruning>,
    /// These are asked about every program, so they are picked out once.
    from_tests: [Vec<FromTest>; KINDS.len()],
    from_prospects: Vec<FromProspect>,
    faults: Vec<Fault>,
}

impl<'a> Pruner<'a> {
    pub fn new(plan: &'a Plan<'a>) -> Self {
        let in_force = Vec::from_iter(plan.strategy.prunings().filter(|it| it.is_on(plan)));
        let mut from_tests = KINDS.map(|_| Vec::new());
        let (mut from_prospects, mut faults) = (Vec::new(), Vec::new());
        for pruning in &in_force {
            let kind = KINDS.iter().position(|&kind| kind == pruning.removes);
            for evidence in pruning.evidence {
                match *evidence {
                    Evidence::Test(judge) => {
                        from_tests[kind.expect("a test constrains programs")].push(judge);
                    }
                    Evidence::Prospect(judge) => from_prospects.push(judge),
                    Evidence::Blame(fault, _) => faults.push(fault),
                    _ => {}
                }
            }
        }
        Self { plan, in_force, from_tests, from_prospects, faults }
    }

    pub fn uses(&self, pruning: &Pruning) -> bool {
        self.in_force.iter().any(|it| it.name == pruning.name)
    }

    pub fn acts_on(&self, fault: Fault) -> bool {
        self.faults.contains(&fault)
    }

    /// Whether what the program does says anything about others. Under a negation in the BK a more
    /// general program may prove less, and an instance says nothing of its template's other values.
    pub fn can_learn_from(&self, program: &[Clause]) -> bool {
        self.plan.language.obeys_subsumption(program) && !is_instance(program)
    }

    /// At most one constraint of each kind, on the tested program.
    pub fn after_test(&self, trial: &Trial) -> SmallVec<[(Kind, Cause); KINDS.len()]> {
        let mut lessons = SmallVec::new();
        if !self.can_learn_from(trial.program()) {
            return lessons;
        }
        for (kind, judges) in KINDS.into_iter().zip(&self.from_tests) {
            let hopeless = || trial.hopeless.as_ref().filter(|_| kind == Kind::Specialisation);
            let cause = judges.iter().find_map(|judge| judge(self.plan, trial));
            if let Some(cause) = cause.or_else(|| hopeless().cloned().map(Cause::from)) {
                lessons.push((kind, cause));
            }
        }
        lessons
    }

    /// The constraints on a blamed sub-program.
    pub fn after_blame(&self, blame: &Blame) -> impl Iterator<Item = (Kind, Cause)> {
        self.evidence().filter_map(|(kind, evidence)| match evidence {
            Evidence::Blame(fault, judge) if *fault == blame.fault => {
                Some((kind, Cause { reason: judge(self.plan, blame)?, example: blame.example }))
            }
            _ => None,
        })
    }

    /// Why none of these programs can be part of a better answer, if that is so.
    pub fn why_hopeless(&self, prospect: &Prospect, combiner: &Combiner) -> Option<Reason> {
        self.from_prospects.iter().find_map(|judge| judge(prospect, combiner))
    }

    pub fn about_predicates(&self, prover: &mut Prover) -> Vec<(PredicateId, Reason)> {
        let analysis = Analysis::new(self.plan.language, prover);
        let findings = self.evidence().flat_map(|(_, evidence)| match evidence {
            Evidence::Predicates(judge) => judge(&analysis),
            _ => Vec::new(),
        });
        findings.collect()
    }

    /// What the BK says about two literals, if some pruning can use it.
    pub fn about_pair(&self, pair: Pair, prover: &mut Prover) -> Option<(Property, Reason)> {
        let mut analysis = Analysis::new(self.plan.language, prover);
        let property = analysis.property(pair)?;
        self.evidence().find_map(|(_, evidence)| match evidence {
            Evidence::Pair(judge) => Some((property, judge(&mut analysis, pair, property)?)),
            _ => None,
        })
    }

    fn evidence(&self) -> impl Iterator<Item = (Kind, &'static Evidence)> {
        self.in_force
            .iter()
            .flat_map(|it| it.evidence.iter().map(|evidence| (it.removes, evidence)))
    }
}
