//! What a search tells beside its events, whose types can gain nothing. These can.

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Note {
    /// Before the first step, if the task is not for a set of rules with errors that cost 1 each.
    Aim(Aim),
    /// Of the program in the [`crate::Event::Improved`] that follows.
    Appraisal(Appraisal),
    /// The search is about to end by itself, as it has long found nothing better.
    GaveUp,
    /// It is about to end, as it has done all the work that its host allows.
    OutOfWork,
}

/// What a search is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Aim {
    /// What a missed positive and a proved negative cost.
    Rules { error_weights: [u32; 2] },
    /// The position of the class in the target.
    List { class_argument: u32 },
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Appraisal {
    /// In bits for a noisy decision list.
    pub cost: f64,
    /// For each clause of a decision list, how many rows it decides rightly and wrongly.
    pub tallies: Vec<[u32; 2]>,
    /// Those of a decision list. A threshold and the literal that gives its number are one.
    pub conditions: u32,
}

impl Default for Aim {
    fn default() -> Self {
        Self::Rules { error_weights: [1, 1] }
    }
}

impl Aim {
    pub fn is_list(self) -> bool {
        matches!(self, Self::List { .. })
    }

    /// What so many missed positives and proved negatives cost a set of rules.
    pub fn weigh(self, missed: u32, proved: u32) -> u32 {
        let [each_missed, each_proved] = self.weights().unwrap_or([1, 1]);
        each_missed * missed + each_proved * proved
    }

    /// `None` if each error costs 1, or the answer is a list.
    pub fn weights(self) -> Option<[u32; 2]> {
        match self {
            Self::Rules { error_weights } => Some(error_weights).filter(|it| *it != [1, 1]),
            Self::List { .. } => None,
        }
    }
}

impl Appraisal {
    pub fn new(cost: f64) -> Self {
        Self { cost, ..Self::default() }
    }
}
