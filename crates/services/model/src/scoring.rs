//! Scores an answer: by rows where each has a class, and by examples otherwise.

use refute_events::{Confusion, Outcome, program_text};
use refute_import::schema::{ColumnSchema, Schema};
use refute_logic::{Term, read_clauses};
use refute_task::{Example, Examples, Objective, Predicate, Role, Task};
use rustc_hash::FxHashMap;

use crate::decide::{Decider, asking_for};
use crate::{MakeFallback, Score};

/// The types that an import gives to a class, and to the rows of a lone table.
const CLASS_TYPE: &str = "target_class";
const ROW_TYPE: &str = "row";
/// The classes of a task that names none.
pub const SIGNS: [&str; 2] = ["true", "false"];

#[derive(Clone, Debug)]
pub struct Scores {
    /// It counts the rows of a table, and not examples.
    pub is_of_rows: bool,
    pub training: Score,
    pub held_out: Option<Score>,
    /// If rows have classes: each positive example that gets another, and that class.
    pub wrong_rows: Option<Vec<(u32, Option<String>)>>,
}

fn sole_target(task: &Task) -> Option<&Predicate> {
    let mut targets = task.bias.predicates.iter().filter(|it| it.role == Role::Target);
    targets.next().filter(|_| targets.next().is_none())
}

/// The place of the target's class, if each row has one. Before there were decision lists, an import
/// gave each row a negative example for each class but its own.
pub fn class_argument(task: &Task) -> Option<usize> {
    let imported = || sole_target(task)?.types.as_ref()?.iter().position(|it| &**it == CLASS_TYPE);
    let are_all_of =
        |at: &usize| task.examples.positive.iter().all(|it| it.atom.children().nth(*at).is_some());
    Objective::of(&task.bias).class_argument.or_else(imported).filter(are_all_of)
}

/// The target's column, unless the task has been edited to learn something else.
pub fn target_column<'s>(task: &Task, schema: Option<&'s Schema>) -> Option<&'s ColumnSchema> {
    let (target, column) = (sole_target(task)?, schema?.target()?.1);
    let arity = if column.classes.is_some() { 1 } else { 2 };
    (column.predicate.as_deref() == Some(&*target.name) && target.arity == arity).then_some(column)
}

/// Whether its examples are the rows of a table.
pub fn is_of_rows(task: &Task, schema: Option<&Schema>) -> bool {
    class_argument(task).is_some() || target_column(task, schema).is_some() || is_like_a_table(task)
}

/// Whether its bias is as an import writes it for one class: typed columns, with constants or thresholds.
fn is_like_a_table(task: &Task) -> bool {
    let Some(Predicate { types: Some(types), directions, arity: 1, .. }) = sole_target(task) else {
        return false;
    };
    let is_column = |it: &Predicate| {
        it.role == Role::Target || it.numerical.is_some() || it.arity == 2 && it.types.is_some()
    };
    let is_linked = directions.is_none()
        && task.bias.extends_literals()
        && task.bias.predicates.iter().all(is_column);
    task.bias.inferred.is_none() && (&*types[0] == ROW_TYPE || is_linked)
}

/// The name of the class that most training rows or examples have.
pub fn commonest_class(task: &Task, column: Option<&ColumnSchema>) -> String {
    let Examples { positive, negative } = &task.examples;
    let Some(at) = class_argument(task) else {
        return signs(column)[usize::from(negative.len() > positive.len())].into();
    };
    let mut counts = FxHashMap::<&Term, usize>::default();
    let classes = || positive.iter().filter_map(|it| it.atom.children().nth(at));
    classes().for_each(|it| *counts.entry(it).or_default() += 1);
    // Of several, the first.
    classes()
        .rev()
        .max_by_key(|it| counts[it])
        .map_or_else(String::new, |it| class_name(it, column))
}

pub fn signs(column: Option<&ColumnSchema>) -> [&str; 2] {
    column.and_then(|it| it.classes.as_ref()).map_or(SIGNS, |[one, other]| [one, other])
}

pub fn class_name(class: &Term, column: Option<&ColumnSchema>) -> String {
    column.unwrap_or(&ColumnSchema::default()).cell(class)
}

impl Scores {
    /// With no program, nothing is proved.
    pub fn of(
        task: &Task,
        schema: Option<&Schema>,
        outcome: &Outcome,
        fallback: MakeFallback,
    ) -> Self {
        let column = target_column(task, schema);
        let guess = commonest_class(task, column);
        if let Some(at) = class_argument(task) {
            return Self::by_class(task, outcome, (at, column), Score::new(&guess, None), fallback);
        }
        let [yes, no] = signs(column);
        let score = |Confusion { tp, fn_, tn, fp }| {
            let mut score = Score::new(&guess, Some(yes));
            for (actual, predicted, count) in
                [(yes, yes, tp), (yes, no, fn_), (no, no, tn), (no, yes, fp)]
            {
                score.add(actual, Some(predicted), count.into());
            }
            score
        };
        let unproved = |it: &Examples| Confusion {
            fn_: it.positive.len() as u32,
            tn: it.negative.len() as u32,
            ..Confusion::default()
        };
        let (training, held_out) = match &outcome.best {
            Some(best) => (best.confusion, outcome.held_out),
            None => {
                (unproved(&task.examples), task.held_out.as_ref().map(|it| unproved(&it.examples)))
            }
        };
        let is_of_rows = is_of_rows(task, schema);
        Self {
            is_of_rows,
            training: score(training),
            held_out: held_out.map(score),
            wrong_rows: None,
        }
    }

    /// A row's class is the first that Prolog gives it.
    fn by_class(
        task: &Task,
        outcome: &Outcome,
        (at, column): (usize, Option<&ColumnSchema>),
        blank: Score,
        fallback: MakeFallback,
    ) -> Self {
        let text = outcome.best.as_ref().map(|it| program_text(&it.program)).unwrap_or_default();
        let (program, steps) = (read_clauses(&text).unwrap_or_default(), steps_for(outcome));
        let mut decider = Decider::new(task.background.clone(), &program, steps, fallback);
        let score = |decider: &mut Decider, rows: &[Example], is_right: &dyn Fn(u32) -> bool| {
            let (mut counts, mut wrong) = (FxHashMap::<_, u64>::default(), Vec::new());
            for (Example { atom, .. }, number) in rows.iter().zip(0..) {
                let Some(actual) = atom.children().nth(at) else { continue };
                let mut asked = || {
                    decider.decide(&asking_for(at, atom)).ok()??.goal.children().nth(at).cloned()
                };
                let predicted = if is_right(number) {
                    Some(actual.clone())
                } else {
                    asked().filter(Term::is_ground)
                };
                if predicted.as_ref() != Some(actual) {
                    wrong.push((number, predicted.as_ref().map(|it| class_name(it, column))));
                }
                *counts.entry((actual, predicted)).or_default() += 1;
            }
            let mut score = blank.clone();
            for ((actual, predicted), count) in counts {
                let predicted = predicted.map(|it| class_name(&it, column));
                score.add(&class_name(actual, column), predicted.as_deref(), count);
            }
            (score, wrong)
        };
        // A list gives one class however it is asked, so the search knows which rows are right.
        let errors = outcome.best.as_ref().map(|it| (it.confusion.fn_ + it.confusion.fp) as usize);
        let is_known = task.bias.is_for_a_list() && errors == Some(outcome.misclassified.len());
        let is_right = |row| is_known && outcome.misclassified.binary_search(&row).is_err();
        let (training, wrong) = score(&mut decider, &task.examples.positive, &is_right);
        let held_out = task.held_out.as_ref().map(|it| {
            decider.prover.redefine(&it.clauses);
            score(&mut decider, &it.examples.positive, &|_| false).0
        });
        Self { is_of_rows: true, training, held_out, wrong_rows: Some(wrong) }
    }

    /// What it counts, in the singular.
    pub fn noun(&self) -> &'static str {
        if self.is_of_rows { "row" } else { "example" }
    }
}

/// What a proof of the answer may take. Finding its clause takes a few steps more than the search had.
pub fn steps_for(outcome: &Outcome) -> u64 {
    const LEAST: u64 = 1_000_000;
    (2 * outcome.undecided.budget).max(LEAST)
}
