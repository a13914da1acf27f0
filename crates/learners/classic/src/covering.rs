//! Sequential covering: find a clause, set aside the positives that it covers, and go on with the rest.
//!
//! For a decision list each class is covered in turn, the rarest first, against the rows that no rule
//! has taken yet. The commonest class is the default.

use std::fmt;

use refute_events::classic::{self, Started};
use refute_events::{
    Best, Classic, Event, Outcome, Rule, Settings, Status, TRACE_VERSION, Undecided,
};
use refute_logic::Term;
use refute_logic::fallback::Fallback;
use refute_space::Bits;
use refute_task::{Role, Task};

use crate::bottom::{Bottom, saturate};
use crate::clause::Draft;
use crate::prolog::{Prolog, confusion, marks};
use crate::remarks::Remarks;
use crate::report::{Reporter, size_of};
use crate::search::{Class, Search, learnable};
use crate::world::World;
use crate::{Audience, MAX_LITERALS, foil, golem, progol};

/// Scoring the program so far may take this much work, and a quarter of the search's.
const WORK_FOR_SCORES: u64 = 200_000;

pub enum Found {
    Clause(Draft),
    /// These two say why.
    NoneForSeed(String),
    Nothing(String),
}

/// Why a run ends early.
pub enum Stop {
    Asked,
    /// A bottom clause, in this layer and at this predicate.
    TooLong {
        seed: String,
        depth: usize,
        last: String,
    },
}

/// Emits the run's events, from [`Started`] to [`Event::Finished`].
pub fn learn(
    learner: Classic,
    task: &Task,
    settings: &Settings,
    fallback: Box<dyn Fallback>,
    audience: &mut dyn Audience,
) -> Outcome {
    let (positives, negatives) =
        (task.examples.positive.len() as u32, task.examples.negative.len() as u32);
    let started = Started {
        version: TRACE_VERSION,
        strategy: learner,
        noisy: settings.noisy,
        positives,
        negatives,
    };
    audience.classic(classic::Event::Started(started));
    let (Prolog { prover, steps }, examples) =
        (Prolog::new(task, settings, fallback), learnable(task));
    let world = &mut World::new(task, &examples, prover, steps);
    let search = Search::new(task, &examples, settings.noisy, world, Reporter::new(audience));
    let mut covering = Covering {
        learner,
        task,
        steps,
        search,
        program: Vec::new(),
        default: None,
        best: None,
        scoring: 0,
    };
    let stop = covering.cover_all().err();
    covering.score();

    let Covering { search, best, .. } = covering;
    let Search { reporter, world, mut remarks, tested, coverage, .. } = search;
    let left_out = examples.iter().filter(|it| it.is_none()).count();
    remarks = Remarks {
        stop,
        left_out,
        has_hard_test: coverage.has_given_up,
        trouble: world.trouble.take(),
        ..remarks
    };
    let outcome = Outcome {
        status: if best.as_ref().is_some_and(|it| it.solution) {
            Status::Solution
        } else {
            Status::Timeout
        },
        best,
        support: String::new(),
        misclassified: Vec::new(),
        unfinished: Vec::new(),
        held_out: None,
        undecided: Undecided::default(),
        advice: Vec::new(),
        progress: reporter.progress(tested),
        bias: task.bias.inferred.clone(),
    };
    let mut outcome = crate::prolog::complete(&mut world.prover, steps, outcome, task);
    outcome.advice = remarks.sentences(learner, task, &outcome);
    reporter.audience.event(Event::Finished(outcome.clone()));
    outcome
}

/// That of the positive with this number, from 0, or a sentence on why there is none.
pub fn bottom_clause(
    example: usize,
    task: &Task,
    settings: &Settings,
    fallback: Box<dyn Fallback>,
    audience: &mut dyn Audience,
) -> Result<Rule, String> {
    let (Prolog { prover, steps }, examples) =
        (Prolog::new(task, settings, fallback), learnable(task));
    let world = &mut World::new(task, &examples, prover, steps);
    let mut search = Search::new(task, &examples, false, world, Reporter::new(audience));
    let mut concepts = concepts(task, &examples).into_iter();
    let concept = concepts.find(|it| it.positives.contains(example));
    search.turn_to(&concept.ok_or("Only a ground example of a target has a bottom clause.")?);
    let saturated = saturate(&search.atom(example), |_| true, false, &mut search)
        .map_err(|it| it.to_string())?;
    let bottom = Bottom::of(&saturated, &mut search);
    Ok(search.text(&bottom.clause.clause()))
}

/// A target or, for a decision list, one of its classes.
pub struct Concept<'t> {
    pub target: &'t refute_task::Predicate,
    pub class: Option<Class>,
    pub positives: Bits,
    pub negatives: Bits,
}

fn concepts<'t>(task: &'t Task, examples: &[Option<Term>]) -> Vec<Concept<'t>> {
    let (positives, mut all) = (task.examples.positive.len(), Vec::<Concept>::new());
    let position = refute_task::Objective::of(&task.bias).class_argument;
    for target in task.bias.predicates.iter().filter(|it| it.role == Role::Target) {
        let arity = target.arity - usize::from(position.is_some());
        let is_own = |at: &usize| {
            examples[*at]
                .as_ref()
                .and_then(|it| it.args_of(&target.name))
                .is_some_and(|it| it.len() == arity)
        };
        let own = |range: std::ops::Range<usize>| Bits::of(examples.len(), range.filter(is_own));
        let Some(position) = position else {
            all.push(Concept {
                target,
                class: None,
                positives: own(0..positives),
                negatives: own(positives..examples.len()),
            });
            continue;
        };
        let rows = own(0..positives);
        for (row, value) in rows
            .iter()
            .filter_map(|at| Some((at, task.examples.positive[at].atom.children().nth(position)?)))
        {
            let known =
                all.iter().position(|it| it.class.as_ref().is_some_and(|it| it.value == *value));
            let at = known.unwrap_or(all.len());
            let class = || Some(Class { position, value: value.clone() });
            all.extend(known.is_none().then(|| Concept {
                target,
                class: class(),
                positives: Bits::empty(examples.len()),
                negatives: rows.clone(),
            }));
            all[at].positives.insert(row);
            all[at].negatives.remove(row);
        }
        all.sort_by_key(|it| it.positives.count());
    }
    all
}

struct Covering<'r> {
    learner: Classic,
    task: &'r Task,
    steps: u64,
    search: Search<'r>,
    program: Vec<Rule>,
    default: Option<Rule>,
    best: Option<Best>,
    /// The work that scoring has taken.
    scoring: u64,
}

impl Covering<'_> {
    fn cover_all(&mut self) -> Result<(), Stop> {
        let mut concepts = concepts(self.task, self.search.examples);
        self.default = concepts
            .pop_if(|it| it.class.is_some())
            .and_then(|it| Some(it.class?.default_rule(it.target)));
        let mut taken = Bits::empty(self.search.examples.len());
        for mut concept in concepts {
            concept.positives.remove_all(&taken);
            concept.negatives.remove_all(&taken);
            self.search.turn_to(&concept);
            let covered = self.cover(&concept)?;
            covered.iter().for_each(|it| taken.unite(it));
        }
        Ok(())
    }

    /// Returns the examples that each clause covers.
    fn cover(&mut self, concept: &Concept) -> Result<Vec<Bits>, Stop> {
        let (first, mut clauses) = (self.program.len(), Vec::new());
        let mut hopeless = Bits::empty(self.search.examples.len());
        while let Some(seed) = self.search.left.minus(&hopeless).first_from(0) {
            let search = &mut self.search;
            let before = search.left.clone();
            let found = match self.learner {
                Classic::Foil => foil::next_clause(search)?,
                Classic::Progol => progol::next_clause(seed, search)?,
                Classic::Golem => golem::next_clause(seed, search)?,
            };
            match found {
                Found::Clause(clause) => {
                    let (rule, covered) = search.accept(&clause);
                    // A clause that is too hard to test may seem to cover nothing.
                    if search.left == before {
                        hopeless.insert(seed);
                    }
                    self.program.push(rule);
                    clauses.push(covered);
                    self.score_if_due();
                }
                Found::NoneForSeed(why) => {
                    search.give_up(Some(seed), why);
                    hopeless.insert(seed);
                }
                Found::Nothing(why) => {
                    search.give_up(None, why);
                    break;
                }
            }
        }
        self.search.remarks.uncovered += self.search.left.count();
        self.drop_redundant(first, &mut clauses, &concept.positives);
        Ok(clauses)
    }

    /// An early clause is often a special case of a later one.
    fn drop_redundant(&mut self, first: usize, clauses: &mut Vec<Bits>, positives: &Bits) {
        let mut at = 0;
        while at < clauses.len() {
            let mut own = clauses[at].and(positives);
            clauses.iter().enumerate().filter(|it| it.0 != at).for_each(|it| own.remove_all(it.1));
            if own.is_empty() {
                clauses.remove(at);
                let clause = self.program.remove(first + at);
                self.search.show_dropped(clause);
            } else {
                at += 1;
            }
        }
    }

    fn score_if_due(&mut self) {
        if self.scoring <= WORK_FOR_SCORES + self.search.world.work / 4 {
            self.score();
        }
    }

    /// Tells of the program so far, with what Prolog makes of it.
    fn score(&mut self) {
        let program = Vec::from_iter(self.program.iter().chain(&self.default).cloned());
        if program.is_empty() || self.best.as_ref().is_some_and(|it| it.program == program) {
            return;
        }
        let (prover, examples) = (&mut self.search.world.prover, &self.task.examples);
        let before = prover.steps_taken;
        let confusion =
            confusion(&marks(prover, &program, examples, self.steps, usize::MAX), examples);
        self.scoring += prover.steps_taken - before;
        // The BK may call a target, and a test must not depend on when the program was last scored.
        prover.define_clauses(&[]);
        let (step, solution) =
            (self.search.reporter.steps, self.search.is_noisy || confusion.fn_ + confusion.fp == 0);
        let best = Best { step, size: size_of(&program), program, confusion, solution };
        self.search.reporter.audience.event(Event::Improved(self.best.insert(best).clone()));
    }
}

impl fmt::Display for Stop {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self::TooLong { seed, depth, last } = self else {
            return out.write_str("It was stopped before it had been through all the positives.");
        };
        let shallower = match depth {
            1 => String::new(),
            _ => format!("`max_depth({}).` or ", depth - 1),
        };
        write!(
            out,
            "The bottom clause of `{seed:.200}` grew past the limit of {MAX_LITERALS} literals, at \
             `{last}` in layer {depth}. Add {shallower}`recall({},1).` to the bias, or give it types.",
            refute_task::asp_name(last)
        )
    }
}
