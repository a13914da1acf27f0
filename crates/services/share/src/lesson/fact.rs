//! Facts about a student's work and its run: a lesson's claims and an exercise's goals.

use std::cmp::Ordering;

use refute_events::{File, Method, Outcome, Setup, Status};
use serde::{Deserialize, Serialize};

use super::shape::{Shape, calls};
use super::{conjuncts, first_word, number, split_outside, variant};

pub struct Run<'a> {
    pub settings: &'a Setup,
    /// Or why there is none.
    pub outcome: Result<&'a Outcome, &'a str>,
}

/// What only a Prolog reader and a prover can tell.
pub trait Evidence {
    /// `examples` is as in `exs.pl`. If it is empty, those of the starting task are meant.
    fn fits(&mut self, whose: Whose, examples: &str) -> Finding;
    /// These two are of the student's program.
    fn calls(&mut self, name: &str) -> Finding;
    fn measure(&mut self, measure: Measure) -> Result<u64, Miss>;
    /// How the file differs from the starting task's.
    fn changes(&mut self, file: File) -> Result<Changes, Miss>;
    /// Whether a statement of the file starts with this text.
    fn has(&mut self, file: File, start: &str) -> Finding;
    /// Whether the program is in the hypothesis space of the student's bias.
    fn admits(&mut self, program: &str) -> Finding;
}

/// Statements, each quoted for a sentence.
#[derive(Default)]
pub struct Changes {
    pub removed: Vec<String>,
    pub added: Vec<String>,
}

/// `Ok` if the fact holds.
pub type Finding = Result<(), Miss>;

/// Each has a sentence on why, which may be empty.
#[derive(Clone, Debug, PartialEq)]
pub enum Miss {
    False(String),
    /// Its negation does not hold either.
    Unknown(String),
}

/// Which program a fact is about.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Whose {
    Learner,
    Student,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Measure {
    Size,
    Clauses,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Verdict {
    pub met: bool,
    /// What was asked for, as a sentence.
    pub wanted: String,
    /// Why it is not met, unless that is plain to see.
    pub why: String,
}

/// `FACT & FACT | Sentence`. Without a sentence, the facts stand for themselves.
#[derive(Clone, Debug, PartialEq)]
pub struct Goal {
    /// Each with whether it must hold, or must not.
    pub(super) facts: Vec<(Fact, bool)>,
    pub wanted: String,
    /// It is left out of what students get.
    pub is_secret: bool,
}

impl Goal {
    /// The facts and the sentence, as they are written.
    pub fn parts(text: &str) -> (&str, &str) {
        // A bracket or a quote may be left open by mistake.
        split_outside(text, " | ").or_else(|| text.rsplit_once(" | ")).unwrap_or((text, ""))
    }

    pub fn parse(text: &str) -> Result<Self, String> {
        let (facts, sentence) = Self::parts(text);
        let wanted = if sentence.trim().is_empty() { facts } else { sentence }.trim().into();
        let facts = conjuncts(facts).into_iter().map(Fact::signed).collect::<Result<_, _>>()?;
        Ok(Self { facts, wanted, is_secret: false })
    }

    pub fn check(&self, run: &Run, evidence: &mut dyn Evidence) -> Verdict {
        let miss = self.facts.iter().find_map(|(fact, must_hold)| {
            match (fact.find(run, evidence), must_hold) {
                (Ok(()), true) | (Err(Miss::False(_)), false) => None,
                (Ok(()), false) => Some(fact.affirmation()),
                (Err(Miss::False(why) | Miss::Unknown(why)), _) => Some(why),
            }
        });
        Verdict { met: miss.is_none(), wanted: self.wanted.clone(), why: miss.unwrap_or_default() }
    }

    /// The extra examples that it names.
    pub fn examples(&self) -> impl Iterator<Item = &str> {
        self.facts.iter().filter_map(|(fact, _)| match fact {
            Fact::Fits(_, examples) => Some(examples.as_str()),
            _ => None,
        })
    }

    pub(super) fn needs_run(&self) -> bool {
        self.facts
            .iter()
            .any(|(fact, _)| matches!(fact, Fact::Ran(_) | Fact::Fits(Whose::Learner, _)))
    }

    pub(super) fn needs_program(&self) -> bool {
        let is_of_program = |fact: &Fact| {
            matches!(fact, Fact::Fits(Whose::Student, _) | Fact::Calls(_) | Fact::Measures(..))
        };
        self.facts.iter().any(|(fact, _)| is_of_program(fact))
    }

    /// Whether whoever reads it has the answer.
    pub fn spells_out_the_answer(&self) -> bool {
        self.facts
            .iter()
            .any(|fact| matches!(fact, (Fact::Ran(OfRun::Answer(_)) | Fact::Has(..), true)))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Fact {
    Strategy(Method),
    Noisy,
    Ran(OfRun),
    Fits(Whose, String),
    /// These two are of the student's program.
    Calls(String),
    Measures(Measure, Comparison),
    Keeps {
        file: File,
        may_add: bool,
    },
    /// How many statements the file has gained, or else lost.
    Differs {
        file: File,
        by_adding: bool,
        count: Comparison,
    },
    Has(File, String),
    Admits(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum OfRun {
    Status(Status),
    Answer(Shape),
    Calls(String),
    Compare(Figure, Comparison),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Comparison(Ordering, u32);

impl Comparison {
    fn parse(text: &str) -> Result<Self, String> {
        let (ordering, bound) = match first_word(text) {
            ("<", bound) => (Ordering::Less, bound),
            ("=", bound) => (Ordering::Equal, bound),
            (">", bound) => (Ordering::Greater, bound),
            _ => {
                return Err(format!(
                    "expected `<`, `=` or `>`, a space and a number, found `{text}`"
                ));
            }
        };
        Ok(Self(ordering, number(bound)?))
    }

    fn admits(self, value: u64) -> bool {
        value.cmp(&self.1.into()) == self.0
    }
}

impl Fact {
    fn signed(mut text: &str) -> Result<(Self, bool), String> {
        let mut must_hold = true;
        while let ("not", rest) = first_word(text) {
            (text, must_hold) = (rest, !must_hold);
        }
        Ok((Self::parse(text)?, must_hold))
    }

    fn parse(text: &str) -> Result<Self, String> {
        let unknown = |_| format!("`{}` is not something that a goal can ask for", text.trim());
        Ok(match first_word(text) {
            ("status", name) => Self::Ran(OfRun::Status(variant(name)?)),
            ("strategy", name) => Self::Strategy(variant(name)?),
            ("noisy", "") => Self::Noisy,
            ("answer", program) => Self::Ran(OfRun::Answer(Shape::parse(program)?)),
            ("calls", name) => Self::Ran(OfRun::Calls(name.into())),
            ("fits", examples) => Self::Fits(Whose::Learner, examples.into()),
            ("keeps", file) => Self::Keeps { file: variant(file)?, may_add: true },
            ("unchanged", file) => Self::Keeps { file: variant(file)?, may_add: false },
            (verb @ ("added" | "removed"), rest) => {
                let (file, count) = first_word(rest);
                let (file, count) = (variant(file)?, Comparison::parse(count)?);
                Self::Differs { file, by_adding: verb == "added", count }
            }
            ("has", rest) => {
                let (file, start) = first_word(rest);
                Self::Has(variant(file)?, start.into())
            }
            ("admits", program) => Self::Admits(program.into()),
            ("program", fact) => match first_word(fact) {
                ("fits", examples) => Self::Fits(Whose::Student, examples.into()),
                ("calls", name) => Self::Calls(name.into()),
                (measure, rest) => {
                    Self::Measures(variant(measure).map_err(unknown)?, Comparison::parse(rest)?)
                }
            },
            (figure, rest) => Self::Ran(OfRun::Compare(
                variant(figure).map_err(unknown)?,
                Comparison::parse(rest)?,
            )),
        })
    }

    fn find(&self, run: &Run, evidence: &mut dyn Evidence) -> Finding {
        let plainly = |holds: bool| holds.then_some(()).ok_or(Miss::False(String::new()));
        match self {
            Self::Strategy(strategy) => plainly(run.settings.strategy == *strategy),
            Self::Noisy => plainly(run.settings.noisy),
            Self::Ran(fact) => {
                plainly(fact.holds(run.outcome.map_err(|why| Miss::Unknown(why.into()))?))
            }
            Self::Fits(whose, examples) => evidence.fits(*whose, examples),
            Self::Calls(name) => evidence.calls(name),
            Self::Measures(measure, comparison) => match (evidence.measure(*measure)?, measure) {
                (value, _) if comparison.admits(value) => Ok(()),
                (value, Measure::Size) => Err(Miss::False(format!("Its size is {value}."))),
                (value, Measure::Clauses) => Err(Miss::False(format!("It has {value}."))),
            },
            Self::Keeps { file, may_add } => {
                let Changes { removed, added } = evidence.changes(*file)?;
                match (removed.first(), added.first()) {
                    (Some(gone), _) => Err(Miss::False(format!("{gone} is gone."))),
                    (_, Some(new)) if !may_add => Err(Miss::False(format!("{new} is new."))),
                    _ => Ok(()),
                }
            }
            Self::Differs { file, by_adding, count } => {
                let Changes { removed, added } = evidence.changes(*file)?;
                let (found, verb) = if *by_adding { (added, "gained") } else { (removed, "lost") };
                let why = match &found[..] {
                    _ if count.admits(found.len() as u64) => return Ok(()),
                    [] => String::new(),
                    [one] => format!("{} has {verb} {one}", file.name()),
                    many => format!("{} has {verb} {} statements.", file.name(), many.len()),
                };
                Err(Miss::False(why))
            }
            Self::Has(file, start) => evidence.has(*file, start),
            Self::Admits(program) => evidence.admits(program),
        }
    }

    /// Why its negation is not met, unless that is plain to see.
    fn affirmation(&self) -> String {
        match self {
            Self::Has(file, start) => format!("{} still has `{start}`.", file.name()),
            Self::Admits(program) => format!("The bias still admits `{program}`"),
            _ => String::new(),
        }
    }
}

impl OfRun {
    fn holds(&self, outcome: &Outcome) -> bool {
        let answer = outcome.best.as_ref().map(|best| best.program.as_slice());
        match self {
            // Nobody chose that cost, under which few searches end in a proof.
            Self::Status(Status::Optimal) if outcome.status == Status::Solution => {
                outcome.bias.as_ref().is_some_and(|it| it.contains("prefer_specific."))
            }
            Self::Status(status) => outcome.status == *status,
            Self::Answer(shape) => answer.is_some_and(|program| shape.matches(program)),
            Self::Calls(name) => answer.is_some_and(|program| calls(program, name)),
            Self::Compare(figure, comparison) => {
                figure.of(outcome).is_some_and(|it| comparison.admits(it))
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Figure {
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
