//! The best program so far, and what it takes to become it.

use refute_events::{Best, Confusion, Covers, Test};
use refute_tester::{Coverage, Effort, Tester};

use super::union::Union;
use crate::plan::Plan;
use crate::report::Reporter;
use crate::strategy::{Cost, Score};

pub struct Incumbent {
    pub union: Union,
    pub coverage: Coverage,
    step: u64,
    confusion: Confusion,
}

impl Incumbent {
    pub fn score(&self) -> Score {
        let errors = (self.confusion.fn_ + self.confusion.fp) as usize;
        Score { size: self.union.size(), errors, loops: !self.coverage.loops_on.is_empty() }
    }

    pub fn fits(&self) -> bool {
        self.score().errors == 0
    }

    /// Its retest, as a step would report it.
    pub fn test(&self, plan: &Plan) -> Test {
        let Coverage { positives, negatives, loops_on, throws_on } = &self.coverage;
        let Score { size, errors, .. } = self.score();
        let missed = positives.first_gap(plan.positives());
        Test {
            covers: if missed.is_none() { Covers::All } else { Covers::Some },
            missed: missed.map(|it| it as u32),
            wrongly_proved: negatives.first_from(0).map(|it| (plan.positives() + it) as u32),
            negatives_tested: true,
            undecided: !loops_on.is_empty() || !throws_on.is_empty(),
            put_off: false,
            not_functional: None,
            cost: (plan.cost == Cost::SizePlusErrors).then_some((size + errors) as u32),
        }
    }

    pub fn summary(&self, cost: Cost) -> Best {
        Best {
            step: self.step,
            program: self.union.text.clone(),
            size: self.union.size() as u32,
            confusion: self.confusion,
            solution: cost.tolerates(self.score().errors),
        }
    }
}

pub struct Record<'a> {
    plan: &'a Plan<'a>,
    incumbent: Option<Incumbent>,
    /// The incumbent's. Until there is one, the empty program's or what the subsearch is to beat.
    score: Score,
    times_broken: usize,
    new_bounds: Vec<usize>,
}

impl<'a> Record<'a> {
    pub fn new(plan: &'a Plan<'a>) -> Self {
        let empty = Score { size: 0, errors: plan.positives(), loops: false };
        let to_beat = plan.subsearch.and_then(|it| it.below);
        let to_beat = to_beat.map(|size| Score { size, errors: 0, loops: false });
        let score =
            to_beat.filter(|&it| plan.cost.rank(it) < plan.cost.rank(empty)).unwrap_or(empty);
        let new_bounds = Vec::from_iter(plan.cost.bound(score));
        Self { plan, incumbent: None, score, times_broken: 0, new_bounds }
    }

    pub fn incumbent(&self) -> Option<&Incumbent> {
        self.incumbent.as_ref()
    }

    pub fn bound(&self) -> Option<usize> {
        self.plan.cost.bound(self.score)
    }

    pub fn new_bounds(&mut self) -> impl Iterator<Item = usize> {
        self.new_bounds.drain(..)
    }

    pub fn times_broken(&self) -> usize {
        self.times_broken
    }

    /// Whether such a program, if it ends on every example, is better than the best.
    pub fn would_fall_to(&self, size: usize, errors: usize) -> bool {
        self.falls_to(Score { size, errors, loops: false })
    }

    pub fn into_incumbent(self) -> Option<Incumbent> {
        self.incumbent
    }

    pub fn falls_to(&self, score: Score) -> bool {
        self.plan.cost.rank(score) < self.plan.cost.rank(self.score)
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
        let is_strict = certain.is_none() && !self.plan.cost.tolerates(1);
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
        acceptable.then_some(Incumbent { union, coverage, step, confusion })
    }

    /// Keeps the program if it is the best so far, and says whether it is.
    pub fn improve(&mut self, incumbent: Incumbent, reporter: &Reporter) -> bool {
        if !self.falls_to(incumbent.score()) {
            return false;
        }
        reporter.improved(incumbent.summary(self.plan.cost));
        (self.score, self.incumbent) = (incumbent.score(), Some(incumbent));
        self.times_broken += 1;
        self.new_bounds.extend(self.bound());
        true
    }

    /// The same for a program that another search found, which is to be known by this step.
    pub fn adopt(&mut self, incumbent: Incumbent, reporter: &Reporter) {
        self.improve(Incumbent { step: reporter.step(), ..incumbent }, reporter);
    }
}
