//! `max_vars`, `max_body`, `max_clauses`, `max_magic` and `max_numeric`: from the settings, the bias or the defaults.

use std::ops::RangeInclusive;

use refute_events::{File, Settings};

use super::declarations::Declarations;
use super::predicates::Table;
use crate::asp::syntax::Expr;
use crate::report::{Place, Report};
use crate::{Predicate, Role};

/// It is also the most variables and constants that a clause has together.
const MAX_VARS: i64 = 16;
/// A set of literals, or of clauses, is one 32-bit word.
const MAX_BODY: i64 = 31;
const MAX_CLAUSES: i64 = 31;
const DEFAULT_CONSTANTS: usize = 2;
/// How many different body literals the predicates and variables may make.
const MAX_LITERALS: u64 = 5_000_000;

pub(super) struct Limits {
    pub vars: usize,
    pub body: usize,
    pub clauses: usize,
    pub constants: usize,
    pub numerical: usize,
}

/// How many tuples of `length` distinct variables there are.
pub(crate) fn arrangements(vars: usize, length: usize) -> u64 {
    (0..length).map(|taken| vars.saturating_sub(taken) as u64).product()
}

/// About how many literals of the predicate there are.
fn forms(predicate: &Predicate, vars: usize, repeats: bool) -> u64 {
    let choices = |at: usize| {
        let variables = if repeats { vars } else { vars.saturating_sub(at) };
        variables as u64 + u64::from(predicate.constants >> at & 1)
    };
    (0..predicate.arity).map(choices).product()
}

impl Limits {
    pub fn read(
        declarations: &Declarations,
        settings: &Settings,
        table: &Table,
        (recursion, is_list): (bool, bool),
        report: &mut Report,
    ) -> Self {
        let targets = table.predicates.iter().filter(|it| it.role == Role::Target);
        let widest = targets.max_by_key(|it| it.arity);
        let needed = widest.map_or(0, |it| it.arity);
        let passed = table.predicates.iter().map(|it| it.indicator().arity - it.arity).max();
        let mut read = |name, setting, default, most| {
            limit(name, setting, 1..=most, declarations, report)
                .unwrap_or((default, Place::top_of(File::Bias)))
        };
        let (vars, place) = read("max_vars", settings.max_vars, needed.max(6), MAX_VARS);
        let (body, _) = read("max_body", settings.max_body, 10, MAX_BODY);
        let (clauses, _) =
            read("max_clauses", settings.max_clauses, 1 + passed.unwrap_or(0).max(1), MAX_CLAUSES);

        let mut read = |name, default, most| {
            limit(name, None, 0..=most, declarations, report).map_or(default, |it| it.0)
        };
        let constants = read("max_magic", DEFAULT_CONSTANTS, MAX_VARS);
        let numerical = read("max_numeric", body, i64::from(i32::MAX));

        let has_constants = table.predicates.iter().any(|it| it.constants != 0);
        let has_numbers = table.predicates.iter().any(|it| it.numerical.is_some());
        let unknowns = constants * usize::from(has_constants) + usize::from(has_numbers);
        // The rules of a decision list have room for their values besides.
        if vars + unknowns > MAX_VARS as usize && !is_list {
            let message = format!(
                "A clause has at most {MAX_VARS} variables, constants and numbers together, so \
                 `max_vars({vars})` leaves no room for {unknowns} more. Lower `max_vars` or `max_magic`."
            );
            report.error(place, message);
        }
        if let Some(target) = widest.filter(|_| vars < needed) {
            let target = target.indicator();
            report.error(place, format!("No program exists: the head of `{target}` alone has more variables than `max_vars({vars})`. Raise `max_vars` to {needed} or more."));
        }
        let repeats = declarations.has("allow_repeated_variables");
        let is_listed = |it: &&Predicate| {
            repeats || it.role != Role::Argument && (recursion || it.role != Role::Target)
        };
        let listed = table.predicates.iter().filter(is_listed);
        let literals = listed.fold(0, |sum: u64, it| sum.saturating_add(forms(it, vars, repeats)));
        if literals > MAX_LITERALS {
            let message = format!(
                "With `max_vars({vars})` the predicates make {literals} different literals, past the \
                 grounding limit of {MAX_LITERALS}. Lower `max_vars`, or split the widest predicate."
            );
            report.error(place, message);
        }
        Self { vars, body, clauses, constants, numerical }
    }
}

fn limit(
    name: &'static str,
    setting: Option<usize>,
    allowed: RangeInclusive<i64>,
    declarations: &Declarations,
    report: &mut Report,
) -> Option<(usize, Place)> {
    let mut declared = declarations.named(name, 1);
    let first = declared.next();
    let place = first.map_or(Place::top_of(File::Bias), |it| it.place);
    let (value, what) = match (setting, first) {
        (Some(value), _) => {
            (i64::try_from(value).unwrap_or(i64::MAX), format!("The setting `{name}` = {value}"))
        }
        (None, first) => {
            let atom = &first?.atom;
            if let Some(second) = declared.next() {
                report.error(
                    second.place,
                    format!("`{}` contradicts `{atom}`. Keep one.", second.atom),
                );
            }
            let [Expr::Int(value)] = atom.children() else {
                report.error(place, format!("`{atom}` needs a whole number."));
                return None;
            };
            (i64::from(*value), format!("`{atom}`"))
        }
    };
    let (least, most) = allowed.into_inner();
    if value < least && least == 0 {
        report.error(place, format!("{what} is below 0. Raise `{name}`."));
    } else if value < least {
        report.error(place, format!("{what} allows no program. Raise `{name}` to 1 or more."));
    } else if value > most {
        report.error(place, format!("{what} is past the limit of {most}. Lower `{name}`: each step up multiplies the search."));
    } else {
        return Some((value as usize, place));
    }
    None
}
