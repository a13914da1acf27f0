//! A run is a list of these events. `--trace` and the page's export write one to a line.
//!
//! Steps and constraints are numbered from 1, in order. Examples are numbered from 0: the
//! positives in file order, then the negatives.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::Strategy;

/// The version of the trace format.
pub const TRACE_VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "event", rename_all = "snake_case")]
pub enum Event {
    Started {
        version: u32,
        strategy: Strategy,
        noisy: bool,
        positives: u32,
        negatives: u32,
    },
    /// The search moves on to this size, starting with `step`.
    Size {
        size: u32,
        step: u64,
    },
    Step(Step),
    /// A better program, perhaps still a partial one. It is sent at once, ahead of its step.
    Improved(Best),
    /// No more [`Event::Step`]s follow; the other events do.
    Summarised {
        after_step: u64,
    },
    /// Sent by the clock, so the only event that differs between two runs.
    Progress(Progress),
    Finished(Outcome),
    /// Scryer's second opinion on the answer.
    Checked(Check),
}

/// One clause as Prolog text, its body in the order in which it runs.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Rule {
    /// Empty in a pattern that may stand in any clause.
    pub head: String,
    pub body: Vec<String>,
}

impl Rule {
    /// Its body, but for the cut and the class that end a rule of a decision list.
    pub fn conditions(&self) -> &[String] {
        match &self.body[..] {
            [conditions @ .., cut, _] if cut == "!" => conditions,
            all => all,
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.head.as_str(), self.body.join(",")) {
            ("", body) => write!(out, "{body}"),
            (head, body) if body.is_empty() => write!(out, "{head}."),
            (head, body) => write!(out, "{head}:- {body}."),
        }
    }
}

/// Is given each character of a literal in turn. Says how deep in brackets it leaves off, unless
/// that is within quotes.
pub fn nesting() -> impl FnMut(char) -> Option<i32> {
    let (mut depth, mut quote, mut is_escaped) = (0, None, false);
    move |symbol| {
        match (quote, symbol) {
            (Some(_), _) if is_escaped => is_escaped = false,
            (Some(_), '\\') => is_escaped = true,
            (Some(mark), _) => quote = quote.filter(|_| symbol != mark),
            (None, '\'' | '"') => quote = Some(symbol),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            _ => {}
        }
        quote.is_none().then_some(depth)
    }
}

/// The left side, the operator and the right side of a literal such as `A \= B`, if it is one.
pub fn infix(literal: &str) -> Option<[&str; 3]> {
    let mut depth = nesting();
    let mut parts = literal.split(|symbol| depth(symbol) == Some(0) && symbol == ' ');
    let (left, name) = (parts.next()?, parts.next()?);
    Some([left, name, literal.get(left.len() + name.len() + 2..)?])
}

/// A program as Prolog, a clause to a line.
pub fn program_text(rules: &[Rule]) -> String {
    rules.iter().map(Rule::to_string).collect::<Vec<_>>().join("\n")
}

/// One turn of the loop.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Step {
    pub number: u64,
    pub program: Vec<Rule>,
    pub size: u32,
    /// True when this is only a partial program (say, a head variable is still unused).
    /// `combo` tests such a program, since its failure rules out all that grow from it.
    pub partial: bool,
    /// The step that first tested this program, if it is back in another order or with more steps.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub first_tested: Option<u64>,
    /// Set if the program is a *template*: it has unknowns `X1`, `X2`, ... where constants belong.
    /// Its `test` is of what it proves with any values.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub values: Option<ValueSearch>,
    /// The step of the template whose unknowns this program has values for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub template: Option<u64>,
    /// The program was found ahead of its turn, by a search that has no steps of its own.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub detour: Option<Detour>,
    /// That search was [`Detour::WellTyped`].
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub well_typed: bool,
    /// `None` for a program that is back, that has values for a template, or that is from a heuristic.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub generator: Option<Proposer>,
    pub test: Test,
    pub explanations: Vec<Explanation>,
    /// Kept for the combine stage.
    pub promising: bool,
    pub combination: Option<Combination>,
    pub constraints: Vec<Constraint>,
}

impl Step {
    /// Whether its program is from the greedy search, which is the one source that it has no field for.
    pub fn is_greedy(&self) -> bool {
        let is_from_earlier = self.first_tested.or(self.template).is_some();
        !is_from_earlier && self.generator.is_none() && self.detour.is_none()
    }
}

/// The generator that proposed a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Proposer {
    Clingo,
    Assembler,
    RuleSearch,
    Joiner,
}

/// A heuristic: a search on the side, which takes turns with the exact one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Detour {
    /// Through the well-typed, well-moded part of the space.
    WellTyped,
    /// With the fast generators, and the bias's free-form constraints as a filter on what they find.
    Filtered,
    /// Builds helpers first, and then seeks their callers.
    Helpers,
    /// Joins short rules into long ones.
    Joins,
}

/// What came of looking for a template's values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct ValueSearch {
    /// How many choices of values are worth a test. Those that still are get the next steps.
    pub kept: u32,
    /// False if some values may have been missed.
    pub exhaustive: bool,
}

/// What testing found out. It stops as soon as the learner knows enough.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Test {
    pub covers: Covers,
    /// A positive example that it did not prove.
    pub missed: Option<u32>,
    /// A negative example that it proved.
    pub wrongly_proved: Option<u32>,
    /// False when the negatives were skipped as beside the point.
    pub negatives_tested: bool,
    /// Some proof was undecided.
    pub undecided: bool,
    /// It will be tried in other orders or with the whole budget, and comes back if that helps.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub put_off: bool,
    /// A positive example for whose inputs it gives other outputs too.
    pub not_functional: Option<u32>,
    /// Size + false negatives + false positives, in a noisy run.
    pub cost: Option<u32>,
}

/// How many of the positive examples were proved.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Covers {
    None,
    Some,
    All,
}

/// A sub-program that is to blame.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Explanation {
    pub fault: Fault,
    /// Uses the step's own variable names.
    pub program: Vec<Rule>,
    /// Where it sits in the step's program.
    pub places: Vec<Place>,
    pub example: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Fault {
    MissesPositive,
    MissesEveryPositive,
    ProvesNegative,
    /// These literals hold together for nothing in the BK.
    Unsatisfiable,
    /// The last of these literals adds nothing to the others.
    Redundant,
}

/// A literal of a program: 0 is the head, 1 the first body literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Place {
    pub clause: u8,
    pub literal: u8,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Combination {
    /// How many promising programs there were to choose from.
    pub candidates: u32,
    /// The steps of the programs in the best union so far; empty while there is none.
    pub chosen: Vec<u64>,
    /// That union's size, or its cost in a noisy run. Only smaller ones are now sought.
    pub bound: Option<u32>,
    /// Unions that failed their retest.
    pub rejected: u32,
}

/// A constraint and its cause.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Constraint {
    pub number: u64,
    pub kind: Kind,
    /// The program, sub-program or headless pattern that it is about. Empty for [`Kind::Size`]
    /// and [`Kind::Rest`].
    pub program: Vec<Rule>,
    pub reason: Reason,
    /// The example that refuted `program`, if one did.
    pub example: Option<u32>,
    /// The step that added it. `program` may have been tested earlier.
    pub step: u64,
}

/// Which programs a constraint removes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    /// Those that contain all its clauses. For a predicate that it negates, the two first kinds
    /// change places.
    Generalisation,
    /// Those made by adding literals to its clauses.
    Specialisation,
    /// Separable ones with a clause that specialises one of its clauses. Under `combo`, also those
    /// that can reach their recursion or invented predicates only through such a clause.
    Elimination,
    /// Itself only.
    Banish,
    /// Those with a clause that contains the pattern.
    Pattern,
    /// Those of the size in [`Reason::Bound`] or more.
    Size,
    /// All that are left.
    Rest,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "why", rename_all = "snake_case")]
pub enum Reason {
    /// It is not the answer, and nothing more follows (or the strategy looks no further).
    Tested,
    ProvesNegative,
    NotFunctional,
    MissesPositive,
    MissesEveryPositive,
    /// It proves no negative already, so more literals can only lose positives.
    Consistent,
    /// The promising programs of these steps cover all that it does, at no greater size than any
    /// specialisation of it.
    Dominated {
        steps: Vec<u64>,
    },
    /// With what it would take to cover the rest, no specialisation gets below `bound`.
    CoversTooFew {
        bound: u32,
    },
    /// Noisy: it covers too few positives to pay for another literal.
    NotWorthItsSize {
        covered: u32,
    },
    /// Noisy: it proves so few negatives that another literal cannot pay for itself.
    FewErrors {
        errors: u32,
    },
    /// Noisy: its errors and size already reach `bound`.
    TooCostly {
        bound: u32,
    },
    /// A program of this size (or cost) is known.
    Bound {
        bound: u32,
    },
    /// The BK never makes these literals true together.
    Unsatisfiable,
    /// This literal follows from the others, so the program without it is smaller and the same.
    Implied {
        literal: String,
    },
    /// The pattern is one literal, whose predicate has the same facts as that of this literal.
    SameFacts {
        literal: String,
    },
    /// The pattern is one literal, whose facts hold both ways round. Of the rules that differ only
    /// in which way round they use it, one is kept.
    Symmetric,
    /// The same for a wider literal, and only its argument at this position, from 0, and the next.
    Interchangeable {
        position: u8,
    },
    /// Given the others, this literal rules out no negative example, so it can only do harm.
    Indiscriminate {
        literal: String,
    },
    /// The BK makes these two variables equal, so one of them would do as well. A literal cannot repeat
    /// a variable, so this spares a clause that has both in one, unless its facts never have them equal.
    SameValue {
        first: String,
        second: String,
    },
    /// The rule is a template, and any values that let it prove a positive let it prove a negative.
    NoConsistentValues,
    /// The rule is a template, and with no values could a longer rule cover enough to be of use.
    /// This removes single rules only.
    NoUsefulValues,
    /// Each rule that is left is a join of components, and what those cover shows that it is not needed.
    Joined,
    /// This heuristic has been through the whole space, and nothing there gets below `bound`.
    SearchedAside {
        detour: Detour,
        bound: u32,
    },
}

impl Reason {
    /// For a symmetry, the first of the two arguments that may be turned round.
    pub fn turned_position(&self) -> Option<u8> {
        match self {
            Self::Symmetric => Some(0),
            Self::Interchangeable { position } => Some(*position),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Confusion {
    pub tp: u32,
    #[serde(rename = "fn")]
    pub fn_: u32,
    pub tn: u32,
    pub fp: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Best {
    pub step: u64,
    pub program: Vec<Rule>,
    pub size: u32,
    pub confusion: Confusion,
    /// It fits every example, or the run is noisy.
    pub solution: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Progress {
    pub programs_tested: u64,
    pub constraints: u64,
    pub size: u32,
    pub seconds: f64,
    pub stages: StageSeconds,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct StageSeconds {
    pub generate: f64,
    pub test: f64,
    pub explain: f64,
    pub combine: f64,
    pub constrain: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Optimal,
    /// Not proved best: the search stopped first, or Scryer disagrees.
    Solution,
    /// The space is exhausted.
    NoSolution,
    /// Stopped with no solution.
    Timeout,
    Error,
}

impl Status {
    /// A proof rests on what our prover says that programs do, so it falls if Scryer says otherwise.
    pub fn after(self, check: &Check) -> Self {
        match (self, check) {
            (Self::Optimal, Check::Disagreed { .. }) => Self::Solution,
            _ => self,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Outcome {
    pub status: Status,
    /// The best program, even a partial one.
    pub best: Option<Best>,
    /// Library clauses that it needs and the BK lacks, as Prolog.
    pub support: String,
    /// The examples that it gets wrong.
    pub misclassified: Vec<u32>,
    /// The examples on which it throws or does not end. They count as not proved.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub unfinished: Vec<u32>,
    pub held_out: Option<Confusion>,
    pub undecided: Undecided,
    /// Plain sentences: why it stopped or found nothing.
    pub advice: Vec<String>,
    pub progress: Progress,
    /// If the task has no bias, the inferred one that the verdict is about.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub bias: Option<String>,
}

/// The parts of the [`Outcome`] that only the search knows, as they would be if it stopped now.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Interim {
    pub undecided: Undecided,
    pub advice: Vec<String>,
}

/// How many proofs in the whole run were undecided, by cause.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Undecided {
    pub out_of_budget: u64,
    pub threw: u64,
    pub unbound: u64,
    /// What the first exception was.
    pub first_exception: Option<String>,
    /// The steps that one proof may take.
    #[serde(default)]
    pub budget: u64,
    /// How many programs ran out of them on a positive, and might have done better with more.
    #[serde(default)]
    pub programs: u64,
    /// The search got through every program, but some might do better with values that it missed.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub values: bool,
    /// The search got to its end, but an example leaves an argument of a target unbound, or is of a
    /// predicate that calls one. It may then have ruled out a program wrongly.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub open_calls: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "verdict", rename_all = "snake_case")]
pub enum Check {
    Agreed,
    /// Scryer judges these examples otherwise.
    Disagreed {
        examples: Vec<u32>,
    },
    Failed {
        message: String,
    },
}
