//! How an answer is measured: its cost, and for a decision list the counts of each rule.

use refute_events::notes::{Aim, Generality, Note};
use serde::Serialize;

use crate::guidance::indented;

#[derive(Clone, Default, Serialize)]
pub struct Measure {
    #[serde(skip)]
    aim: Aim,
    /// What the search has the least of.
    #[serde(skip_serializing_if = "Option::is_none")]
    cost: Option<f64>,
    /// These two only for a decision list.
    #[serde(skip_serializing_if = "Option::is_none")]
    conditions: Option<u32>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    rules: Vec<Tally>,
    /// Only under `prefer_specific`.
    #[serde(skip_serializing_if = "Option::is_none")]
    generality: Option<Generality>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub stopped_by_itself: bool,
}

/// The training rows that one clause decides.
#[derive(Clone, Serialize)]
struct Tally {
    right: u32,
    wrong: u32,
}

impl Measure {
    pub fn take_in(&mut self, note: Note) {
        match note {
            Note::Aim(aim) => self.aim = aim,
            Note::Appraisal(it) => {
                (self.cost, self.conditions) =
                    (Some(it.cost), self.aim.is_list().then_some(it.conditions));
                self.rules =
                    it.tallies.iter().map(|&[right, wrong]| Tally { right, wrong }).collect();
                self.generality = it.generality;
            }
            Note::GaveUp => self.stopped_by_itself = true,
            _ => {}
        }
    }

    pub fn is_list(&self) -> bool {
        self.aim.is_list()
    }

    pub fn is_in_bits(&self) -> bool {
        self.generality.is_some()
    }

    /// What else the program proves.
    pub fn consequences(&self) -> Option<String> {
        let generality = self.generality.as_ref().filter(|it| it.sample > 0)?;
        Some(generality.summary() + &indented(&generality.goals.join("\n")))
    }

    /// In a noisy run, or under `prefer_specific`.
    pub fn cost(&self) -> String {
        let cost = self.cost.unwrap_or_default();
        match self.aim.weights() {
            _ if self.is_list() => {
                format!("cost {cost:.1} (bits to describe the list and its errors)")
            }
            _ if self.is_in_bits() => {
                format!(
                    "cost {cost:.1} (bits to describe it, and the positives among all it proves)"
                )
            }
            Some([missed, proved]) => format!("cost {cost} (size + {missed} x fn + {proved} x fp)"),
            None => format!("cost {cost} (size + errors)"),
        }
    }

    /// The program, with the counts of each clause of a list in a comment after it.
    pub fn annotate(&self, program: &str) -> String {
        let tallies =
            self.rules.iter().map(|it| format!(" % {} right, {} wrong", it.right, it.wrong));
        let lines = program.lines().zip(tallies.chain(std::iter::repeat(String::new())));
        Vec::from_iter(lines.map(|(clause, tally)| format!("{clause}{tally}"))).join("\n")
    }
}
