//! The search for a decision list, which a bias asks for with `class_argument`.
//!
//! A list's rules have no meaning apart, so nothing is learned from their failures. The greedy search
//! takes turns with a branch and bound that may prove its list best. Each better list gets a step.

mod write;

use std::cell::RefCell;

use refute_events::notes::{Appraisal, Note};
use refute_events::{Outcome, Status};
use refute_greedy::{Cost, Labels, Problem, Search};
use refute_logic::Term;
use refute_prover::Prover;
use refute_space::Bits;
use refute_task::Objective;
use refute_tester::{Coverage, Effort, Tester};
use rustc_hash::FxHashMap;

use self::write::Writer;
use crate::Host;
use crate::advice::{gave_up, named};
use crate::combine::Incumbent;
use crate::cost::Score;
use crate::plan::Plan;
use crate::report::Reporter;
use crate::subsearch::Found;

/// The proof starts afresh each time, when the greedy search has done so many times its work.
const WORK_TO_THAT_OF_A_PROOF: u64 = 3;

struct ListLearner<'a> {
    plan: &'a Plan<'a>,
    search: Search<'a>,
    tester: Tester<'a>,
    reporter: Reporter<'a>,
    position: usize,
    classes: Vec<&'a Term>,
    incumbent: Option<Incumbent>,
    /// The cost of the search's best list when it was last looked at, and the work done by then.
    seen: (f64, u64),
    /// Prolog has agreed with the search on that list.
    is_confirmed: bool,
}

#[derive(PartialEq, Eq)]
enum Ending {
    Proved,
    Requested,
    Fruitless(u64),
}

pub fn search(plan: &Plan, prover: Prover, host: &mut dyn Host, started: f64) -> (Found, Prover) {
    let host: RefCell<&mut dyn Host> = RefCell::new(host);
    let tester = Tester::new(plan.task, plan.settings, plan.language, prover);
    let mut learner = ListLearner::new(plan, tester, Reporter::new(&host, plan, started));
    let ending = learner.run();
    learner.reporter.flush();
    let outcome = learner.conclude(&ending);
    let (best, work) = (learner.incumbent.map(|it| it.union), learner.search.work());
    let found = Found {
        outcome,
        is_exhausted: false,
        spent: work,
        solutions: Vec::new(),
        near: Vec::new(),
        appraisal: None,
        hint: None,
        best,
        bound: None,
        work,
    };
    (found, learner.tester.prover)
}

impl<'a> ListLearner<'a> {
    fn new(plan: &'a Plan<'a>, tester: Tester<'a>, reporter: Reporter<'a>) -> Self {
        let objective = Objective::of(&plan.task.bias);
        let position = objective.class_argument.expect("the bias is for a list");
        let (mut classes, mut numbers) = (Vec::new(), FxHashMap::default());
        let number = |(at, example): (usize, &'a refute_task::Example)| {
            *numbers.entry(tester.arguments(at)[position]).or_insert_with(|| {
                classes.extend(example.atom.children().nth(position));
                classes.len() as u32 - 1
            })
        };
        let of = plan.task.examples.positive.iter().enumerate().map(number).collect();
        let weight =
            |class: &&Term| if plan.settings.noisy { objective.weight_of(class) } else { 1 };
        let labels = Labels::new(of, classes.iter().map(weight).collect());
        let cost = if plan.settings.noisy { Cost::of_description(&labels) } else { Cost::EXACT };
        let problem = Problem {
            language: plan.language,
            head: 0,
            class_argument: Some(position),
            labels,
            cost,
        };
        let search = Search::new(problem, |example| tester.arguments(example), &tester.prover);
        let seen = (f64::INFINITY, 0);
        Self {
            plan,
            search,
            tester,
            reporter,
            position,
            classes,
            incumbent: None,
            seen,
            is_confirmed: false,
        }
    }

    fn run(&mut self) -> Ending {
        let Plan { schedule, subsearch, .. } = *self.plan;
        let patience = schedule.patience(self.plan.positives());
        let (mut spent, mut next_proof) = (0, Some(schedule.first_heuristic.min(schedule.slice)));
        self.look(spent);
        loop {
            let Self { search, tester, reporter, .. } = self;
            spent += search.run(&mut tester.prover, schedule.slice_after(spent), &mut |_| {
                !reporter.stop_requested()
            });
            self.look(spent);
            if next_proof.is_some_and(|due| due <= spent) && self.search.has_draft() {
                let (before, budget) = (self.search.work(), spent / WORK_TO_THAT_OF_A_PROOF);
                let (reporter, mut asked) = (&self.reporter, before);
                let is_proved = self.search.prove(&mut |work| {
                    let is_time_to_ask = work > asked + schedule.pause;
                    asked = if is_time_to_ask { work } else { asked };
                    work - before < budget && !(is_time_to_ask && reporter.stop_requested())
                });
                spent += self.search.work() - before;
                next_proof = is_proved.map(|_| 2 * spent);
                self.look(spent);
                if is_proved == Some(true) && self.is_confirmed {
                    return Ending::Proved;
                }
            }
            self.reporter.report_progress_if_due(|_| Default::default());
            let is_over =
                subsearch.is_some_and(|it| spent > it.work) || self.reporter.is_out_of_work(spent);
            if is_over || self.reporter.stop_requested() {
                return Ending::Requested;
            }
            if spent - self.seen.1 > patience && self.reporter.may_give_up() {
                self.reporter.note(Note::GaveUp);
                return Ending::Fruitless(patience);
            }
        }
    }

    /// Gives the search's best list a step, if it is new and does in Prolog what it promises.
    fn look(&mut self, spent: u64) {
        let Self { plan, search, tester, reporter, position, classes, .. } = self;
        let Search { best, labels, .. } = &*search;
        if best.cost >= self.seen.0 {
            return;
        }
        (self.seen, self.is_confirmed) = ((best.cost, spent), false);
        let (language, prover) = (plan.language, &mut tester.prover);
        let Some(union) = Writer { language, prover, position: *position, classes }.list(search)
        else {
            return;
        };
        let right = Bits::full(plan.positives()).minus(&best.wrong(labels));
        let mut coverage = Coverage::new(right.clone(), Bits::empty(plan.negatives()));
        if plan.negatives() > 0 || !search.is_plain(tester.prover.undecided.budget) {
            tester.load_rules(union.rules.clone(), Effort::Answer);
            coverage = tester.coverage();
        }
        self.is_confirmed = coverage.positives == right;
        if !self.is_confirmed {
            return;
        }
        let (confusion, size) =
            (coverage.confusion(plan.positives(), plan.negatives()), union.size());
        let rank = plan
            .cost
            .rank(Score { size, fn_: confusion.fn_ as usize, fp: confusion.fp as usize }, false);
        let mut appraisal =
            Appraisal::new(if plan.cost.is_exact() { size as f64 } else { best.cost });
        (appraisal.tallies, appraisal.conditions) =
            (best.tallies(labels), best.conditions() as u32);
        let new =
            Incumbent { union, coverage, rank, step: reporter.step() + 1, confusion, appraisal };
        let test = refute_events::Test { cost: None, ..new.test(plan) };
        reporter.adopted(None, &new.union, test);
        reporter.improved(new.summary(), new.appraisal.clone());
        reporter.flush();
        self.incumbent = Some(new);
    }

    fn conclude(&self, ending: &Ending) -> Outcome {
        let Self { plan, incumbent, .. } = self;
        let best = incumbent.as_ref().map(Incumbent::summary);
        let misclassified = incumbent
            .as_ref()
            .map_or_else(Vec::new, |it| it.coverage.misclassified(plan.positives()));
        let status = match (best.as_ref().is_some_and(|it| it.solution), ending) {
            (true, Ending::Proved) => Status::Optimal,
            (true, _) => Status::Solution,
            (false, Ending::Proved) => Status::NoSolution,
            (false, _) => Status::Timeout,
        };
        let mut advice = Vec::new();
        if let Ending::Fruitless(work) = ending {
            advice.push(gave_up(*work));
        }
        if matches!(status, Status::NoSolution | Status::Timeout) && !misclassified.is_empty() {
            let wrong = Vec::from_iter(misclassified.iter().map(|&it| it as usize));
            advice.push(format!(
                "The best list gives a wrong class to {}. Noisy mode allows for errors.",
                named(plan, &wrong)
            ));
        }
        Outcome {
            status,
            support: plan.task.support_for(best.as_ref().map_or(&[], |it| &it.program)),
            best,
            misclassified,
            unfinished: incumbent.as_ref().map_or_else(Vec::new, |it| it.coverage.unfinished()),
            held_out: None,
            undecided: self.tester.prover.undecided.clone(),
            advice,
            progress: self.reporter.progress(),
            bias: None,
        }
    }
}
