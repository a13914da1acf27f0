//! The constrain stage in words. A step's constraints have different causes, so each sentence is
//! about those with one cause, and counts only what they remove.

use std::mem::discriminant;

use refute_events::map::Map;
use refute_events::sorting::sorted_by;
use refute_events::{Constraint, Covers, Fault, Kind, Reason, Step, Strategy, program_text};

use crate::constraints::cause;
use crate::{Record, code, count, number};

/// The most that a step says of its constraints, so that it can be read aloud.
const SENTENCES: usize = 3;
/// A longer program is not quoted in a sentence.
const QUOTED_BYTES: usize = 90;

/// What a constraint was learned from, the most telling first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Source {
    /// A sub-program that the explain stage blamed.
    Blamed,
    /// The step's program.
    Own,
    /// The best program so far.
    Best,
    /// Some other program, which has turned out to be hopeless.
    Other,
    Background,
}

pub fn source(constraint: &Constraint, step: &Step) -> Source {
    // An elimination keeps only the clauses that stand alone.
    let is_about = |program: &Vec<_>| match constraint.kind {
        Kind::Elimination => constraint.program.iter().all(|rule| program.contains(rule)),
        _ => constraint.program == *program,
    };
    match constraint.kind {
        Kind::Size | Kind::Rest => Source::Best,
        Kind::Pattern => Source::Background,
        _ if constraint.program == step.program => Source::Own,
        _ if step.explanations.iter().any(|it| is_about(&it.program)) => Source::Blamed,
        _ if is_about(&step.program) => Source::Own,
        _ => Source::Other,
    }
}

/// A sentence, and the constraints that it is about.
pub struct Ruling<'s> {
    pub constraints: Vec<&'s Constraint>,
    pub sentence: String,
}

/// Those that remove nothing more from the map are passed over, unless all are like that.
pub fn rulings<'s>(step: &'s Step, run: &dyn Record, map: Option<&Map>) -> Vec<Ruling<'s>> {
    let removed = |group: &[&Constraint]| {
        map.map(|map| group.iter().map(|it| map.pruned_by(it.number)).sum::<u32>())
    };
    let mut groups = grouped(step);
    let has_blamed = groups.iter().any(|it| source(it[0], step) == Source::Blamed);
    let is_telling = |group: &Vec<&Constraint>| match (group[0].kind, removed(group)) {
        (Kind::Banish, _) => !has_blamed,
        (Kind::Elimination, None) => false,
        (_, removed) => removed != Some(0),
    };
    // What this step's own program teaches is said, if only to add that it removes nothing.
    let is_about_it = |group: &Vec<&Constraint>| source(group[0], step) <= Source::Own;
    let needs_first =
        !groups.iter().any(|it| is_telling(it) && (is_about_it(it) || !is_about_it(&groups[0])));
    let mut is_first = true;
    groups.retain(|it| std::mem::take(&mut is_first) && needs_first || is_telling(it));

    let effect = |group: &[&Constraint]| match (removed(group), map) {
        _ if group[0].kind == Kind::Banish => String::new(),
        (Some(0), _) => " None of those is left on the map.".into(),
        (Some(many), Some(map)) if map.is_whole() => {
            format!(" That is {} fewer to test.", number(many))
        }
        (Some(many), _) => format!(" That is {} of those on the map.", number(many)),
        (None, _) => String::new(),
    };
    let rest = groups.split_off(groups.len().min(SENTENCES)).concat();
    let ruling = |constraints: Vec<&'s Constraint>| Ruling {
        sentence: sentence(&constraints, step, run) + &effect(&constraints),
        constraints,
    };
    let mut rulings = Vec::from_iter(groups.into_iter().map(ruling));
    if !rest.is_empty() {
        let sentence =
            format!("It also adds {}.{}", count(rest.len(), "other constraint"), effect(&rest));
        rulings.push(Ruling { constraints: rest, sentence });
    }
    rulings
}

fn grouped(step: &Step) -> Vec<Vec<&Constraint>> {
    let cause = |it: &Constraint| (source(it, step), it.kind, discriminant(&it.reason));
    let mut groups: Vec<(_, Vec<&Constraint>)> = Vec::new();
    for constraint in &step.constraints {
        let own = cause(constraint);
        match groups.iter_mut().find(|it| it.0 == own) {
            Some(group) => group.1.push(constraint),
            None => groups.push((own, vec![constraint])),
        }
    }
    sorted_by(groups, |it| it.0.0 as u64).into_iter().map(|it| it.1).collect()
}

fn sentence(group: &[&Constraint], step: &Step, run: &dyn Record) -> String {
    let constraint = *group.last().expect("a group has a constraint");
    let text = program_text(&constraint.program).replace('\n', " ");
    let quoted =
        (group.len() == 1 && text.len() <= QUOTED_BYTES).then(|| code(text.trim_end_matches('.')));
    let each = |noun: &str| match group.len() {
        1 => format!("one {noun}"),
        many => format!("each of {}", count(many, noun)),
    };
    let subject = match source(constraint, step) {
        _ if constraint.kind == Kind::Banish => return only_itself(step, run),
        _ if constraint.kind == Kind::Rest => {
            return format!(
                "The search rules out every program that is left. {}",
                cause(constraint, run)
            );
        }
        Source::Best => return too_large(constraint, run),
        Source::Own if constraint.program != step.program => "Its base case".into(),
        Source::Own => "It".into(),
        Source::Blamed => quoted.map_or_else(
            || format!("Of its parts, {}", each("culprit")),
            |it| format!("The part {it}"),
        ),
        Source::Other => format!("Separately, {}", quoted.unwrap_or_else(|| each("other program"))),
        Source::Background => {
            let is_blamed = step.explanations.iter().any(|it| it.fault == Fault::Unsatisfiable);
            let lead = if is_blamed { "By" } else { "Separately, by" };
            format!(
                "{lead} the background knowledge alone, {}",
                quoted.unwrap_or_else(|| each("pattern"))
            )
        }
    };
    format!("{subject} {}, so the search rules out {}.", premise(constraint), victims(constraint))
}

/// Follows the constraint's program.
fn premise(constraint: &Constraint) -> &'static str {
    match constraint.reason {
        Reason::ProvesNegative | Reason::NotFunctional => "is too general",
        Reason::MissesPositive => "is too specific",
        Reason::MissesEveryPositive => "proves no positive example",
        Reason::Consistent => "proves no negative example and needs no more literals",
        Reason::Dominated { .. } => "covers no more than what is kept already",
        Reason::CoversTooFew { .. } => "covers too little to help beat the best so far",
        Reason::NotWorthItsSize { .. } => "covers too little to pay for another literal",
        Reason::FewErrors { .. } => "proves too few negatives to pay for another literal",
        Reason::TooCostly { .. } => "makes too many errors to lead to a lower cost",
        Reason::Indiscriminate { .. } => "has a literal that keeps out no negative example",
        Reason::NoConsistentValues => "proves a negative with any values that prove a positive",
        Reason::NoUsefulValues => "has no values that would make a longer rule useful",
        Reason::Unsatisfiable => "is never true",
        Reason::Implied { .. } => "has a literal that adds nothing",
        Reason::SameFacts { .. } => "has the same facts as another predicate",
        Reason::Symmetric => "holds both ways round",
        Reason::Interchangeable { .. } => "holds with two of its arguments either way round",
        Reason::SameValue { .. } => "has two variables for one value",
        Reason::Tested | Reason::Bound { .. } => "has had its test",
        Reason::Joined | Reason::SearchedAside { .. } => "is not needed",
    }
}

/// Follows "rules out".
fn victims(constraint: &Constraint) -> &'static str {
    match (constraint.kind, &constraint.reason) {
        (_, Reason::NoUsefulValues) => "every longer rule that contains it",
        (_, Reason::Symmetric) => "rules that only use it the other way round",
        (_, Reason::Interchangeable { .. }) => "rules that only have those the other way round",
        (_, Reason::SameValue { .. }) => "clauses that contain it and would do with one",
        (Kind::Generalisation, _) => "every more general program",
        (Kind::Specialisation, _) => "every more specific program",
        (Kind::Elimination, _) => "programs that carry it, or a longer one, as a useless clause",
        (Kind::Pattern, _) => "every clause that contains it",
        (Kind::Banish | Kind::Size | Kind::Rest, _) => "a second one",
    }
}

fn too_large(constraint: &Constraint, run: &dyn Record) -> String {
    let Reason::Bound { bound } = constraint.reason else { return String::new() };
    let premise = match run.settings().noisy {
        true => format!("The best program so far costs {bound}, and none costs less than its size"),
        false => "A program that fits is known, and only a better one is of interest".into(),
    };
    format!("{premise}, so the search rules out every program of size {bound} or more.")
}

fn only_itself(step: &Step, run: &dyn Record) -> String {
    let (test, settings) = (&step.test, run.settings());
    let may_be_mended =
        settings.strategy == Strategy::Combo && !settings.noisy && test.wrongly_proved.is_some();
    let premise = match test.covers {
        _ if test.put_off => "It will get another try",
        _ if settings.strategy == Strategy::Enumerate => "Enumerate learns nothing from a test",
        Covers::All if may_be_mended => "It proves a negative example, but a longer one might not",
        Covers::Some if may_be_mended => {
            "It proves a negative example, but a longer one might not. Missing positives is no \
             fault under Combo, as other rules can cover them"
        }
        _ if test.undecided => "Some proof was undecided",
        _ => "Its test shows no other program to be hopeless",
    };
    format!("{premise}. So this program is set aside, and takes no other with it.")
}
