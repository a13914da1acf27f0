//! The *incumbent*, which is the best program so far, and what it takes to become it.

use refute_events::notes::Appraisal;
use refute_events::{Best, Confusion, Covers, Rule, Test};
use refute_tester::{Coverage, Effort, Tester};

use super::union::Union;
use crate::cost::{Bound, Rank, Score};
use crate::plan::Plan;
use crate::report::Reporter;
use crate::specific::Specific;
use crate::subsearch::Goal;

pub struct Incumbent {
    pub union: Union,
    pub coverage: Coverage,
    pub rank: Rank,
    pub step: u64,
    pub confusion: Confusion,
    pub appraisal: Appraisal,
}

/// What a program costs beside its size under `prefer_specific`, and how that comes about.
fn appraise(union: &Union, specific: &Specific, tester: &mut Tester) -> (usize, Appraisal) {
    tester.load_rules(union.rules.clone(), Effort::Answer);
    let hits = tester.hits(usize::MAX);
    let least = specific.literal * union.size();
    let description = specific.description(union.pieces.iter().flatten(), tester.language);
    let cost = description + specific.generality(hits.goals.count());
    (cost.saturating_sub(least), specific.appraisal(description, &hits))
}

impl Incumbent {
    /// Its retest, as a step would report it.
    pub fn test(&self, plan: &Plan) -> Test {
        let Coverage { positives, negatives, loops_on, throws_on } = &self.coverage;
        let missed = positives.first_gap(plan.positives());
        Test {
            covers: if missed.is_none() { Covers::All } else { Covers::Some },
            missed: missed.map(|it| it as u32),
            wrongly_proved: negatives.first_from(0).map(|it| (plan.positives() + it) as u32),
            negatives_tested: true,
            undecided: !loops_on.is_empty() || !throws_on.is_empty(),
            put_off: false,
            not_functional: None,
            cost: self.rank.bound().filter(|_| !plan.cost.is_exact()).map(|it| it.0 as u32),
        }
    }

    pub fn summary(&self) -> Best {
        Best {
            step: self.step,
            program: self.union.text.clone(),
            size: self.union.size() as u32,
            confusion: self.confusion,
            solution: self.rank.is_solution(),
        }
    }
}

pub struct Record<'a> {
    plan: &'a Plan<'a>,
    pub incumbent: Option<Incumbent>,
    /// The incumbent's. Until there is one, the empty program's or what a subsearch is to beat.
    rank: Rank,
    pub times_broken: usize,
    /// The bounds that the constrain stage has yet to take in.
    pub new_bounds: Vec<Bound>,
    /// For [`Goal::Near`]: each solution that was near the best when it came, and its cost.
    pub near: Vec<(usize, Vec<Rule>)>,
}

impl<'a> Record<'a> {
    pub fn new(plan: &'a Plan<'a>) -> Self {
        let empty = plan.cost.rank(Score { size: 0, fn_: plan.positives(), fp: 0 }, false);
        let below = plan.subsearch.and_then(|it| it.below);
        let rank = below.map_or(empty, |cost| empty.min(Rank::at(Bound(cost))));
        let new_bounds = Vec::from_iter(rank.bound());
        Self { plan, incumbent: None, rank, times_broken: 0, new_bounds, near: Vec::new() }
    }

    pub fn bound(&self) -> Option<Bound> {
        self.rank.bound()
    }

    /// Whether such a program, if it ends on every example, is better than the best.
    pub fn would_fall_to(&self, score: Score) -> bool {
        self.falls_to(self.plan.cost.rank(score, false))
    }

    pub fn falls_to(&self, rank: Rank) -> bool {
        rank < self.rank
    }

    /// Runs the program on every example unless its coverage is `certain`. `None` if it is not
    /// acceptable even as a partial answer.
    pub fn retest(
        &self,
        union: Union,
        certain: Option<Coverage>,
        tester: &mut Tester,
        step: u64,
    ) -> Option<Incumbent> {
        // The whole budget on each negative that loops is dear, so the cheap way out comes first.
        let is_strict = certain.is_none() && self.plan.cost.is_exact();
        if is_strict && tester.plainly_errs(union.rules.clone()) {
            return None;
        }
        let coverage = certain.unwrap_or_else(|| {
            tester.load_rules(union.rules.clone(), Effort::Answer);
            tester.coverage()
        });
        let confusion = coverage.confusion(tester.positives, tester.negatives);
        let acceptable = self.plan.cost.tolerates(confusion.fp as usize)
            && (!self.plan.language.bias.functional || tester.not_functional().is_none())
            && !tester.was_interrupted();
        let (fn_, fp) = (confusion.fn_ as usize, confusion.fp as usize);
        let loops = !coverage.loops_on.is_empty();
        let (score, cost) = (Score { size: union.size(), fn_, fp }, self.plan.cost);
        acceptable.then(|| {
            let (surcharge, appraisal) = match self.plan.specific {
                Some(specific) => appraise(&union, specific, tester),
                None => (0, Appraisal::new(cost.of(score) as f64)),
            };
            let rank = cost.rank(score, loops).plus(surcharge);
            Incumbent { union, coverage, rank, step, confusion, appraisal }
        })
    }

    /// Keeps the program if it is the best so far, and says whether it is.
    pub fn improve(&mut self, new: Incumbent, reporter: &Reporter) -> bool {
        if !self.falls_to(new.rank) {
            return false;
        }
        let mut rank = new.rank;
        if let Some(Goal::Near { slack }) = self.plan.subsearch.map(|it| it.goal) {
            self.near.extend(rank.bound().map(|it| (it.0, new.union.text.clone())));
            rank = rank.plus(slack);
            if !self.falls_to(rank) {
                return false;
            }
        }
        reporter.improved(new.summary(), new.appraisal.clone());
        (self.rank, self.incumbent) = (rank, Some(new));
        self.times_broken += 1;
        self.new_bounds.extend(self.bound());
        true
    }
}
