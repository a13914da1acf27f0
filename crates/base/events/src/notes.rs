//! What a search tells beside its events, whose types can gain nothing. These can.

use serde::{Deserialize, Serialize};

use crate::Best;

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
    /// For a task with no bias, before its search: so many biases have been tried.
    Tried(u32),
    /// One of those has given the best solution so far.
    Scouted(Box<Scouted>),
}

/// What a search is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Aim {
    /// What a missed positive and a proved negative cost.
    Rules { error_weights: [u32; 2] },
    /// The position of the class in the target.
    List { class_argument: u32 },
    /// Rules that fit, at the cost of `prefer_specific`.
    Specific,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scouted {
    pub best: Best,
    /// Under `prefer_specific`.
    pub appraisal: Option<Appraisal>,
    pub bias: String,
}

/// What a program makes of a sample of the goals that are no examples.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Generality {
    /// The bits of the cost that are for the program's text.
    pub description: f64,
    /// How many goals there are, how many it proves, and on how many it throws or does not end.
    pub sample: u32,
    pub proved: u32,
    pub unfinished: u32,
    /// A few that it proves.
    pub goals: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Appraisal {
    /// In bits for a noisy decision list, and under `prefer_specific`.
    pub cost: f64,
    /// For each clause of a decision list, how many rows it decides rightly and wrongly.
    pub tallies: Vec<[u32; 2]>,
    /// Those of a decision list. A threshold and the literal that gives its number are one.
    pub conditions: u32,
    pub generality: Option<Generality>,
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
            Self::List { .. } | Self::Specific => None,
        }
    }
}

impl Generality {
    /// A sentence that leads up to [`Self::goals`], if there are any.
    pub fn summary(&self) -> String {
        let Self { sample, proved, unfinished, goals, .. } = self;
        let stuck = match unfinished {
            0 => String::new(),
            _ => format!("throws or may not end on {unfinished}, and "),
        };
        let (proved, end) = match *proved as usize {
            0 => ("none".into(), "."),
            all => (all.to_string(), if all > goals.len() { ", such as:" } else { ":" }),
        };
        let tried = if *sample == 1 { "goal that was" } else { "goals that were" };
        format!("Of {sample} other {tried} tried, it {stuck}proves {proved}{end}")
    }
}

impl Appraisal {
    pub fn new(cost: f64) -> Self {
        Self { cost, ..Self::default() }
    }
}
