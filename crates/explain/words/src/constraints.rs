//! What each constraint removes, and why it may.

use refute_events::map::Cell;
use refute_events::notes::Aim;
use refute_events::{Constraint, Kind, Reason};

use crate::{Record, code, count, step_list};

/// The formal term. In lower case it is also the glossary's entry and the style sheet's class.
pub fn term(kind: Kind) -> &'static str {
    Cell::Pruned(kind).name()
}

/// Stands above the constraint's program, or alone when that is the step's `own` hypothesis.
pub fn removes(constraint: &Constraint, own: bool) -> String {
    let it = if own { "this hypothesis" } else { "this:" };
    match (constraint.kind, &constraint.reason) {
        (_, Reason::NoUsefulValues) => format!("No rule that adds literals to {it}"),
        (Kind::Generalisation, _) if negates_a_helper(constraint) => {
            format!(
                "No program that adds positive clauses, or literals to the negated ones, in {it}"
            )
        }
        (Kind::Specialisation, _) if negates_a_helper(constraint) => {
            format!(
                "No program that adds literals to the positive clauses, or negated clauses, in {it}"
            )
        }
        (Kind::Generalisation, _) => format!("No program that adds clauses to {it}"),
        (Kind::Specialisation, _) => format!("No program that adds literals to {it}"),
        (Kind::Elimination, _) => format!("No program with a useless clause taken from {it}"),
        (Kind::Banish, _) if own => "Not this hypothesis again".into(),
        (Kind::Banish, _) => "Not this again:".into(),
        (_, Reason::Symmetric | Reason::Interchangeable { .. }) => "Only one way round:".into(),
        (Kind::Pattern, _) => "No clause that contains this:".into(),
        (Kind::Size, Reason::Bound { bound }) => format!("No program of size {bound} or more"),
        (Kind::Size, _) => "No larger program".into(),
        (Kind::Rest, _) => "No program that is left".into(),
    }
}

/// Whether one of its clauses is called under a negation, where subsumption runs backwards.
fn negates_a_helper(constraint: &Constraint) -> bool {
    let name = |literal: &'_ str| literal.split('(').next().map(str::to_owned);
    let literals = constraint.program.iter().flat_map(|rule| &rule.body);
    let mut negated = literals.filter_map(|literal| literal.strip_prefix("\\+ "));
    negated.any(|literal| constraint.program.iter().any(|rule| name(&rule.head) == name(literal)))
}

/// The same in fewer words, for the list.
pub fn heading(constraint: &Constraint) -> String {
    match constraint.kind {
        Kind::Generalisation => "nothing more general than".into(),
        Kind::Specialisation => "nothing more specific than".into(),
        Kind::Elimination => "nothing with a useless clause from".into(),
        Kind::Banish => "not again".into(),
        Kind::Pattern if constraint.reason.turned_position().is_some() => {
            "only one way round".into()
        }
        Kind::Pattern => "no clause that contains".into(),
        Kind::Size | Kind::Rest => removes(constraint, false).to_ascii_lowercase(),
    }
}

pub fn cause(constraint: &Constraint, run: &dyn Record) -> String {
    let example = |otherwise: &str| {
        constraint.example.map_or(otherwise.into(), |example| code(run.example(example)))
    };
    let measure = if run.settings().noisy { "cost" } else { "size" };
    let (more_clauses, more_literals) = match negates_a_helper(constraint) {
        true => ("those changes", "those changes"),
        false => ("more clauses", "more literals"),
    };
    match &constraint.reason {
        Reason::Tested => "It has had its test, and need not be generated again.".into(),
        Reason::ProvesNegative => format!(
            "It wrongly proves {}, and {more_clauses} can only prove more.",
            example("a negative example")
        ),
        Reason::NotFunctional => format!(
            "It gives a second output for {}, and {more_clauses} can only give more.",
            example("a positive example")
        ),
        Reason::MissesPositive => format!(
            "It does not prove {}, and {more_literals} can only prove less.",
            example("a positive example")
        ),
        Reason::MissesEveryPositive if constraint.kind == Kind::Elimination => {
            "It proves no positive example, so it is dead weight unless another clause calls it."
                .into()
        }
        Reason::MissesEveryPositive => {
            format!("It proves no positive example, and {more_literals} can only prove less.")
        }
        Reason::Consistent if run.aim() == Aim::Specific => {
            "It proves no negative example, and too few other goals for another literal to pay.".into()
        }
        Reason::Consistent => {
            format!("It proves no negative example already, so {more_literals} could only lose positives.")
        }
        Reason::Dominated { steps } => format!(
            "What was kept at {} covers all that it does, and is no larger than anything that \
             grows from it.",
            step_list(steps)
        ),
        Reason::CoversTooFew { bound } => format!(
            "It covers too little: with what the other examples would take, nothing that grows \
             from it gets below {measure} {bound}."
        ),
        Reason::NotWorthItsSize { covered } => {
            format!(
                "It covers {}, too few to pay for another literal.",
                count(*covered, "positive")
            )
        }
        Reason::FewErrors { errors } => format!(
            "It proves only {}, so another literal would cost more than it could save.",
            count(*errors, "negative")
        ),
        Reason::TooCostly { bound } => {
            format!("They all keep some of its errors, and so none of them gets below cost {bound}.")
        }
        Reason::Bound { .. } => "None of them could beat the best program so far.".into(),
        Reason::Joined => "Each is a rule made of parts that share only the head's variables. It \
             covers what all its parts cover, and that shows that it is not needed."
            .into(),
        Reason::SearchedAside { bound, .. } => format!(
            "A faster search on the side has been through them all, and none gets below {measure} \
             {bound}."
        ),
        Reason::Symmetric => {
            "Its facts hold both ways round, so one way of writing each rule is enough.".into()
        }
        Reason::Interchangeable { position } => format!(
            "Its facts also hold with arguments {} and {} the other way round, so one way of writing \
             each rule is enough.",
            position + 1,
            position + 2
        ),
        Reason::Unsatisfiable => "The background knowledge never makes this true.".into(),
        Reason::Implied { literal } => format!(
            "{} follows from the rest, so the program without it is smaller and means the same.",
            code(literal)
        ),
        Reason::Indiscriminate { literal } => format!(
            "Beside the other literals, {} keeps out no negative example, so a program is never \
             worse without it.",
            code(literal)
        ),
        Reason::NoConsistentValues => {
            "Any values that let it prove a positive example let it prove a negative one too.".into()
        }
        Reason::NoUsefulValues => {
            "With each choice of values it covers too little, or no more than what is kept already, \
             and more literals can only prove less."
                .into()
        }
        Reason::SameFacts { literal } => {
            format!("It has exactly the facts of {}, so programs use that instead.", code(literal))
        }
        Reason::SameValue { first, second } => format!(
            "{} and {} must be equal here, so a smaller program does with one of them.",
            code(first),
            code(second)
        ),
    }
}
