//! `max_vars`, `max_body` and `max_clauses`: from the settings, the bias or the defaults.

use refute_events::{File, Settings};

use super::declarations::Declarations;
use super::predicates::Table;
use crate::Role;
use crate::asp::syntax::Expr;
use crate::report::{Place, Report};

const MAX_VARS: usize = 16;
const MAX_BODY: usize = 31;
const MAX_CLAUSES: usize = 31;
/// How many different body literals the predicates and variables may make.
const MAX_LITERALS: u64 = 5_000_000;

pub(super) struct Limits {
    pub vars: usize,
    pub body: usize,
    pub clauses: usize,
}

/// How many tuples of `length` distinct variables there are.
pub(super) fn arrangements(vars: usize, length: usize) -> u64 {
    (0..length).map(|taken| vars.saturating_sub(taken) as u64).product()
}

impl Limits {
    pub fn read(
        declarations: &Declarations,
        settings: &Settings,
        table: &Table,
        recursion: bool,
        report: &mut Report,
    ) -> Self {
        let targets = table.predicates.iter().filter(|it| it.role == Role::Target);
        let widest = targets.max_by_key(|it| it.arity);
        let needed = widest.map_or(0, |it| it.arity);
        let passed = table.predicates.iter().map(|it| it.indicator().arity - it.arity).max();
        let mut read = |name, setting, default, most| {
            limit(name, setting, most, declarations, report)
                .unwrap_or((default, Place::top_of(File::Bias)))
        };
        let (vars, place) = read("max_vars", settings.max_vars, needed.max(6), MAX_VARS);
        let (body, _) = read("max_body", settings.max_body, 10, MAX_BODY);
        let (clauses, _) =
            read("max_clauses", settings.max_clauses, 1 + passed.unwrap_or(0).max(1), MAX_CLAUSES);

        if let Some(target) = widest.filter(|_| vars < needed) {
            let target = target.indicator();
            report.error(place, format!("No program exists: the head of `{target}` alone has more variables than `max_vars({vars})`. Raise `max_vars` to {needed} or more."));
        }
        let in_bodies = table
            .predicates
            .iter()
            .filter(|it| it.role != Role::Argument && (recursion || it.role != Role::Target));
        let literals: u64 = in_bodies.map(|it| arrangements(vars, it.arity)).sum();
        if literals > MAX_LITERALS {
            let message = format!(
                "With `max_vars({vars})` the predicates make {literals} different literals, past the \
                 grounding limit of {MAX_LITERALS}. Lower `max_vars`, or split the widest predicate."
            );
            report.error(place, message);
        }
        Self { vars, body, clauses }
    }
}

fn limit(
    name: &'static str,
    setting: Option<usize>,
    most: usize,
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
    if value < 1 {
        report.error(place, format!("{what} allows no program. Raise `{name}` to 1 or more."));
    } else if value > most as i64 {
        report.error(place, format!("{what} is past the limit of {most}. Lower `{name}`: each step up multiplies the search."));
    } else {
        return Some((value as usize, place));
    }
    None
}
