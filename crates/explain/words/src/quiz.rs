//! Predict mode's questions. Each is about what the page goes on to show, and takes its answer from the
//! same values: the test, the rulings and the map.

use std::ops::Range;

use refute_events::map::Map;
use refute_events::query::Mark;
use refute_events::{Constraint, Covers, Kind, Step};

use crate::rulings::{Source, rulings, source};
use crate::{Record, code};

/// With more, nobody could work out what a program does with them all.
const FEW_EXAMPLES: u32 = 12;

const OUTCOMES: &[&str] = &[
    "Too specific: it misses a positive",
    "Too general: it proves a negative",
    "Both too specific and too general",
    "It fits all the examples",
];
const DIRECTIONS: &[&str] = &[
    "More specific ones, with more literals",
    "More general ones, with more clauses",
    "Both more specific and more general ones",
    "Neither more specific nor more general ones",
];

#[derive(Clone, Debug, PartialEq)]
pub struct Quiz {
    pub question: String,
    pub choices: Vec<String>,
    pub right: usize,
    pub evidence: Evidence,
}

/// What it takes to answer.
#[derive(Clone, Debug, PartialEq)]
pub enum Evidence {
    Examples(Range<u32>),
    /// What the test found.
    Test,
    /// That, and this program of the map.
    Program(u32),
    /// What a classic learner's step shows anyway.
    Panel,
}

fn owned(choices: &[&str]) -> Vec<String> {
    choices.iter().map(|it| (*it).into()).collect()
}

/// The index in [`OUTCOMES`] or [`DIRECTIONS`].
fn either_or_both(is_specific: bool, is_general: bool) -> usize {
    (usize::from(is_specific) + 2 * usize::from(is_general) + 3) % 4
}

/// The kinds of question take turns. `marks` has one for each example.
pub fn about_the_test(step: &Step, turn: usize, marks: &[Mark], run: &dyn Record) -> Quiz {
    let (test, positives, all) = (&step.test, run.positives(), marks.len() as u32);
    let with = |mark, examples: Range<u32>| {
        Vec::from_iter(examples.filter(|&it| marks[it as usize] == mark))
    };
    let covered = with(Mark::Proved, 0..positives).len() as u32;
    let quiz = |question: &str, choices: &[&str], right, examples| Quiz {
        question: question.into(),
        choices: owned(choices),
        right,
        evidence: Evidence::Examples(examples),
    };
    // The search may stop a test early, and then says less than the examples show.
    let is_settled = all <= FEW_EXAMPLES && !test.undecided && !test.put_off;
    let found = either_or_both(test.covers != Covers::All, test.wrongly_proved.is_some());
    let shown = either_or_both(covered < positives, !with(Mark::Proved, positives..all).is_empty());
    let is_told_whole = found == shown && test.negatives_tested && test.not_functional.is_none();
    match turn % 3 {
        0 if is_settled && is_told_whole && !step.partial => {
            quiz("What will the test find?", OUTCOMES, found, 0..all)
        }
        0 | 2 if is_settled && positives > 1 => {
            let right = usize::from(covered > 0) + usize::from(covered == positives);
            let question = "How many of the positive examples does it prove?";
            quiz(question, &["None", "Some of them", "All of them"], right, 0..positives)
        }
        _ => {
            // Most programs prove little, so left to chance the answer would nearly always be no.
            let wants_yes = (turn + step.number as usize / 2).is_multiple_of(2);
            let alike = with(if wants_yes { Mark::Proved } else { Mark::Failed }, 0..all);
            let example =
                alike.get(step.number as usize % alike.len().max(1)).copied().unwrap_or(0);
            let right = usize::from(marks.get(example as usize) != Some(&Mark::Proved));
            let question = format!("Does it prove {}?", code(run.example(example)));
            quiz(&question, &["Yes", "No"], right, example..example + 1)
        }
    }
}

/// It asks for a direction only if that is all that goes, and all that the page then speaks of.
/// Otherwise it asks about one program.
pub fn about_the_constraints(
    step: &Step,
    turn: usize,
    map: Option<&Map>,
    run: &dyn Record,
) -> Quiz {
    let said = Vec::from_iter(rulings(step, run, map).into_iter().flat_map(|it| it.constraints));
    let removes = |it: &Constraint| map.is_none_or(|map| map.pruned_by(it.number) > 0);
    let is_direction = |it: &Constraint| {
        matches!(it.kind, Kind::Specialisation | Kind::Generalisation)
            && source(it, step) == Source::Own
            && removes(it)
    };
    let is_all_direction = said.iter().all(|it| is_direction(it) || it.kind == Kind::Banish);
    let asked = map.filter(|_| turn % 3 == 2 || !is_all_direction);
    if let Some((index, goes)) = asked.and_then(|map| one_program(step, &said, map)) {
        return Quiz {
            question: "Will this step rule out the program below?".into(),
            choices: owned(&["Yes, it goes", "No, it stays"]),
            right: usize::from(!goes),
            evidence: Evidence::Program(index as u32),
        };
    }
    let goes = |kind| said.iter().any(|it| it.kind == kind && is_direction(it));
    Quiz {
        question: "Which programs like this one will go from the map?".into(),
        choices: owned(DIRECTIONS),
        right: either_or_both(goes(Kind::Specialisation), goes(Kind::Generalisation)),
        evidence: Evidence::Test,
    }
}

/// A program that is on the map until this stage, and whether it goes. Those that go are taken in the
/// order of the sentences, which put the step's own test first.
fn one_program(step: &Step, said: &[&Constraint], map: &Map) -> Option<(usize, bool)> {
    let removed_by =
        |it: &&Constraint| map.constraints.iter().position(|&by| u64::from(by) == it.number);
    let victim = said.iter().filter(|it| map.pruned_by(it.number) > 0).find_map(removed_by);
    let survivor = map.steps.iter().rposition(|&fate| fate == 0 || u64::from(fate) > step.number);
    let (victim, survivor) = (victim.map(|it| (it, true)), survivor.map(|it| (it, false)));
    if (step.number / 2).is_multiple_of(2) { victim.or(survivor) } else { survivor.or(victim) }
}
