//! The events that only FOIL, Progol and Golem have. Their run opens with [`Started`], and each of its
//! [`crate::Step`]s comes after a [`Frame`] that says what the learner did there.
//!
//! Wherever positives are counted, they are those that no earlier clause covers.

use serde::{Deserialize, Serialize};

use crate::{Classic, Rule};

/// Its JSON is that of [`crate::Event::Started`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "event", rename = "started")]
pub struct Started {
    pub version: u32,
    pub strategy: Classic,
    pub noisy: bool,
    pub positives: u32,
    pub negatives: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "event", rename = "frame")]
pub struct Frame {
    pub step: u64,
    pub scene: Scene,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Event {
    Started(Started),
    Frame(Box<Frame>),
}

/// How a line of a trace starts if it is a [`Frame`].
pub const FRAME_LINE: &str = r#"{"event":"frame""#;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Scene {
    /// FOIL chooses a literal.
    Gain(Gain),
    /// Progol picks a positive.
    Seed {
        example: u32,
        atom: String,
    },
    /// It adds the facts at this depth to the seed's bottom clause.
    Layer {
        depth: u32,
        inputs: Vec<String>,
        facts: Vec<String>,
    },
    /// It puts variables for the terms, which come in pairs with them.
    Bottom {
        clause: Rule,
        variables: Vec<(String, String)>,
    },
    Candidate(Candidate),
    /// Golem generalises two clauses.
    Lgg(Lgg),
    /// With what becomes of each literal of the body.
    Reduction {
        clause: Rule,
        fates: Vec<Need>,
    },
    /// The clause joins the program.
    Cover {
        clause: Rule,
        positives: Vec<u32>,
        negatives: u32,
    },
    /// No clause was found for this positive or, if there is none, for any that is left.
    NoClause {
        seed: Option<u32>,
        why: String,
    },
    /// The others cover all that this clause does, so it leaves the program.
    Redundant {
        clause: Rule,
    },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Counts {
    pub positive: u32,
    pub negative: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Gain {
    /// So far.
    pub clause: Rule,
    pub tuples: Counts,
    /// The clause's variables, and a few tuples of their values, each with whether it is positive.
    pub variables: Vec<String>,
    pub sample: Vec<(bool, Vec<String>)>,
    /// The best few of so many, the best first.
    pub options: Vec<Choice>,
    pub tried: u32,
    pub added: Vec<String>,
    pub ground: Ground,
}

/// A literal that FOIL could add.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Choice {
    pub literal: String,
    /// With it, and how many of the present positive tuples lead to one.
    pub tuples: Counts,
    pub kept: u32,
    pub gain: f64,
    pub bar: Option<Bar>,
}

/// Why a literal may not be added.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Bar {
    CouldLoop,
    /// The clause would take more bits than a list of the positives that it covers.
    TooManyBits,
    TooManyTuples,
}

/// Why FOIL adds what it does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Ground {
    Gain,
    Determinate,
    NewVariable,
    /// It adds nothing.
    Stuck,
}

/// A part of the last bottom clause.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Candidate {
    /// Their places in its body, from 0.
    pub literals: Vec<u32>,
    pub covers: Counts,
    pub compression: i32,
    /// What it has to beat, if anything.
    pub to_beat: Option<i32>,
    pub is_best: bool,
    pub outlook: Outlook,
}

/// Whether longer clauses will be made from a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Outlook {
    Open,
    /// None could compress more than the best.
    Hopeless,
    /// It has `max_body` literals.
    Full,
    CouldLoop,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Lgg {
    /// The positives that the first clause generalises, and that of the second.
    pub examples: Vec<u32>,
    /// They may be cut short. `sizes` counts the literals of their whole bodies.
    pub clauses: [Rule; 2],
    pub sizes: [u32; 2],
    /// A term of each, and the variable that stands for the two.
    pub table: Vec<[String; 3]>,
    pub lgg: Rule,
    /// Only its determinate literals were kept.
    pub is_determinate: bool,
    /// It has more literals than the limit, so `lgg` is only its start, and nothing is counted.
    pub is_too_long: bool,
    pub covers: Counts,
    pub is_best: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Need {
    Dropped,
    /// Without it, the clause would cover this example.
    RulesOut(u32),
    /// It binds a variable that the head or another literal needs, or keeps a recursion from looping.
    Binds,
}

impl Counts {
    /// The bits that it takes to say that a tuple is positive.
    pub fn information(self) -> f64 {
        libm::log2(f64::from(self.positive + self.negative) / f64::from(self.positive))
    }
}
