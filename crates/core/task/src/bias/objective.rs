//! Checks `class_argument`, `error_weights`, `class_weight` and `prefer_specific`, against the bias and
//! the examples.

use refute_events::{File, Settings, Strategy};
use refute_logic::Term;
use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::{Declaration, Declarations};
use crate::asp::syntax::Expr;
use crate::asp::{Program, place};
use crate::objective::{Objective, names, spelling};
use crate::report::{Place, Report};
use crate::{Bias, Example, Examples, MAX_CLASSES, Role};

const NAMES: [&str; 3] = ["class_argument", "error_weights", "class_weight"];
const PREFERENCE: (&str, usize) = ("prefer_specific", 0);
const MAX_WEIGHT: i32 = 1_000;
/// A cost is 32 bits in a trace.
const MAX_TOTAL_WEIGHT: u64 = 1 << 31;

/// Where they are declared, for the checks that need the examples.
#[derive(Default)]
pub(super) struct Places {
    list: Option<Place>,
    weights: Option<Place>,
    classes: Vec<(String, Place)>,
}

fn declared<'d>(
    name: &'static str,
    all: &'d Declarations,
    program: &Program,
) -> Vec<&'d Declaration> {
    all.named(name, 2).filter(|_| !program.has_own_use_for((name, 2))).collect()
}

pub(super) fn is_for_a_list(declarations: &Declarations, program: &Program) -> bool {
    !declared(NAMES[0], declarations, program).is_empty()
}

pub(super) fn check(
    bias: &Bias,
    (declarations, program): (&Declarations, &Program),
    settings: &Settings,
    report: &mut Report,
) -> Places {
    for statement in program.fixed_statements().filter(|it| !it.fact().is_some_and(Expr::is_plain))
    {
        let is_ours = |it: &(&str, usize)| {
            (NAMES.contains(&it.0) || *it == PREFERENCE) && !program.has_own_use_for(*it)
        };
        if let Some((name, _)) = statement.defines_and_reads().0.into_iter().find(is_ours) {
            let message = format!("`{name}` cannot be derived. Write each one as a plain fact.");
            report.error(place(statement.span()), message);
            return Places::default();
        }
    }
    let [lists, errors, classes] = NAMES.map(|name| declared(name, declarations, program));
    let mut seen = FxHashMap::<_, &Declaration>::default();
    for &it in lists.iter().chain(&errors).chain(&classes) {
        let (name, Declaration { atom, place }) = (NAMES.iter().find(|name| it.is((name, 2))), it);
        let class = it.is((NAMES[2], 2)).then(|| spelling(&it.args()[0]));
        if let Some(earlier) = seen.insert((name, class), it) {
            report.error(*place, format!("`{atom}` contradicts `{}`. Keep one.", earlier.atom));
        }
    }
    let weights = errors
        .iter()
        .map(|it| (it, it.args()))
        .chain(classes.iter().map(|it| (it, &it.args()[1..])));
    for (it @ Declaration { atom, place }, weights) in weights {
        if !weights.iter().all(|it| matches!(it, Expr::Int(1..=MAX_WEIGHT))) {
            report.error(
                *place,
                format!("In `{atom}`, a weight must be a whole number from 1 to {MAX_WEIGHT}."),
            );
        } else if it.is((NAMES[1], 2)) && !lists.is_empty() {
            report.error(*place, "A decision list errs only by giving a wrong class. Weigh that, as in `class_weight(yes,5).`");
        } else if it.is((NAMES[2], 2)) && lists.is_empty() {
            report.error(*place, "`class_weight` needs a `class_argument`. To weigh missed positives against proved negatives, write as in `error_weights(5,1).`");
        } else if !settings.noisy {
            report
                .warn(*place, format!("`{atom}` has no effect, as only noisy mode allows errors."));
        }
    }
    let preference = declarations.named(PREFERENCE.0, 0).next();
    if let Some(it) = preference.filter(|_| settings.noisy || !lists.is_empty()) {
        let case = if lists.is_empty() { "in noisy mode" } else { "on a decision list" };
        report.warn(it.place, format!("`{}` has no effect {case}.", it.atom));
    }
    if let Some(list) = lists.first() {
        if let Err(message) = check_class(list, bias) {
            report.error(list.place, message);
        } else if settings.strategy != Strategy::Combo {
            report.warn(
                list.place,
                "A decision list has a search of its own, so the strategy has no effect.",
            );
        }
    }
    Places {
        list: lists.first().map(|it| it.place),
        weights: errors.iter().chain(&classes).next().map(|it| it.place),
        classes: classes.iter().map(|it| (spelling(&it.args()[0]), it.place)).collect(),
    }
}

fn check_class(declaration: &Declaration, bias: &Bias) -> Result<(), String> {
    let [name, position] = declaration.args() else { return Ok(()) };
    let targets = Vec::from_iter(bias.predicates.iter().filter(|it| it.role == Role::Target));
    let target = match targets[..] {
        [only] if Some(&only.name) == name.as_name() => only,
        _ if targets.iter().all(|it| Some(&it.name) != name.as_name()) => {
            return Err(format!("`{name}` is no `head_pred`, so it has no class to learn."));
        }
        _ => return Err("A decision list has one target. Keep one `head_pred`.".into()),
    };
    if target.arity < 2 {
        return Err(format!(
            "`{name}` needs an argument for the class, and one for what has that class."
        ));
    }
    if !matches!(position, &Expr::Int(at) if (0..target.arity as i32).contains(&at)) {
        let last = target.arity - 1;
        return Err(format!(
            "`{name}` has no argument {position}. They are counted from 0, so its last is {last}."
        ));
    }
    let is_of_rules =
        bias.restrictions.as_ref().is_some_and(|it| !it.bear_on_whole_programs(false));
    let obstacles = [
        (bias.recursion, "recursion"),
        (bias.invention, "predicate invention"),
        (!bias.metarules.is_empty(), "metarules"),
        (bias.predicates.iter().any(|it| it.role == Role::Argument), "higher-order predicates"),
        (bias.functional, "`functional`"),
        (!is_of_rules, "constraints other than `bad_body`, and counts of literals or types"),
    ];
    match obstacles.iter().find(|it| it.0) {
        Some((_, what)) => {
            Err(format!("A decision list cannot be learned with {what}. Remove one or the other."))
        }
        None => Ok(()),
    }
}

impl Places {
    pub fn check_examples(
        &self,
        bias: &Bias,
        examples: &Examples,
        noisy: bool,
        report: &mut Report,
    ) {
        let objective = Objective::of(bias);
        let [missed, proved] = objective.error_weights.map(u64::from);
        let mut total =
            missed * examples.positive.len() as u64 + proved * examples.negative.len() as u64;
        if let Some((place, position)) = self.list.zip(objective.class_argument) {
            let all = || examples.positive.iter().chain(&examples.negative);
            let target = Some(bias.predicates[0].indicator());
            if let Some(Example { atom, line }) =
                all().find(|it| !it.atom.is_ground() || it.atom.indicator() != target)
            {
                let message = "A decision list needs examples of the target itself, with no `_`.";
                return report.error(
                    report.at_line(File::Examples, *line),
                    format!("{message} `{atom}` is not one."),
                );
            }
            check_subjects(examples, position, noisy, report);
            let classes = || examples.positive.iter().map(|it| &arguments(it)[position]);
            let distinct = FxHashSet::from_iter(classes());
            if distinct.len() > MAX_CLASSES {
                let count = distinct.len();
                return report.error(place, format!("That argument has {count} different values, past the limit of {MAX_CLASSES} classes."));
            }
            for (class, place) in
                self.classes.iter().filter(|it| !distinct.iter().any(|class| names(&it.0, class)))
            {
                report.warn(
                    *place,
                    format!("No example has the class `{class}`, so this has no effect."),
                );
            }
            let weights =
                FxHashMap::from_iter(distinct.iter().map(|&it| (it, objective.weight_of(it))));
            total = classes().map(|it| u64::from(weights[it])).sum();
        }
        if let Some(place) = self.weights.filter(|_| total > MAX_TOTAL_WEIGHT) {
            report.error(place, format!("The examples weigh {total} in all, past the limit of {MAX_TOTAL_WEIGHT}. Lower the weights."));
        }
    }
}

fn arguments(example: &Example) -> &[Term] {
    example.atom.as_goal().map_or(&[], |it| it.1)
}

/// A *subject* is an example but for its class.
fn check_subjects(examples: &Examples, position: usize, noisy: bool, report: &mut Report) {
    let subject = |it| (&arguments(it)[..position], &arguments(it)[position + 1..]);
    let mut first = FxHashMap::default();
    for example @ Example { atom, line } in &examples.positive {
        let earlier = *first.entry(subject(example)).or_insert(example);
        if earlier.atom != *atom {
            let place = report.at_line(File::Examples, *line);
            let both = format!(
                "`{atom}` gives a second class, after `{}` on line {}",
                earlier.atom, earlier.line
            );
            return match noisy {
                true => {
                    report.warn(place, format!("{both}, so every list gets one of them wrong."))
                }
                false => {
                    report.error(place, format!("{both}. Remove one, or learn in noisy mode."))
                }
            };
        }
    }
    if let Some(Example { atom, line }) =
        examples.negative.iter().find(|it| !first.contains_key(&subject(it)))
    {
        let message = format!(
            "`{atom}` is negative, but no positive example gives its right class. A decision list learns from those alone, so add one or remove this."
        );
        report.error(report.at_line(File::Examples, *line), message);
    }
}
