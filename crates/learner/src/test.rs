//! The test stage: tries a program on no more examples than the strategy needs to know about.

use refute_space::size;
use refute_tester::{Effort, Outcome, Tester};

use crate::combine::Combiner;
use crate::plan::Plan;
use crate::prune::{self, Indispensable, Prospect, Pruner};
use crate::strategy::Cost;
use crate::trial::{Candidate, Flow, Stop, Trial};

pub struct Examiner<'a> {
    plan: &'a Plan<'a>,
    pruner: &'a Pruner<'a>,
    decisive: Decisive,
}

/// The positives that end a test when one is missed.
enum Decisive {
    Any,
    Only(Indispensable),
    None,
}

impl<'a> Examiner<'a> {
    pub fn new(plan: &'a Plan<'a>, pruner: &'a Pruner<'a>) -> Self {
        let decisive = if pruner.uses(&prune::COVERS_TOO_FEW) {
            Decisive::Only(Indispensable::default())
        } else if plan.cost == Cost::Size && !plan.strategy.combines() {
            Decisive::Any
        } else {
            Decisive::None
        };
        Self { plan, pruner, decisive }
    }

    pub fn test(
        &mut self,
        candidate: Candidate,
        combiner: &Combiner,
        tester: &mut Tester,
    ) -> Flow<Trial> {
        let mut trial = self.test_positives(candidate, combiner, tester);
        if self.plan.strategy.combines() {
            self.appraise(&mut trial, combiner);
        }
        // A join's negatives are cheap, and its specialisations start where it stopped.
        let will_grow = !trial.candidate.is_final && trial.hopeless.is_none();
        if trial.may_help || will_grow && trial.outcome.is_join {
            self.test_negatives(&trial.candidate, &mut trial.outcome, tester);
        }
        if tester.was_interrupted() { Flow::Break(Stop::Requested) } else { Flow::Continue(trial) }
    }

    fn test_positives(
        &mut self,
        mut candidate: Candidate,
        combiner: &Combiner,
        tester: &mut Tester,
    ) -> Trial {
        let Candidate { program, partial, known, .. } = &mut candidate;
        if !tester.is_join(program) {
            *program = tester.ordered(program);
        }
        tester.load(program, if *partial { Effort::Part } else { Effort::Hypothesis });
        let decisive = match &mut self.decisive {
            Decisive::Any => Some(&known.positives),
            Decisive::Only(indispensable) => indispensable.at(size(program), combiner),
            Decisive::None => None,
        };
        let mut outcome = tester.test_positives(known, decisive);
        let ends_at_any = matches!(self.decisive, Decisive::Any);
        let is_cut_short = |outcome: &Outcome| ends_at_any && outcome.missed.is_some();
        if !*partial && !is_cut_short(&outcome) {
            tester.reorder_base_cases(program, known, &mut outcome);
        }
        let (cut_short, bound) = (is_cut_short(&outcome), combiner.bound());
        Trial { candidate, outcome, cut_short, may_help: true, hopeless: None, bound }
    }

    /// Weighs a piece, and its specialisations, against the pieces found so far.
    fn appraise(&self, trial: &mut Trial, combiner: &Combiner) {
        let Outcome { proved, may_cover, .. } = &trial.outcome;
        let itself = Prospect::of(trial.program(), proved, self.plan.language);
        let specialisations = Prospect { may_cover, size: itself.size + 1, ..itself };
        trial.hopeless = self.pruner.why_hopeless(&specialisations, combiner);
        trial.may_help = !trial.candidate.partial
            && !proved.is_empty()
            && self.pruner.why_hopeless(&itself, combiner).is_none();
    }

    fn test_negatives(&self, candidate: &Candidate, outcome: &mut Outcome, tester: &mut Tester) {
        let counts_errors = self.plan.cost == Cost::SizePlusErrors;
        tester.test_negatives(&candidate.known, outcome, counts_errors);
        if self.plan.language.bias.functional && !candidate.partial && outcome.is_consistent() {
            outcome.not_functional = tester.not_functional();
        }
    }
}
