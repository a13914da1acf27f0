//! The combine stage: keeps the best program. Where pieces are generated, it also keeps the
//! promising ones and finds their best union.

mod best;
mod cheapest;
mod cover;
mod lower_bound;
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
use refute_space::{Bits, Clause, is_instance};
use refute_tester::{Effort, Hits, Known, Tester};

pub use self::best::Incumbent;
use self::best::Record;
use self::pool::Promising;
pub use self::pool::{Pool, Search};
use self::ties::Ties;
pub use self::union::Union;
use self::unite::{Occasion, Uniter};
use crate::cost::{Bound, Score};
use crate::plan::Plan;
use crate::report::Reporter;
use crate::specific::Specific;
use crate::subsearch::Goal;
use crate::trial::{Flow, Trial};

pub struct Combiner<'a> {
    pub plan: &'a Plan<'a>,
    record: Record<'a>,
    pub pool: Pool,
    uniter: Uniter<'a>,
    /// If every solution is wanted. Then none becomes the best, so the bound stays where it is.
    ties: Option<Ties>,
    /// The size that the search has come to.
    pub size: usize,
    /// The size of the smallest program whose test is unfinished.
    put_off: Option<usize>,
    times_put_off_changed: usize,
    /// A heuristic has proved that nothing beats the best program.
    pub is_settled: bool,
    /// Some program's hits may have been counted too high, so no cost is proved least.
    pub doubts_hits: bool,
}

impl<'a> Combiner<'a> {
    pub fn new(plan: &'a Plan<'a>, clingo: &'a mut dyn Clingo) -> Self {
        Self {
            plan,
            record: Record::new(plan),
            pool: Pool::new(plan.cost, plan.positives(), plan.negatives()),
            uniter: Uniter::new(plan, clingo),
            ties: plan.wants_all().then(Ties::default),
            size: 0,
            put_off: None,
            times_put_off_changed: 0,
            is_settled: false,
            doubts_hits: false,
        }
    }

    /// All that must be known of a tested program before it is combined.
    #[inline]
    pub fn prepare(&mut self, trial: &mut Trial, tester: &mut Tester) {
        self.filter(trial);
        if let Some(specific) = self.plan.specific.filter(|_| self.is_promising(trial)) {
            trial.hits = self.measure(trial, specific, tester);
        }
    }

    /// `None` if they make it too dear for any better answer.
    fn measure(&mut self, trial: &Trial, specific: &Specific, tester: &mut Tester) -> Option<Hits> {
        let (program, language) = (trial.program(), self.plan.language);
        // Its values were chosen by the examples alone.
        self.doubts_hits |= is_instance(program) && !specific.sample.is_empty();
        let is_whole = trial.outcome.proved.count() == self.plan.positives();
        let rest = if is_whole { 0 } else { specific.literal * language.smallest_rule };
        let description = specific.description(program, language) + rest;
        let room = self.bound().map_or(usize::MAX, |it| it.0.saturating_sub(description));
        let most = specific.most_hits(room)?;
        tester.load(program, Effort::Glance);
        let hits = tester.hits(most);
        self.doubts_hits |= hits.is_in_doubt;
        Some(hits).filter(|it| it.goals.count() <= most)
    }

    /// Takes a program for a partial one, unless it is promising and meets the free-form constraints.
    /// One that errs can stay as it is, since no pruning needs that to be in the bias.
    #[inline]
    fn filter(&mut self, trial: &mut Trial) {
        if !self.plan.needs_filter() || !trial.candidate.is_hypothesis() {
            return;
        }
        if self.is_promising(trial) {
            self.uniter.work += self.plan.schedule.check;
            trial.candidate.partial = !self.has_model(trial.program());
        } else {
            trial.candidate.partial = trial.outcome.is_consistent();
        }
    }

    /// What it has had clingo do since this was last asked.
    pub fn take_work(&mut self) -> u64 {
        std::mem::take(&mut self.uniter.work)
    }

    pub fn combine(&mut self, trial: &Trial, tester: &mut Tester, reporter: &mut Reporter) -> Flow {
        if !self.is_worth_keeping(trial) {
            return Flow::Continue(());
        }
        let is_separable = self.plan.language.is_separable(trial.program());
        let is_piece = self.plan.strategy.combines()
            && !self.plan.wants_wholes()
            && match is_separable {
                true => trial.program().len() == 1,
                // With errors, a non-separable program is an answer only by itself.
                false => self.plan.cost.is_exact(),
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

    pub fn is_promising(&self, Trial { candidate, outcome, may_help, values, .. }: &Trial) -> bool {
        let is_program = !candidate.partial && values.is_none();
        let covers_some = *may_help && is_program && !outcome.proved.is_empty();
        let errors = usize::from(outcome.wrongly_proved.is_some());
        covers_some && self.plan.cost.tolerates(errors) && outcome.not_functional.is_none()
    }

    /// For a trial that has been prepared.
    pub fn is_worth_keeping(&self, trial: &Trial) -> bool {
        self.is_promising(trial) && (trial.hits.is_some() || self.plan.specific.is_none())
    }

    fn try_alone(&mut self, trial: &Trial, tester: &mut Tester, reporter: &Reporter) {
        let mut score = trial.score(self.plan.positives());
        if trial.cut_short {
            tester.load(trial.program(), Effort::Part);
            let known = Known::within(trial.outcome.may_cover.clone());
            score.fn_ = self.plan.positives() - tester.test_positives(&known, false).proved.count();
        }
        // A constraint that every solution meets is not enforced, but a partial answer must meet it too.
        let is_in_bias = self.plan.language.uses_wanted_variables(trial.program()).is_ok();
        if is_in_bias && self.record.would_fall_to(score) {
            let union = Union::of(&[&trial.as_run(tester)], tester);
            if let Some(incumbent) = self.record.retest(union, None, tester, reporter.step()) {
                self.record.improve(incumbent, reporter);
            }
        }
    }

    fn keep(&mut self, trial: &Trial, tester: &mut Tester, reporter: &mut Reporter) -> Flow {
        let own = Score { fn_: 0, ..trial.score(self.plan.positives()) };
        if !self.plan.cost.is_exact() {
            if !self.plan.cost.is_below(own, trial.bound) {
                return Flow::Continue(());
            }
            if !tradeoff::has_room(&self.pool, own, trial.outcome.proved.count()) {
                self.pool.has_turned_away = true;
                return Flow::Continue(());
            }
        }
        let (outcome, was_complete) = (&trial.outcome, self.pool.covers_all());
        let specific = self.plan.specific;
        let promising = Promising {
            program: trial.as_run(tester),
            rules: Default::default(),
            size: trial.size(),
            positives: outcome.proved.clone(),
            negatives: outcome.false_positives.clone().unwrap_or_default(),
            hits: trial.hits.as_ref().map(|it| it.goals.clone()).unwrap_or_default(),
            extras: specific.map_or(0, |it| {
                it.description(trial.program(), self.plan.language) - it.literal * trial.size()
            }),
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

    /// Makes the union of a heuristic's pieces the best program, with a step of its own, if it is a
    /// better solution and in the bias.
    pub fn adopt(
        &mut self,
        (kind, pieces): (Option<Detour>, &[&[Clause]]),
        tester: &mut Tester,
        reporter: &mut Reporter,
    ) {
        let union = Union::of(pieces, tester);
        if self.would_be_best(Score { size: union.size(), fn_: 0, fp: 0 })
            && let Some(new) = self.record.retest(union, None, tester, reporter.step() + 1)
            && new.rank.is_solution()
            && self.record.falls_to(new.rank)
            && self.is_in_bias(pieces)
        {
            reporter.adopted(kind, &new.union, new.test(self.plan));
            self.record.improve(new, reporter);
        }
    }

    /// For pieces from a heuristic, which holds each of several to the usual constraints itself.
    pub fn is_in_bias(&mut self, pieces: &[&[Clause]]) -> bool {
        if pieces.len() > 1 && !self.plan.unites_freely() {
            return self.uniter.is_in_bias(pieces);
        }
        let (language, is_usual) = (self.plan.language, self.plan.task.bias.free_form.is_none());
        pieces.iter().all(|it| language.admits(it).is_ok() && (is_usual || self.has_model(it)))
    }

    fn has_model(&mut self, program: &[Clause]) -> bool {
        has_model(self.uniter.clingo, self.plan.language, program).is_ok_and(|found| found)
    }

    /// For [`Goal::All`]: the solutions, and whether no union of the pieces was left out.
    pub fn solutions(&mut self, tester: &mut Tester) -> (Vec<Vec<Rule>>, bool) {
        let goal = self.plan.subsearch.map(|it| it.goal);
        let (Some(ties), Some(limit), Some(Goal::All { max_clauses })) =
            (&self.ties, self.size_limit(), goal)
        else {
            return (Vec::new(), true);
        };
        let (unions, is_all) = ties.unions(&Bits::full(self.plan.positives()), limit);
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
                solutions
                    .extend(retested.filter(|it| it.rank.is_solution()).map(|it| it.union.text));
            }
        }
        (solutions, is_all)
    }

    /// The instance that unites, which is idle between turns.
    pub fn clingo(&mut self) -> &mut dyn Clingo {
        self.uniter.clingo
    }

    /// The best program, and for [`Goal::Near`] all that came near it.
    pub fn into_findings(self) -> (Option<Incumbent>, Vec<(usize, Vec<Rule>)>) {
        (self.record.incumbent, self.record.near)
    }

    /// The bounds that have been set since this was last asked, in order.
    pub fn new_bounds(&mut self) -> impl Iterator<Item = Bound> {
        self.record.new_bounds.drain(..)
    }

    /// Only solutions of a lower cost are still wanted.
    pub fn bound(&self) -> Option<Bound> {
        self.record.bound()
    }

    /// Only smaller programs are still wanted.
    pub fn size_limit(&self) -> Option<usize> {
        self.bound().map(|bound| self.plan.cost.size_limit(bound))
    }

    pub fn would_be_best(&self, score: Score) -> bool {
        self.record.would_fall_to(score)
    }

    pub fn incumbent(&self) -> Option<&Incumbent> {
        self.record.incumbent.as_ref()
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
        let changes = self.record.times_broken + self.times_put_off_changed;
        (self.pool.programs().len() + self.size + changes) as u64
    }
}
