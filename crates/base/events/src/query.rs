//! Bulky detail about a run, computed on request.

use serde::{Deserialize, Serialize};

use crate::notes::Aim;
use crate::{Kind, Outcome, Place, Progress, Rule};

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
    /// Each variable that the step to here bound, and its value. A clause's variables have its own
    /// names, with a number from its second use in the branch on.
    pub unifier: Vec<(String, String)>,
    /// The literal of the program that the selected goal comes from.
    pub selected: Option<Place>,
    /// How the branch ends, if no goal follows this one.
    pub end: Option<Mark>,
    /// It starts the tree for its parent's negated goal. A success in there fails the parent.
    #[serde(default)]
    pub is_negated: bool,
}

/// The values that a template's unknowns take on the positive examples.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Values {
    pub unknowns: Vec<String>,
    /// The best first. Of those that differ only in their numbers, there is one.
    pub choices: Vec<ValueChoice>,
    pub has_more: bool,
    /// For the thresholds of the first choice.
    pub lines: Vec<NumberLine>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ValueChoice {
    /// One for each unknown.
    pub values: Vec<String>,
    pub program: Vec<Rule>,
    /// How many it proves.
    pub positives: u32,
    pub missed: Option<u32>,
    pub negatives: u32,
    /// The first few of those.
    pub wrongly_proved: Vec<u32>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NumberLine {
    pub unknown: String,
    /// It lets through the numbers up to its value, and not those from it on.
    pub is_upper: bool,
    /// Its value, as it is written and as a number.
    pub value: String,
    pub at: f64,
    /// Each example that the rest of the program allows, and the number that must get through for it.
    pub points: Vec<(u32, f64)>,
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
    /// It has only pieces: the search unites them, and their unions are not listed.
    pub is_of_pieces: bool,
    /// No program negates a predicate that it defines, so a longer clause always proves less.
    pub obeys_subsumption: bool,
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
    /// It is the best program so far, since this step.
    Best {
        step: u64,
    },
    /// Its clauses are some of that program's.
    InBest {
        step: u64,
        alone: Box<WhyNot>,
    },
    Tested {
        step: u64,
        /// A positive that it does not prove, and what it does instead.
        missed: Option<(u32, Mark)>,
        wrongly_proved: Option<u32>,
        /// It was kept for the combine stage.
        promising: bool,
    },
    Pruned {
        step: u64,
        constraint: u64,
        matched: Removed,
    },
    /// This step tried its template. The examples are those that it gets wrong with these values.
    Values {
        step: u64,
        missed: Option<(u32, Mark)>,
        wrongly_proved: Option<u32>,
    },
    /// Under `combo`, a separable program is never generated whole. Each rule has its own story.
    Union {
        rules: Vec<(Rule, WhyNot)>,
        /// The bias's limit on clauses, if the union has more.
        past_max_clauses: Option<u32>,
    },
    NotReached {
        size: u32,
    },
}

/// A drawing.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Figure {
    /// A whole document in the light theme's colours, whose `style` attributes name the page's.
    pub svg: String,
    /// In pixels, with text at its usual size.
    pub width: u32,
    /// The same in words.
    pub description: String,
}

/// The picture of an example, and of how a program matches it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Illustration {
    pub example: u32,
    pub text: String,
    pub is_positive: bool,
    pub figure: Figure,
    /// What the program does with it, and a sentence on how.
    pub outcome: Option<(Mark, String)>,
}

/// The first few examples of each sign, from some place on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Gallery {
    pub positives: u32,
    pub negatives: u32,
    pub illustrations: Vec<Illustration>,
}

/// The generate stage of one step, in ASP.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Encoded {
    /// The atoms of each clause.
    pub answer_set: Vec<Vec<String>>,
    pub encoding: String,
    pub bias: String,
    /// The latest few constraints, of so many.
    pub constraints: String,
    pub constraints_left_out: u32,
}

/// What the page shows at a step of FOIL, Progol or Golem.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Panel {
    pub step: u64,
    /// These three are HTML: above the sentence, below it, and beside the step.
    pub top: String,
    pub detail: String,
    pub side: String,
    pub sentence: String,
    /// For predict mode, before the step's outcome is shown.
    pub question: Option<Question>,
    /// The examples to draw by themselves.
    pub pictures: Vec<u32>,
    /// The step's program is to be shown on the examples.
    pub is_tested: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    pub text: String,
    pub choices: Vec<String>,
    pub right: usize,
}

/// One strategy's run in Compare.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    pub progress: Progress,
    pub aim: Aim,
    pub outcome: Option<Outcome>,
    /// Why it ended without one.
    pub mishap: Option<String>,
}
