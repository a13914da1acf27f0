//! Runs hypotheses on a task's examples, for the learner and for the inspector.
//!
//! Examples are numbered with the positives first; a set of negatives counts from the first negative.

mod branches;
mod budget;
mod facts;
mod loops;
mod orders;
mod outcome;
mod parallel;
mod recheck;
mod sample;
mod steps;
mod values;

use std::ops::ControlFlow;

use refute_events::{Confusion, Engine, Generator, Settings, Strategy};
use refute_logic::Term;
use refute_logic::fallback::{Doubt, Fallback, Proof};
use refute_prover::{
    Attempt, Budget, Cell, Collected, Need, Positions, Prover, Query, Rule, Sensitivity, TraceNode,
    Values,
};
use refute_space::{Bits, Clause, Language, Literal, Orderer, TypeId, is_template};
use refute_task::{Examples, HeldOut, Task};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub use crate::branches::branches;
use crate::budget::Budgets;
pub use crate::budget::Effort;
use crate::facts::{Facts, Scan};
pub use crate::outcome::{Coverage, Known, Outcome};
pub use crate::recheck::{recheck, recheck_within_reason};
pub use crate::sample::Hits;
use crate::sample::Sample;
pub use crate::values::{Findings, Fit, NumberLine, Purpose, Wish, plain};

/// Up to this many, positives are tried in the order in which they are written.
const MANY_POSITIVES: usize = 16;

/// About a hundredth of a second.
const STEPS_BETWEEN_POLLS: u64 = 100_000;

pub struct Tester<'a> {
    pub language: &'a Language<'a>,
    pub prover: Prover,
    pub positives: usize,
    pub negatives: usize,
    queries: Vec<Query>,
    budgets: Budgets,
    facts: Facts,
    sample: Option<Sample>,
    values: Values,
    /// By type, the values that are close to the examples.
    nearby: FxHashMap<Option<TypeId>, Vec<Term>>,
    /// The loaded program, when it is one rule over facts and the prover does not have it.
    scan: Option<Scan>,
    effort: Effort,
    /// The loaded program may prove in another order, or in other company, what it fails in this.
    doubts_failures: bool,
    /// In a bounded test, the proofs that may still run long before the rest are left unsettled.
    patience: u32,
    /// Asked during a long test whether to stop.
    must_stop: &'a dyn Fn() -> bool,
    /// It is interrupted once the prover's count of steps is past this.
    pub last_step: u64,
    interrupted: bool,
    /// Past this one, examples are left unsettled, and the search goes on.
    pub gives_up_at: u64,
    /// Some proof, or some join, has spent all that it was given.
    pub has_run_out: bool,
    /// The positives on which some proof has thrown an error.
    pub threw_on: Bits,
    /// The count of steps at which to ask next whether to stop.
    next_poll: u64,
    /// The positives that last ended a test early, the latest first.
    deciders: SmallVec<[usize; 8]>,
}

/// A prover that knows the task's BK.
pub fn prover_for(task: &Task, settings: &Settings, fallback: Box<dyn Fallback>) -> Prover {
    let background = &task.background;
    let mut prover =
        Prover::of(&background.clauses, &background.dynamic, &background.tabled, fallback);
    prover.always_fall_back = settings.engine == Engine::Scryer;
    prover
}

/// The steps that a proof of one of these examples may take.
pub fn budget_for<'t>(
    task: &Task,
    settings: &Settings,
    examples: impl Iterator<Item = &'t refute_logic::Term>,
) -> u64 {
    Budgets::new(settings.budget, &task.background, examples).steps
}

/// The language as a search with these settings sees it.
pub fn language_for<'a>(task: &'a Task, settings: &Settings, prover: &mut Prover) -> Language<'a> {
    let mut language = Language::new(&task.bias, prover);
    let seeks_a_fit = !settings.noisy && !task.bias.has_open_calls;
    // clingo enforces every constraint, whatever the examples imply.
    if settings.strategy == Strategy::Combo && seeks_a_fit && settings.generator == Generator::Auto
    {
        language.assume_fit(&task.examples);
    }
    language
}

/// How a program does on the held-out examples, if there are any. This uses up the prover, since
/// for those examples the clauses of test.pl replace the BK's.
pub fn held_out_score(
    task: &Task,
    settings: &Settings,
    language: &Language,
    mut prover: Prover,
    program: Vec<Rule>,
) -> Option<Confusion> {
    let HeldOut { examples, clauses } = task.held_out.as_ref()?;
    prover.always_fall_back &= clauses.is_empty();
    prover.redefine(clauses);
    let mut tester = Tester::on(examples, task, settings, language, prover);
    tester.load_rules(program, Effort::Answer);
    Some(tester.coverage().confusion(tester.positives, tester.negatives))
}

impl<'a> Tester<'a> {
    pub fn new(task: &Task, settings: &Settings, language: &'a Language, prover: Prover) -> Self {
        Self::on(&task.examples, task, settings, language, prover)
    }

    fn on(
        examples: &Examples,
        task: &Task,
        settings: &Settings,
        language: &'a Language,
        mut prover: Prover,
    ) -> Self {
        let atoms = || examples.atoms();
        let budgets = Budgets::new(settings.budget, &task.background, atoms());
        prover.undecided.budget = budgets.steps;
        Self {
            language,
            queries: atoms().map(|atom| prover.query(atom)).collect(),
            prover,
            positives: examples.positive.len(),
            negatives: examples.negative.len(),
            budgets,
            facts: Facts::new(examples.positive.len(), examples.negative.len()),
            sample: None,
            values: Values::default(),
            nearby: FxHashMap::default(),
            scan: None,
            effort: Effort::Hypothesis,
            doubts_failures: false,
            patience: 0,
            must_stop: &|| false,
            last_step: u64::MAX,
            interrupted: false,
            gives_up_at: u64::MAX,
            has_run_out: false,
            threw_on: Bits::empty(examples.positive.len()),
            next_poll: 0,
            deciders: SmallVec::new(),
        }
    }

    pub fn stopping_when(self, must_stop: &'a dyn Fn() -> bool) -> Self {
        Self { must_stop, ..self }
    }

    /// Asks whether to stop, if the loaded program has run for long.
    #[inline]
    fn poll(&mut self) {
        let steps = self.prover.steps_taken;
        if steps >= self.next_poll {
            self.next_poll = steps + STEPS_BETWEEN_POLLS;
            self.interrupted |= steps > self.last_step || (self.must_stop)();
        }
    }

    /// Whether a test was cut short on request, so that its result means nothing.
    pub fn was_interrupted(&self) -> bool {
        self.interrupted
    }

    /// In the order that is most likely to run well.
    pub fn ordered(&mut self, program: &[Clause]) -> Vec<Clause> {
        let ordered =
            Orderer { language: self.language, prover: &mut self.prover }.program(program);
        self.quicker_order(&ordered).map_or(ordered, |rule| vec![rule])
    }

    /// Whether the program is a single rule over ground facts.
    pub fn is_join(&self, program: &[Clause]) -> bool {
        let is_table = |&literal: &Literal| {
            self.prover.is_table(self.language.of(literal).functor) && literal.constants() == 0
        };
        matches!(program, [rule] if rule.body.iter().all(is_table) && self.language.can_join(rule))
    }

    /// Loads a program whose order, unless it is a join, is the one to run it in.
    pub fn load(&mut self, program: &[Clause], effort: Effort) {
        if self.is_join(program) {
            self.scan = Some(Scan::new(program[0].clone(), None));
            self.effort = effort;
        } else {
            self.load_in_order(program, effort);
        }
    }

    /// Loads it to be run as Prolog would, even if it could be a join.
    pub fn load_in_order(&mut self, program: &[Clause], effort: Effort) {
        self.load_rules(self.runnable(program), effort);
        let sensitivity = self.language.sensitivity(program, &mut self.prover);
        let hides_unknowns = !self.language.obeys_subsumption(program) && is_template(program);
        self.doubts_failures = sensitivity == Sensitivity::MayPass || hides_unknowns;
    }

    fn runnable(&self, program: &[Clause]) -> Vec<Rule> {
        match is_template(program) {
            true => self.language.runnable_with_any_values(program),
            false => self.language.runnable(program),
        }
    }

    pub fn load_rules(&mut self, rules: Vec<Rule>, effort: Effort) {
        self.prover.define(rules);
        (self.scan, self.effort) = (None, effort);
        self.next_poll = self.prover.steps_taken + STEPS_BETWEEN_POLLS;
        self.doubts_failures = false;
        self.renew_patience();
    }

    fn renew_patience(&mut self) {
        self.patience = match self.effort {
            Effort::Part => 1,
            Effort::Hypothesis | Effort::Glance => 2,
            Effort::Whole | Effort::Answer => u32::MAX,
        };
    }

    /// Lets each example have its bounded test, however many of them run long.
    pub fn be_patient(&mut self) {
        self.patience = u32::MAX;
    }

    /// `settled` names body literals of a join that are known to hold on this example.
    #[inline]
    fn prove_given(&mut self, example: usize, settled: u32) -> Attempt {
        const UNSEEN: Attempt = Attempt {
            proof: Proof::Undecided(Doubt::Budget),
            refuted: false,
            exhausted: true,
            unsettled: true,
            threw: false,
        };
        if let Some((facts, context, scan)) = self.loaded_join() {
            let holds = facts.holds(&context, scan, example, settled);
            self.has_run_out |= holds.is_none();
            return holds.map_or(UNSEEN, Attempt::decided);
        }
        self.poll();
        if self.patience == 0 || self.interrupted || self.prover.steps_taken > self.gives_up_at {
            return UNSEEN;
        }
        if self.effort == Effort::Answer {
            self.prover.forget_tables();
        }
        let mut attempt = self.prover.prove(&self.queries[example], self.budget(example));
        if attempt.proof == Proof::Undecided(Doubt::Exception) && example < self.positives {
            self.threw_on.insert(example);
        }
        if attempt.exhausted {
            self.has_run_out = true;
            self.patience -= 1;
        }
        if self.doubts_failures && attempt.refuted {
            attempt.refuted = false;
            if attempt.proof == Proof::Failed {
                attempt.proof = Proof::Undecided(Doubt::Unbound);
            }
        }
        attempt
    }

    /// Shows `found` what each proof of the example needs of the loaded template's unknowns.
    fn collect(&mut self, example: usize, found: &mut dyn FnMut(&[Need])) -> Collected {
        self.poll();
        if self.interrupted {
            return Collected::default();
        }
        let budget =
            self.budgets.of(example, if self.patience == 0 { Effort::Glance } else { self.effort });
        let collected =
            self.prover.collect(&self.queries[example], budget, &mut self.values, found);
        self.patience = self.patience.saturating_sub(collected.ran_out.into());
        collected
    }

    pub fn arguments(&self, example: usize) -> &[Cell] {
        self.queries[example].args()
    }

    pub fn attempt(&mut self, example: usize) -> Attempt {
        self.prove_given(example, 0)
    }

    pub fn prove(&mut self, example: usize) -> Proof {
        self.attempt(example).proof
    }

    fn budget(&self, example: usize) -> Budget {
        self.budgets.of(example, self.effort)
    }

    /// The SLD tree of the rules last given to [`Self::load_rules`].
    pub fn trace(&mut self, example: usize, limit: usize, goals: bool) -> Option<Vec<TraceNode>> {
        self.prover.trace(&self.queries[example], self.budget(example), limit, goals)
    }

    /// Whether the example's predicate is declared with `:- table`.
    pub fn is_tabled(&self, example: usize) -> bool {
        self.prover.is_tabled(self.queries[example].functor)
    }

    /// Tries the positives in `known`. With `stops_at_a_miss`, it stops once some positive may be
    /// covered and another is missed or has spent its budget.
    pub fn test_positives(&mut self, known: &Known, stops_at_a_miss: bool) -> Outcome {
        if self.positives > MANY_POSITIVES
            && let Some(outcome) = self.positives_in_parallel(known, stops_at_a_miss)
        {
            return outcome;
        }
        let mut outcome = Outcome::new(known, self.positives, self.scan.is_some());
        let mut decided = false;
        // With many examples, those that decided lately go first.
        let early = if stops_at_a_miss && self.positives > MANY_POSITIVES {
            self.deciders.clone()
        } else {
            SmallVec::new()
        };
        let first = early.iter().copied().filter(|&it| known.positives.contains(it));
        let mut some_may = false;
        for example in first.chain(known.positives.iter().filter(|it| !early.contains(it))) {
            let attempt = self.prove_given(example, known.settled);
            outcome.note_positive(example, attempt);
            if attempt.refuted && !decided && stops_at_a_miss {
                decided = true;
                self.deciders.retain(|it| *it != example);
                self.deciders.truncate(self.deciders.inline_size() - 1);
                self.deciders.insert(0, example);
            }
            decided |= attempt.exhausted && stops_at_a_miss;
            some_may |= outcome.may_cover.contains(example);
            if decided && some_may {
                break;
            }
        }
        outcome
    }

    /// Tries the positives that it is known to miss, since it may throw or loop on those too.
    pub fn find_halts(&mut self, outcome: &mut Outcome) {
        self.renew_patience();
        for example in Bits::full(self.positives).minus(&outcome.may_cover).iter() {
            let attempt = self.attempt(example);
            if attempt.halts() {
                outcome.note_positive(example, attempt);
            }
            if attempt.unsettled {
                outcome.unsettled.insert(example);
            }
        }
    }

    /// Whether a bounded test of each negative, however many of them loop, proves one.
    pub fn plainly_errs(&mut self, rules: Vec<Rule>) -> bool {
        self.load_rules(rules, Effort::Part);
        self.be_patient();
        self.proves_any(self.positives..self.positives + self.negatives)
    }

    /// Loads one rule for a bounded test, in the order most likely to run well.
    pub fn load_rule(&mut self, rule: &Clause) {
        let rule = std::slice::from_ref(rule);
        let ordered = (!self.is_join(rule)).then(|| self.ordered(rule));
        self.load(ordered.as_deref().unwrap_or(rule), Effort::Part);
    }

    /// For a rule that is tried on a few negatives only.
    pub fn proves_negative(&mut self, negative: usize) -> bool {
        self.scan.iter_mut().for_each(|scan| scan.is_brief = true);
        self.prove(self.positives + negative) == Proof::Proved
    }

    pub fn first_proved_negative(&mut self) -> Option<usize> {
        let mut first = None;
        self.each_negative(&Known::within(Bits::default()), |negative, attempt| {
            first = (attempt.proof == Proof::Proved).then_some(negative);
            first.map_or(ControlFlow::Continue(()), |_| ControlFlow::Break(()))
        });
        first
    }

    /// Whether every one of these positives fails outright.
    pub fn misses_all(&mut self, mut positives: impl Iterator<Item = usize>) -> bool {
        positives.all(|example| self.prove_given(example, 0).refuted)
    }

    /// Tries negatives until one is proved or, to `count` the errors, all of them.
    pub fn test_negatives(&mut self, known: &Known, outcome: &mut Outcome, count: bool) {
        self.renew_patience();
        let mut proved = count.then(|| Bits::empty(self.negatives));
        let (mut first_possible, offset) = (None, self.positives);
        self.each_negative(known, |negative, attempt| {
            let proof = attempt.proof;
            if attempt.halts() {
                outcome.halts_on_negatives.push(offset + negative);
            }
            if proof != Proof::Failed {
                first_possible.get_or_insert(negative);
            }
            if let Proof::Undecided(doubt) = proof {
                outcome.undecided = true;
                outcome.may_loop |= doubt == Doubt::Budget;
            }
            if proof == Proof::Proved {
                outcome.wrongly_proved.get_or_insert(offset + negative);
                let Some(proved) = &mut proved else { return ControlFlow::Break(()) };
                proved.insert(negative);
            }
            ControlFlow::Continue(())
        });
        outcome.negatives_tested = true;
        outcome.first_negative = first_possible.unwrap_or(self.negatives);
        outcome.false_positives = proved;
    }

    /// It may pass over those that fail outright.
    fn each_negative(
        &mut self,
        known: &Known,
        mut visit: impl FnMut(usize, Attempt) -> ControlFlow<()>,
    ) {
        let Some(mut from) = self.negatives_in_parallel(known, &mut visit) else { return };
        let (mut among, mut settled) = match &known.negatives {
            Some(negatives) => (negatives.clone(), known.settled),
            None => (Bits::full(self.negatives), 0),
        };
        if let Some((facts, context, scan)) = self.loaded_join() {
            settled |= facts.narrow_negatives(&context, scan, &mut among);
        }
        while let Some(negative) = among.first_from(from) {
            let attempt = self.prove_given(self.positives + negative, settled);
            if visit(negative, attempt).is_break() {
                break;
            }
            let fails_until = self.scan.as_ref().map_or(0, |scan| scan.fails_until);
            from = (negative + 1).max(fails_until.saturating_sub(self.positives));
        }
    }

    /// Whether, on every negative, the literal of a join holds wherever the others do. `known` is
    /// about those others.
    pub fn is_indiscriminate(&mut self, rule: &Clause, literal: usize, known: &Known) -> bool {
        self.scan = Some(Scan::new(rule.clone(), Some(literal)));
        let mut never = true;
        self.each_negative(known, |_, attempt| {
            never = attempt.proof == Proof::Failed;
            if never { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        never
    }

    /// A positive for whose inputs the loaded rules also give other outputs.
    pub fn not_functional(&mut self) -> Option<usize> {
        if let Some(scan) = self.scan.take() {
            let ordered = self.ordered(&[scan.rule]);
            self.load_rules(self.runnable(&ordered), self.effort);
        }
        (0..self.positives).find(|&example| {
            let query = &self.queries[example];
            let target = self.language.predicates.iter().find(|it| it.functor == query.functor);
            let inputs = target.and_then(|it| it.inputs).unwrap_or(Positions::MAX);
            let outputs = !inputs & ((1 << query.args().len()) - 1);
            let budget = self.budgets.of(example, self.effort);
            outputs != 0 && self.prover.has_other_answer(query, outputs, budget)
        })
    }

    /// Tries every example. The effort must be the whole budget.
    pub fn coverage(&mut self) -> Coverage {
        let mut coverage = Coverage::new(Bits::empty(self.positives), Bits::empty(self.negatives));
        for example in 0..self.positives + self.negatives {
            let negative = example.checked_sub(self.positives);
            let attempt = self.prove_given(example, 0);
            match (attempt.proof, negative) {
                (Proof::Proved, None) => coverage.positives.insert(example),
                (Proof::Proved, Some(negative)) => coverage.negatives.insert(negative),
                (Proof::Undecided(Doubt::Budget), _) => coverage.loops_on.push(example),
                _ if attempt.threw => coverage.throws_on.push(example),
                _ => {}
            }
        }
        coverage
    }
}
