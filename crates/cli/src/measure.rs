//! How an answer is measured: its cost, and for a decision list the counts of each rule.

use refute_events::notes::{Aim, Note};
use serde::Serialize;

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
            }
            Note::GaveUp => self.stopped_by_itself = true,
            _ => {}
        }
    }

    pub fn is_list(&self) -> bool {
        self.aim.is_list()
    }

    /// In a noisy run.
    pub fn cost(&self) -> String {
        let cost = self.cost.unwrap_or_default();
        match self.aim.weights() {
            _ if self.is_list() => {
                format!("cost {cost:.1} (bits to describe the list and its errors)")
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
