//! A moment of a run: `STAGE when SIGN & SIGN`, the first step that shows all the signs.

use refute_events::{Covers, Fault, Kind, Step, program_text};

use super::shape::{Shape, calls};
use super::{conjuncts, first_word, number, variant};
use crate::{Position, Stage};

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Moment {
    stage: Stage,
    signs: Vec<Sign>,
}

impl Moment {
    pub(super) fn parse(text: &str) -> Result<Self, String> {
        let (stage, signs) = match text.split_once(" when ") {
            Some((stage, signs)) => {
                (stage, conjuncts(signs).into_iter().map(Sign::parse).collect())
            }
            None => (text, Ok(Vec::new())),
        };
        Ok(Self { stage: variant(stage.trim())?, signs: signs? })
    }

    pub(super) fn position_in(&self, step: &Step) -> Option<Position> {
        let position = Position { step: step.number, stage: self.stage };
        self.signs.iter().all(|sign| sign.shows_in(step)).then_some(position)
    }
}

/// The text of a moment that is at this stage of the last of these steps. Otherwise, the earlier step
/// that no sign tells it from.
pub fn moment_for(steps: &[&Step], stage: Stage) -> Result<String, u64> {
    let step = steps.last().ok_or(0_u64)?;
    let stage = ["generate", "test", "explain", "combine", "constrain"][stage as usize];
    let covers = ["none", "some", "all"][step.test.covers as usize];
    let tests = format!("{stage} when tests {}", program_text(&step.program).replace('\n', " "));
    let result = format!(
        "{tests} & covers {covers} & {}undecided",
        if step.test.undecided { "" } else { "not " }
    );
    let mut earlier = 0;
    for text in [tests, result] {
        let moment = Moment::parse(&text).ok();
        let found = moment.and_then(|it| steps.iter().find_map(|step| it.position_in(step)));
        earlier = found.map_or(0, |it| it.step);
        if earlier == step.number {
            return Ok(text);
        }
    }
    Err(earlier)
}

#[derive(Clone, Debug, PartialEq)]
enum Sign {
    Tests(Shape),
    Calls(String),
    Size(u32),
    Clauses(u32),
    Covers(Covers),
    ProvesNegative,
    Undecided,
    Template,
    Solves,
    Cost(u32),
    Blames(Shape),
    Explains(Fault),
    Constraint(Kind),
    Promising,
    Union(u32),
    Not(Box<Sign>),
}

impl Sign {
    fn parse(text: &str) -> Result<Self, String> {
        Ok(match first_word(text) {
            ("tests", program) => Self::Tests(Shape::parse(program)?),
            ("calls", name) => Self::Calls(name.into()),
            ("size", size) => Self::Size(number(size)?),
            ("clauses", count) => Self::Clauses(number(count)?),
            ("covers", share) => Self::Covers(variant(share)?),
            ("proves_negative", "") => Self::ProvesNegative,
            ("undecided", "") => Self::Undecided,
            ("template", "") => Self::Template,
            ("solves", "") => Self::Solves,
            ("cost", cost) => Self::Cost(number(cost)?),
            ("blames", program) => Self::Blames(Shape::parse(program)?),
            ("explains", fault) => Self::Explains(variant(fault)?),
            ("constraint", kind) => Self::Constraint(variant(kind)?),
            ("promising", "") => Self::Promising,
            ("union", count) => Self::Union(number(count)?),
            ("not", mut sign) => {
                // In a loop, since a link could nest more of them than the stack holds.
                let mut is_negated = true;
                while let ("not", rest) = first_word(sign) {
                    (sign, is_negated) = (rest, !is_negated);
                }
                let sign = Self::parse(sign)?;
                if is_negated { Self::Not(Box::new(sign)) } else { sign }
            }
            _ => return Err(format!("`{text}` is not something that a step shows")),
        })
    }

    fn shows_in(&self, step: &Step) -> bool {
        let test = &step.test;
        match self {
            Self::Tests(shape) => shape.matches(&step.program),
            Self::Calls(name) => calls(&step.program, name),
            Self::Size(size) => step.size == *size,
            Self::Clauses(count) => step.program.len() == *count as usize,
            Self::Covers(share) => test.covers == *share,
            Self::ProvesNegative => test.wrongly_proved.is_some(),
            Self::Undecided => test.undecided,
            Self::Template => step.values.is_some(),
            Self::Solves => {
                let consistent = test.negatives_tested && test.wrongly_proved.is_none();
                test.covers == Covers::All
                    && consistent
                    && test.not_functional.is_none()
                    && !step.partial
            }
            Self::Cost(cost) => test.cost == Some(*cost),
            Self::Blames(shape) => {
                step.explanations.iter().any(|part| shape.matches(&part.program))
            }
            Self::Explains(fault) => step.explanations.iter().any(|part| part.fault == *fault),
            Self::Constraint(kind) => step.constraints.iter().any(|added| added.kind == *kind),
            Self::Promising => step.promising,
            Self::Union(count) => {
                step.combination.as_ref().is_some_and(|union| union.chosen.len() == *count as usize)
            }
            Self::Not(sign) => !sign.shows_in(step),
        }
    }
}
