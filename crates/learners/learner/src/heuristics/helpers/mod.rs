//! For a bias with invention, or with targets that may call each other: builds the helpers first,
//! and then seeks their callers.
//!
//! The assembler starts from the target, where an undefined helper is always true and rules nothing
//! out. Here every test is of something real. But helpers are told apart by a sample, and clauses are
//! chosen greedily, so this proves nothing.
//!
//! Round `n` tries each set with callers of as many body literals as make its weight up to `n`. It
//! keeps to *tight* clauses, in which no variable occurs just once. Most helpers have only those.

mod callers;
mod relations;
mod samples;
mod sets;
mod shapes;

use refute_events::Detour;
use refute_space::{Clause, Language, Literal, PredicateId, Sort};
use refute_task::{Example, NoScryer};
use refute_tester::prover_for;

use self::callers::{Room, Target, callers};
use self::relations::{Relations, Row};
use self::samples::Samples;
use self::sets::{HelperSet, Workshop};
use self::shapes::{Shapes, Signature};
use super::{Context, Heuristic, Proposal};
use crate::plan::Plan;
use crate::scheduler::Outlook;
use crate::subsearch::WORK_A_SECOND;

/// Building on one set, or seeking its callers, is given up after this much.
const WORK_A_JOB: u64 = WORK_A_SECOND / 2;
/// To make a set of helpers known to the relations.
const WORK_A_SET: u64 = 30;
/// A helper is of no use to a shorter caller.
const LEAST_CALLER: usize = 2;
/// The share of the search's memory that it may have beside it.
const ONE_BYTE_IN: usize = 8;

/// What both the building and the seeking work with.
struct Bench<'a> {
    language: &'a Language<'a>,
    relations: Relations,
    shapes: Shapes<'a>,
    samples: Samples,
    /// The job at hand ends when the relations have done so much.
    last_work: u64,
}

struct Builder<'a> {
    bench: Bench<'a>,
    workshop: Workshop,
    targets: Vec<Target>,
    /// The first has no helpers.
    sets: Vec<HelperSet>,
    set_bytes: usize,
    round: usize,
    /// The next set to try in this round.
    next: usize,
    /// The last round in which there was anything to do.
    busy_in: usize,
}

/// It is set up on its first run.
struct Helpers<'a> {
    plan: Plan<'a>,
    builder: Option<Builder<'a>>,
}

pub(super) fn heuristic<'a>(plan: &Plan<'a>) -> Option<Box<dyn Heuristic<'a> + 'a>> {
    let (language, bias) = (plan.language, &plan.task.bias);
    let has_helpers = bias.invention || bias.recursion && language.targets().count() > 1;
    // A caller is kept only if it makes no error.
    let suits = plan.may_take_shortcuts() && plan.cost.is_exact() && !bias.has_open_calls;
    (has_helpers && suits && language.max_clauses > 1 && plan.uses("helpers"))
        .then(|| Box::new(Helpers { plan: *plan, builder: None }) as _)
}

impl Heuristic<'_> for Helpers<'_> {
    fn kind(&self) -> Option<Detour> {
        Some(Detour::Helpers)
    }

    fn run(&mut self, context: &mut Context) -> Proposal {
        let Plan { schedule, limits, .. } = self.plan;
        let builder = self.builder.get_or_insert_with(|| Builder::new(&self.plan));
        let (before, mut work, mut program) = (builder.bench.relations.work(), 0, None);
        while program.is_none() && !builder.is_over() && work < context.left.min(schedule.slice) {
            program = builder.try_next_set(context.size_limit());
            work = builder.bench.relations.work() - before;
        }
        let goes_on = !builder.is_over() && builder.bytes() < limits.memory_bytes / ONE_BYTE_IN;
        let (pieces, outlook) = (Vec::from_iter(program), goes_on.then_some(Outlook::Good));
        Proposal { pieces, is_solution: true, work, outlook, ..Proposal::default() }
    }
}

impl<'a> Builder<'a> {
    fn new(&Plan { task, settings, language, .. }: &Plan<'a>) -> Self {
        let mut relations =
            Relations::new(language, prover_for(task, settings, Box::new(NoScryer)));
        let mut rows_of = |examples: &[Example], id: PredicateId| {
            let predicate = language.get(id);
            let is_own = |it: &&Example| {
                it.atom.args_of(&predicate.name).is_some_and(|it| it.len() == predicate.arity)
            };
            let row = |it: &Example| Row::from_slice(relations.query(&it.atom).args());
            Vec::from_iter(examples.iter().filter(is_own).map(row))
        };
        let target = |id| Target {
            signature: Signature::declared(language, id),
            positives: rows_of(&task.examples.positive, id),
            negatives: rows_of(&task.examples.negative, id),
        };
        let targets =
            Vec::from_iter(language.targets().map(target).filter(|it| !it.positives.is_empty()));
        let seeds = targets.iter().flat_map(|Target { signature, positives, .. }| {
            positives
                .iter()
                .flat_map(|row| row.iter().copied().zip(signature.types.iter().copied()))
        });
        let samples = Samples::around(seeds, language, &mut relations);
        let mut bench =
            Bench { language, relations, shapes: Shapes::default(), samples, last_work: 0 };
        let (workshop, sets) = (Workshop::new(&mut bench), vec![HelperSet::default()]);
        let round = LEAST_CALLER;
        Self { bench, workshop, targets, sets, set_bytes: 0, round, next: 0, busy_in: round }
    }

    /// A set may weigh more than its literals, and so wait some rounds for its first turn.
    fn is_over(&self) -> bool {
        self.round > self.busy_in + self.bench.language.longest_body() + 4
    }

    fn bytes(&self) -> usize {
        self.bench.relations.bytes() + self.bench.shapes.bytes() + self.set_bytes
    }

    /// It gives a program if it finds one with a size below the limit.
    fn try_next_set(&mut self, limit: usize) -> Option<Vec<Clause>> {
        if self.next == self.sets.len() {
            (self.round, self.next) = (self.round + 1, 0);
        }
        let at = self.next;
        let Self { bench, workshop, targets, sets, .. } = self;
        let (language, set) = (bench.language, &mut sets[at]);
        self.next += 1;
        bench.relations.charge(1);
        let literals = self.round.checked_sub(set.weight).filter(|&it| it >= LEAST_CALLER)?;
        let (size, clauses) =
            (limit.checked_sub(set.size())?, language.max_clauses - set.clauses().count());

        let is_new =
            literals <= language.longest_body() + usize::from(clauses > 1) && literals + 1 < size;
        // The search itself is quicker at one target with no helper.
        let callers = (is_new && (at > 0 || targets.len() > 1)).then(|| {
            self.busy_in = self.round;
            bench.begin_job();
            callers(set, targets, Room { size, clauses, literals }, bench)
        });
        let program = callers.flatten().map(|it| assembled(language, it, set));

        if literals > LEAST_CALLER {
            bench.begin_job();
            let (bytes, room) = (set.bytes(), limit.saturating_sub(LEAST_CALLER + 1));
            let longer = workshop.extend(set, literals - LEAST_CALLER, room, bench);
            self.set_bytes +=
                set.bytes() - bytes + longer.iter().map(HelperSet::bytes).sum::<usize>();
            sets.extend(longer);
        }
        program
    }
}

impl Bench<'_> {
    fn begin_job(&mut self) {
        self.relations.charge(WORK_A_SET);
        self.last_work = self.relations.work() + WORK_A_JOB;
    }
}

/// In a program an invented predicate calls only those with higher numbers, so a set's are reversed.
fn assembled(language: &Language, callers: Vec<Clause>, set: &HelperSet) -> Vec<Clause> {
    let renumbered = |literal: Literal| {
        let Sort::Invented(number) = language.of(literal).sort else { return literal };
        let wanted = (Sort::Invented(set.helpers.len() + 1 - number), literal.arity());
        let id =
            language.ids().find(|&id| (language.get(id).sort, language.get(id).arity) == wanted);
        let renamed = Literal::new(id.unwrap_or(literal.predicate()), literal.args());
        renamed.marked(literal.is_negated(), 0).unwrap_or(renamed)
    };
    let clause = |it: &Clause| {
        Clause::new(renumbered(it.head), it.body.iter().copied().map(renumbered).collect())
    };
    let mut program = Vec::from_iter(callers.iter().chain(set.clauses()).map(clause));
    program.sort_by_key(|it| it.head.predicate());
    program
}
