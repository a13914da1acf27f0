//! The combine stage: keeps the best program. Where pieces are generated, it also keeps the
//! promising ones and finds their best union.

mod best;
mod cover;
mod lower_bound;
mod objective;
mod order;
mod pool;
mod solver;
mod ties;
mod tradeoff;
mod union;
mod unite;

use refute_events::{Detour, Rule};
use refute_logic::asp::Clingo;
use refute_space::enumerate::has_model;
use refute_space::{Bits, Clause};
use refute_tester::{Effort, Known, Tester};

pub use self::best::Incumbent;
use self::best::Record;
use self::objective::{Admission, Objective, Occasion};
use self::pool::Promising;
pub use self::pool::{Pool, Search};
use self::ties::Ties;
use self::union::Union;
use self::unite::Uniter;
use crate::plan::Plan;
use crate::report::Reporter;
use crate::subsearch::{Goal, WORK_A_CHECK};
use crate::trial::{Flow, Trial};

pub struct Combiner<'a> {
    plan: &'a Plan<'a>,
    objective: &'static dyn Objective,
    record: Record<'a>,
    pool: Pool,
    uniter: Uniter<'a>,
    /// If every solution is wanted. Then none becomes the best, so the bound stays where it is.
    ties: Option<Ties>,
    /// The size that the search has come to.
    size: usize,
    /// The size of the smallest program whose test is unfinished.
    put_off: Option<usize>,
    times_put_off_changed: usize,
    programs_filtered: u64,
    /// A detour has proved that nothing beats the best program.
    is_settled: bool,
}

impl<'a> Combiner<'a> {
    pub fn new(plan: &'a Plan<'a>, clingo: &'a mut dyn Clingo) -> Self {
        let objective = objective::for_cost(plan.cost);
        Self {
            plan,
            objective,
            record: Record::new(plan),
            pool: Pool::new(plan.positives(), plan.negatives()),
            uniter: Uniter::new(plan, objective, clingo),
            ties: plan
                .subsearch
                .filter(|it| matches!(it.goal, Goal::All { .. }))
                .map(|_| Ties::default()),
            size: 0,
            put_off: None,
            times_put_off_changed: 0,
            programs_filtered: 0,
            is_settled: false,
        }
    }

    /// Takes a program for a partial one, unless it is promising and meets the free-form constraints.
    /// One that errs can stay as it is, since no pruning needs that to be in the bias.
    #[inline]
    pub fn filter(&mut self, trial: &mut Trial) {
        if !self.plan.needs_filter() || !trial.candidate.is_hypothesis() {
            return;
        }
        if self.is_promising(trial) {
            self.programs_filtered += 1;
            trial.candidate.partial = !self.has_model(trial.program());
        } else {
            trial.candidate.partial = trial.outcome.is_consistent();
        }
    }

    /// What it has had clingo do.
    pub fn work(&self) -> u64 {
        WORK_A_CHECK * self.programs_filtered + self.uniter.work
    }

    pub fn combine(&mut self, trial: &Trial, tester: &mut Tester, reporter: &mut Reporter) -> Flow {
        if !self.is_promising(trial) {
            return Flow::Continue(());
        }
        let is_separable = self.plan.language.is_separable(trial.program());
        let is_piece = self.plan.strategy.combines()
            && match is_separable {
                true => trial.program().len() == 1,
                false => self.objective.unites_non_separable(),
            };
        if let Some(ties) = &mut self.ties {
            ties.add(trial.as_run(tester), &trial.outcome.proved);
        }
        if is_piece {
            self.keep(trial, tester, reporter)?;
        }
        // The search for unions is sure to get to it only if it is a rule that nothing constrains.
        let is_sure = is_piece && is_separable && self.plan.unites_freely();
        if !is_sure && trial.candidate.is_hypothesis() && self.ties.is_none() {
            self.try_alone(trial, tester, reporter);
        }
        Flow::Continue(())
    }

    /// Programs of this size and more may still come, though the search is past them.
    pub fn expect_more_from(&mut self, size: Option<usize>) {
        self.times_put_off_changed += usize::from(size != self.put_off);
        self.put_off = size;
    }

    /// Called before each size, when all the promising rules that are smaller are in.
    pub fn begin_size(
        &mut self,
        size: usize,
        tester: &mut Tester,
        reporter: &mut Reporter,
    ) -> Flow {
        self.size = size;
        self.unite(Occasion::EndOfSize, tester, reporter)
    }

    /// An `exhausted` space asks for a proof; otherwise there is time only for a quick look.
    pub fn finish(
        &mut self,
        exhausted: bool,
        tester: &mut Tester,
        reporter: &mut Reporter,
    ) -> Flow {
        self.unite(
            if exhausted { Occasion::EndOfSearch } else { Occasion::Batch },
            tester,
            reporter,
        )
    }

    fn is_promising(&self, Trial { candidate, outcome, may_help, values, .. }: &Trial) -> bool {
        let is_program = !candidate.partial && values.is_none();
        let covers_some = *may_help && is_program && !outcome.proved.is_empty();
        let errors = usize::from(outcome.wrongly_proved.is_some());
        covers_some && self.plan.cost.tolerates(errors) && outcome.not_functional.is_none()
    }

    fn try_alone(&mut self, trial: &Trial, tester: &mut Tester, reporter: &Reporter) {
        let mut proved = trial.outcome.proved.count();
        if trial.cut_short {
            tester.load(trial.program(), Effort::Part);
            let known = Known::within(trial.outcome.may_cover.clone());
            proved = tester.test_positives(&known, None).proved.count();
        }
        let errors = self.plan.positives() - proved + trial.outcome.errors().unwrap_or(0);
        // A constraint that every solution meets is not enforced, but a partial answer must meet it too.
        let is_in_bias = self.plan.language.uses_wanted_variables(trial.program()).is_ok();
        if is_in_bias && self.record.would_fall_to(trial.size(), errors) {
            let union = Union::of(&[&trial.as_run(tester)], tester);
            if let Some(incumbent) = self.record.retest(union, None, tester, reporter.step()) {
                self.record.improve(incumbent, reporter);
            }
        }
    }

    fn keep(&mut self, trial: &Trial, tester: &mut Tester, reporter: &mut Reporter) -> Flow {
        match self.objective.admit(trial, &self.pool) {
            Admission::Keep => {}
            Admission::Useless => return Flow::Continue(()),
            Admission::NoRoom => {
                self.pool.note_turned_away();
                return Flow::Continue(());
            }
        }
        let (outcome, was_complete) = (&trial.outcome, self.pool.covers_all());
        let promising = Promising {
            program: trial.as_run(tester),
            rules: Default::default(),
            size: trial.size(),
            positives: outcome.proved.clone(),
            negatives: outcome.false_positives.clone().unwrap_or_default(),
            step: reporter.step(),
            is_join: outcome.is_join,
            needs_company: trial.candidate.needs_company,
            halts_on_positives: outcome.halts_on_positives.clone(),
            undecided: outcome.undecided
                || self.plan.language.bias.functional
                || !self.plan.unites_freely(),
        };
        if !self.pool.add(self.plan.language, promising) {
            return Flow::Continue(());
        }
        reporter.promising();
        let completes = !was_complete && self.pool.covers_all();
        let solves = outcome.proved.count() == self.plan.positives() && outcome.is_consistent();
        match completes || solves || self.uniter.batch_is_full(&self.pool) {
            true => self.unite(Occasion::Batch, tester, reporter),
            false => Flow::Continue(()),
        }
    }

    fn unite(&mut self, occasion: Occasion, tester: &mut Tester, reporter: &mut Reporter) -> Flow {
        match self.ties {
            Some(_) => Flow::Continue(()),
            None => self.uniter.unite(occasion, &self.pool, &mut self.record, tester, reporter),
        }
    }

    /// Runs the union of a detour's pieces on every example. `None` unless it beats the best program.
    pub fn contender(&self, pieces: &[Vec<Clause>], tester: &mut Tester) -> Option<Incumbent> {
        let union = Union::of(&Vec::from_iter(pieces.iter().map(Vec::as_slice)), tester);
        let incumbent = self.record.retest(union, None, tester, 0)?;
        (incumbent.fits() && self.record.falls_to(incumbent.score())).then_some(incumbent)
    }

    /// Makes a detour's program the best, with a step of its own, if it is better and in the bias.
    pub fn adopt(&mut self, incumbent: Incumbent, detour: Detour, reporter: &mut Reporter) {
        if self.record.falls_to(incumbent.score())
            && self.meets_constraints(&incumbent.union.pieces)
        {
            let Incumbent { union, .. } = &incumbent;
            reporter.found_on_a_detour(
                detour,
                &union.text,
                union.size(),
                incumbent.test(self.plan),
            );
            self.record.adopt(incumbent, reporter);
        }
    }

    /// A detour holds each piece to the usual kinds of constraint by itself.
    fn meets_constraints(&mut self, pieces: &[Vec<Clause>]) -> bool {
        let pieces = Vec::from_iter(pieces.iter().map(Vec::as_slice));
        if pieces.len() > 1 && !self.plan.unites_freely() {
            return self.uniter.is_in_bias(&pieces);
        }
        self.plan.task.bias.free_form.is_none() || pieces.iter().all(|piece| self.has_model(piece))
    }

    fn has_model(&mut self, program: &[Clause]) -> bool {
        has_model(self.uniter.clingo(), self.plan.language, program).is_ok_and(|found| found)
    }

    pub fn settle(&mut self) {
        self.is_settled = true;
    }

    pub fn is_settled(&self) -> bool {
        self.is_settled
    }

    /// For [`Goal::All`]: the solutions, and whether no union of the pieces was left out.
    pub fn solutions(&mut self, tester: &mut Tester) -> (Vec<Vec<Rule>>, bool) {
        let goal = self.plan.subsearch.map(|it| it.goal);
        let (Some(ties), Some(bound), Some(Goal::All { max_clauses })) =
            (&self.ties, self.record.bound(), goal)
        else {
            return (Vec::new(), true);
        };
        let (unions, is_all) = ties.unions(&Bits::full(self.plan.positives()), bound);
        let mut solutions = Vec::new();
        for pieces in unions {
            let language = self.plan.language;
            let has_helpers =
                |it: &[Clause]| it.iter().any(|it| language.of(it.head).is_auxiliary());
            // A program with helpers was generated whole, and cannot be checked as a union.
            let is_in_bias = matches!(pieces[..], [only] if has_helpers(only))
                || self.uniter.is_in_bias(&pieces);
            let union = Union::of(&pieces, tester);
            if is_in_bias && union.text.len() <= max_clauses && !solutions.contains(&union.text) {
                let retested = self.record.retest(union, None, tester, 0);
                solutions.extend(retested.filter(Incumbent::fits).map(|it| it.union.text));
            }
        }
        (solutions, is_all)
    }

    /// The instance that unites, which is idle between turns.
    pub fn clingo(&mut self) -> &mut dyn Clingo {
        self.uniter.clingo()
    }

    pub fn into_incumbent(self) -> Option<Incumbent> {
        self.record.into_incumbent()
    }

    /// The bounds that have been set since this was last asked, in order.
    pub fn new_bounds(&mut self) -> impl Iterator<Item = usize> {
        self.record.new_bounds()
    }

    /// Only solutions of a lower cost are still wanted.
    pub fn bound(&self) -> Option<usize> {
        self.record.bound()
    }

    /// Whether a program of this size, with so many errors, would be the best so far.
    pub fn would_be_best(&self, size: usize, errors: usize) -> bool {
        self.record.would_fall_to(size, errors)
    }

    pub fn incumbent(&self) -> Option<&Incumbent> {
        self.record.incumbent()
    }

    pub fn pool(&self) -> &Pool {
        &self.pool
    }

    /// The least that another piece adds to a union.
    pub fn smallest_piece(&self) -> usize {
        self.plan.language.smallest_rule
    }

    pub fn size(&self) -> usize {
        self.size
    }

    /// Whether the pool has every useful piece that is smaller than this, and can search them all.
    pub fn knows_all_below(&self, size: usize) -> bool {
        let all_are_rules = !self.plan.language.has_non_separable();
        let are_tested = size <= self.size && self.put_off.is_none_or(|smallest| size <= smallest);
        are_tested && all_are_rules && self.pool.has_only_plain_rules()
    }

    /// Whether no union of the promising programs beats the best program, where that is promised.
    pub fn is_proved(&self) -> bool {
        let is_searched = self.uniter.is_proved(&self.pool) && self.too_slow().is_none();
        self.is_settled || !self.plan.unites_freely() || is_searched
    }

    /// A union that would beat the best program, if it did not run out of steps.
    pub fn too_slow(&self) -> Option<&[Rule]> {
        self.uniter.too_slow(&self.record)
    }

    /// Grows whenever the pool, the best program, the size or what is put off changes.
    pub fn version(&self) -> u64 {
        let changes = self.record.times_broken() + self.times_put_off_changed;
        (self.pool.programs().len() + self.size + changes) as u64
    }

    pub fn bytes(&self) -> usize {
        self.pool.bytes()
    }
}
