//! Facts about a finished run: a lesson's claims and an exercise's goals.

use std::cmp::Ordering;

use refute_events::{Outcome, Settings, Status, Strategy};

use super::shape::{Shape, calls};
use super::{first_word, number, variant};

pub struct Run<'a> {
    pub settings: &'a Settings,
    pub outcome: &'a Outcome,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub met: bool,
    /// What was asked for, as a sentence.
    pub wanted: String,
}

/// `FACT & FACT | Sentence`. Without a sentence, the facts stand for themselves.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Goal {
    facts: Vec<Fact>,
    wanted: String,
}

impl Goal {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let (facts, wanted) = text.split_once(" | ").unwrap_or((text, text));
        let facts = facts.split(" & ").map(Fact::parse).collect::<Result<_, _>>()?;
        Ok(Self { facts, wanted: wanted.trim().into() })
    }

    pub(super) fn check(&self, run: &Run) -> Verdict {
        Verdict { met: self.facts.iter().all(|fact| fact.holds(run)), wanted: self.wanted.clone() }
    }
}

#[derive(Clone, Debug, PartialEq)]
enum Fact {
    Status(Status),
    Strategy(Strategy),
    Noisy,
    Answer(Shape),
    Calls(String),
    Compare(Figure, Ordering, u32),
    Not(Box<Fact>),
}

impl Fact {
    fn parse(text: &str) -> Result<Self, String> {
        Ok(match first_word(text) {
            ("status", name) => Self::Status(variant(name)?),
            ("strategy", name) => Self::Strategy(variant(name)?),
            ("noisy", "") => Self::Noisy,
            ("answer", program) => Self::Answer(Shape::parse(program)?),
            ("calls", name) => Self::Calls(name.into()),
            ("not", fact) => Self::Not(Box::new(Self::parse(fact)?)),
            (figure, comparison) => {
                let figure = variant(figure)?;
                let (ordering, bound) = match first_word(comparison) {
                    ("<", bound) => (Ordering::Less, bound),
                    ("=", bound) => (Ordering::Equal, bound),
                    (">", bound) => (Ordering::Greater, bound),
                    _ => return Err(format!("expected `<`, `=` or `>` in `{text}`")),
                };
                Self::Compare(figure, ordering, number(bound)?)
            }
        })
    }

    fn holds(&self, run: &Run) -> bool {
        let answer = run.outcome.best.as_ref().map(|best| best.program.as_slice());
        match self {
            Self::Status(status) => run.outcome.status == *status,
            Self::Strategy(strategy) => run.settings.strategy == *strategy,
            Self::Noisy => run.settings.noisy,
            Self::Answer(shape) => answer.is_some_and(|program| shape.matches(program)),
            Self::Calls(name) => answer.is_some_and(|program| calls(program, name)),
            Self::Compare(figure, ordering, bound) => figure
                .of(run.outcome)
                .is_some_and(|value| value.cmp(&u64::from(*bound)) == *ordering),
            Self::Not(fact) => !fact.holds(run),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, serde::Deserialize)]
#[serde(rename_all = "snake_case")]
enum Figure {
    Tested,
    Size,
    Clauses,
    Positives,
    Negatives,
    Errors,
    HeldOutErrors,
}

impl Figure {
    fn of(self, outcome: &Outcome) -> Option<u64> {
        let best = outcome.best.as_ref();
        let confusion = best.map(|best| best.confusion);
        match self {
            Self::Tested => Some(outcome.progress.programs_tested),
            Self::Size => best.map(|best| best.size.into()),
            Self::Clauses => best.map(|best| best.program.len() as u64),
            Self::Positives => confusion.map(|counts| (counts.tp + counts.fn_).into()),
            Self::Negatives => confusion.map(|counts| (counts.tn + counts.fp).into()),
            Self::Errors => confusion.map(|counts| (counts.fn_ + counts.fp).into()),
            Self::HeldOutErrors => outcome.held_out.map(|counts| (counts.fn_ + counts.fp).into()),
        }
    }
}
