//! Predict mode's questions. They take turns, and each one's answer is read off the run.

use std::ops::Range;

use leptos::prelude::*;
use refute_events::map::Map;
use refute_events::query::Mark;
use refute_events::{Kind, Step};
use refute_messages::Marks;
use refute_share::{Position, Stage};

use super::{Run, State};
use crate::words::code;
use crate::words::rulings::{Source, source};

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

#[derive(Clone, PartialEq)]
pub struct Quiz {
    at: Position,
    pub question: String,
    pub choices: &'static [&'static str],
    right: usize,
    pub evidence: Evidence,
}

/// What it takes to answer.
#[derive(Clone, PartialEq)]
pub enum Evidence {
    Examples(Range<u32>),
    /// What the test found.
    Test,
    /// That, and this program of the map.
    Program(u32),
}

/// The index in [`OUTCOMES`] or [`DIRECTIONS`].
fn either_or_both(is_specific: bool, is_general: bool) -> usize {
    (usize::from(is_specific) + 2 * usize::from(is_general) + 3) % 4
}

fn about_the_test(at: Position, turn: usize, marks: &Marks, run: &Run) -> Quiz {
    let proved = |examples| marks.count(examples, Mark::Proved) as u32;
    let (all, covered) = (run.examples(), proved(0..run.positives));
    let quiz = |question, choices, right, examples| Quiz {
        at,
        question,
        choices,
        right,
        evidence: Evidence::Examples(examples),
    };
    match turn % 3 {
        0 if all.end <= FEW_EXAMPLES => {
            let right = either_or_both(covered < run.positives, proved(run.positives..all.end) > 0);
            quiz("What will the test find?".into(), OUTCOMES, right, all)
        }
        2 if all.end <= FEW_EXAMPLES && run.positives > 1 => {
            let right = usize::from(covered > 0) + usize::from(covered == run.positives);
            let question = "How many of the positive examples does it prove?".into();
            quiz(question, &["None", "Some of them", "All of them"], right, 0..run.positives)
        }
        _ => {
            // Most programs prove little, so left to chance the answer would nearly always be no.
            let wanted = if (turn + at.step as usize / 2).is_multiple_of(2) {
                Mark::Proved
            } else {
                Mark::Failed
            };
            let alike = marks.with(all, wanted);
            let example = alike.get(at.step as usize % alike.len().max(1)).copied().unwrap_or(0);
            let question = format!("Does it prove {}?", code(run.example(example)));
            quiz(
                question,
                &["Yes", "No"],
                usize::from(marks.get(example) != Mark::Proved),
                example..example + 1,
            )
        }
    }
}

fn about_the_constraints(at: Position, turn: usize, step: &Step, map: Option<&Map>) -> Quiz {
    let taught = || step.constraints.iter().filter(|it| source(it, step) <= Source::Own);
    let victim = |map: &Map| {
        map.constraints.iter().position(|&by| taught().any(|it| it.number == u64::from(by)))
    };
    let survivor =
        |map: &Map| map.steps.iter().rposition(|&fate| fate == 0 || u64::from(fate) > at.step);
    let asked = map.filter(|_| turn % 2 == 1).and_then(|map| {
        let (victim, survivor) = (victim(map).map(|it| (it, 0)), survivor(map).map(|it| (it, 1)));
        if (at.step / 2).is_multiple_of(2) { victim.or(survivor) } else { survivor.or(victim) }
    });
    if let Some((index, right)) = asked {
        let question = "Will this step rule out the program below?".into();
        return Quiz {
            at,
            question,
            choices: &["Yes, it goes", "No, it stays"],
            right,
            evidence: Evidence::Program(index as u32),
        };
    }
    let has = |kind| taught().any(|it| it.kind == kind);
    let right = either_or_both(
        has(Kind::Specialisation) || has(Kind::Elimination),
        has(Kind::Generalisation),
    );
    let question = "Which programs like this one will the search rule out?".into();
    Quiz { at, question, choices: DIRECTIONS, right, evidence: Evidence::Test }
}

impl State {
    /// The question on show, once its answer is known.
    pub fn quiz(&self) -> Option<Quiz> {
        let (at, step) = (self.player.question.get()?, self.player.step.get()?);
        let turn =
            self.player.answers.read_untracked().iter().filter(|it| it.0.stage == at.stage).count();
        match at.stage {
            Stage::Test => {
                self.with_marks(|marks| about_the_test(at, turn, marks, &self.run.read_untracked()))
            }
            _ => Some(about_the_constraints(
                at,
                turn,
                &step,
                untrack(|| self.map_through(at.step)).as_deref(),
            )),
        }
    }

    /// Only the first answer at a place counts towards the score.
    pub fn answer(&self, &Quiz { at, choices, right, .. }: &Quiz, choice: usize) {
        if self.player.answers.read_untracked().iter().all(|it| it.0 != at) {
            self.player.answers.write().push((at, choice == right));
        }
        self.player.guess.set(Some((at, Some((choice == right, choices[right])))));
    }
}
