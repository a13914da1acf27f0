//! Bulky detail about a run, computed on request.

use serde::{Deserialize, Serialize};

use crate::{Kind, Place, Rule};

/// What a program does with one example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Mark {
    Proved,
    Failed,
    OutOfBudget,
    Threw,
    Unbound,
    /// Too many proofs before it ran out of budget.
    NotTried,
}

/// An SLD tree in preorder. As in the Hempel paper, a BK goal is resolved in one step.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tree {
    pub nodes: Vec<Node>,
    pub mark: Mark,
    /// Says what was left out, if anything.
    pub cut_short: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Node {
    pub parent: Option<u32>,
    /// The goals still to prove; the first is selected. Empty at a success.
    pub goals: Vec<String>,
    /// The clause of the program that led here, if it was not the BK.
    pub clause: Option<u8>,
    /// The literal of the program that the selected goal comes from.
    pub selected: Option<Place>,
    /// How the branch ends, at a leaf.
    pub end: Option<Mark>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ConstraintDetail {
    pub asp: String,
    /// A few programs of the space that it removes.
    pub removes: Vec<Removed>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Removed {
    pub program: Vec<Rule>,
    /// The literals of `program` that the constraint matches.
    pub places: Vec<Place>,
    /// For each clause of the constraint, its variables and those that they stand for.
    pub substitution: Vec<Vec<(String, String)>>,
}

/// The hypothesis space, by size.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Space {
    pub layers: Vec<Layer>,
    /// The bias allows larger programs than these, up to this size.
    pub continues_to: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Layer {
    pub size: u32,
    /// Programs are numbered from 0 through all the layers; this one has `shown` of them.
    pub shown: u32,
    /// How many the layer has. When not `exact`, a lower bound, and those shown are a sample.
    pub total: u64,
    pub exact: bool,
}

/// What the events seen so far did to one program of the [`Space`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fate {
    Untested,
    Tested { step: u64 },
    Pruned { step: u64, constraint: u64, kind: Kind },
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum WhyNot {
    Unreadable {
        message: String,
    },
    /// Names the declaration that it breaks.
    OutsideBias {
        message: String,
    },
    Tested {
        step: u64,
        missed: Option<u32>,
        wrongly_proved: Option<u32>,
    },
    Pruned {
        step: u64,
        constraint: u64,
        matched: Removed,
    },
    /// Under `combo`, a separable program is never generated whole. Each rule has its own story.
    Union {
        rules: Vec<(Rule, WhyNot)>,
    },
    NotReached {
        size: u32,
    },
}
