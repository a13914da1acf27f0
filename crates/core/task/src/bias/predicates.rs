//! The predicates that a hypothesis may use, held against the background knowledge.

use refute_events::{File, Severity};
use refute_logic::{Indicator, Name, dialect, quote_atom};
use rustc_hash::FxHashSet;

use super::declarations::{Declaration, Declarations};
use super::signatures::canonical;
use crate::asp::syntax::Expr;
use crate::asp::token::asp_name;
use crate::background::Knowledge;
use crate::report::{Place, Report};
use crate::spelling::is_misspelling;
use crate::{Predicate, Role};

/// How many pairs of names we compare in looking for misspellings.
const MAX_COMPARISONS: usize = 2_000_000;
/// These two are what the one word of a literal has room for.
const MAX_PREDICATES: usize = 4096;
pub(crate) const MAX_ARITY: usize = 12;
/// A wider literal has no room to be marked as negated, or as having constants.
pub(crate) const MAX_MARKED_ARITY: usize = 9;

#[derive(Default)]
pub(super) struct Table {
    pub predicates: Vec<Predicate>,
    /// Where each is declared.
    pub places: Vec<Place>,
    pub target_in_body: bool,
}

/// The name and arity that a `head_pred` or `body_pred` starts with.
pub(super) fn name_and_arity(
    declaration: &Declaration,
    report: &mut Report,
) -> Option<(Name, usize)> {
    let message = match declaration.args() {
        [name, ..] if name.as_name().is_none() => {
            format!(
                "`{name}` is not a predicate's name. Give the bare name, then its number of arguments."
            )
        }
        [name, Expr::Int(arity), ..] if (0..=MAX_ARITY as i32).contains(arity) => {
            return Some((name.as_name()?.clone(), *arity as usize));
        }
        args => format!(
            "`{}` is not a number of arguments from 0 to the limit of {MAX_ARITY}.",
            args[1]
        ),
    };
    report.error(declaration.place, message);
    None
}

impl Predicate {
    /// As it is called in Prolog.
    pub(super) fn indicator(&self) -> Indicator {
        let passed =
            if let Role::HigherOrder { arguments } = &self.role { arguments.len() } else { 0 };
        Indicator { name: self.name.clone(), arity: passed + self.arity }
    }
}

impl Table {
    pub fn declared(declarations: &Declarations, report: &mut Report) -> Self {
        let mut table = Self::default();
        for (kind, role) in [("head_pred", Role::Target), ("body_pred", Role::Background)] {
            for declaration in declarations.named(kind, 2).take(MAX_PREDICATES + 1) {
                let Some((name, arity)) = name_and_arity(declaration, report) else { continue };
                match table.predicates.iter().find(|it| it.arity == arity && it.name == name) {
                    Some(earlier) => table.target_in_body |= earlier.role != role,
                    None => {
                        let asp_name = declaration.args()[0].to_string();
                        table.push(name, asp_name, arity, role.clone(), declaration.place, report);
                    }
                }
            }
        }
        table
    }

    pub fn push(
        &mut self,
        name: Name,
        asp_name: String,
        arity: usize,
        role: Role,
        place: Place,
        report: &mut Report,
    ) {
        if self.predicates.len() == MAX_PREDICATES {
            report.error(
                place,
                format!("The bias declares more predicates than the limit of {MAX_PREDICATES}."),
            );
        }
        self.predicates.push(Predicate {
            name,
            asp_name,
            arity,
            role,
            types: None,
            directions: None,
            constants: 0,
            negatable: false,
            numerical: None,
        });
        self.places.push(place);
    }

    /// The predicates that the bias calls by this name, or the complaint that there are none.
    pub fn named(&self, name: &Expr) -> Result<Vec<usize>, String> {
        let wanted = canonical(name);
        let has_name = |&at: &usize| {
            let it = &self.predicates[at];
            it.asp_name == wanted || it.role != Role::Argument && asp_name(&it.name) == wanted
        };
        let found: Vec<usize> = (0..self.predicates.len()).filter(has_name).collect();
        if !found.is_empty() {
            return Ok(found);
        }
        let meant = self.predicates.iter().find(|it| is_misspelling(&wanted, &it.asp_name));
        let hint = meant.map(|it| format!(" Did you mean `{}`?", it.asp_name)).unwrap_or_default();
        Err(format!("`{name}` is neither a `head_pred` nor a `body_pred`.{hint}"))
    }

    pub fn indicators(&self, role: &Role) -> Vec<Indicator> {
        self.predicates.iter().filter(|it| it.role == *role).map(Predicate::indicator).collect()
    }

    pub fn check_not_empty(&self, report: &mut Report) {
        let top = Place::top_of(File::Bias);
        if self.predicates.iter().all(|it| it.role != Role::Target) {
            report.error(top, "The bias has no `head_pred`. Name the predicate to learn, as in `head_pred(grandparent,2).` Or leave the whole bias empty, and one is inferred.");
        }
        if self.predicates.iter().all(|it| it.role == Role::Target && it.constants == 0) {
            let message = "The bias has no `body_pred`, and rules are built from those alone. Declare \
                           each predicate that a rule may call, as in `body_pred(parent,2).`";
            report.error(top, message);
        }
    }

    /// Makes an empty relation of each body predicate that nothing defines.
    pub fn check_against(&self, knowledge: &mut Knowledge, complete: bool, report: &mut Report) {
        let targets = self.indicators(&Role::Target);
        let declared: FxHashSet<_> = self.predicates.iter().map(Predicate::indicator).collect();
        let mut unused = knowledge.predicates();
        unused.retain(|it| complete && !declared.contains(it));
        unused.truncate(MAX_COMPARISONS / declared.len().max(1));
        let (asserted, mut empty) = (knowledge.asserted(), Vec::new());
        for (predicate, &place) in self.predicates.iter().zip(&self.places) {
            let indicator = predicate.indicator();
            let place = report.narrow(place, &predicate.name);
            if predicate.role == Role::Target {
                check_target(&indicator, place, knowledge, report);
            } else if predicate.role == Role::Background
                && !knowledge.defines(&indicator)
                && dialect::lookup(&indicator.name, indicator.arity).is_none()
            {
                // Its clauses may be among those that could not be read.
                let unread = report.errors_in(File::Bk) > 0
                    && report.text(File::Bk).contains(&*predicate.name);
                if !unread
                    && !asserted.contains(&indicator)
                    && report.has_room(File::Bias, Severity::Error)
                {
                    report_undefined(&indicator, &unused, place, report);
                }
                empty.push(indicator);
            }
        }
        knowledge.background.dynamic.extend(empty);
        knowledge.background.dynamic.retain(|it| !targets.contains(it));
        knowledge.scattered.retain(|it| !targets.contains(it));
        let callable =
            self.predicates.iter().filter(|it| !matches!(it.role, Role::Target | Role::Argument));
        if report.errors_in(File::Bk) == 0 {
            knowledge.check_calls(callable.map(Predicate::indicator).collect(), &targets, report);
        }
    }
}

fn check_target(
    target: &Indicator,
    declared_at: Place,
    knowledge: &Knowledge,
    report: &mut Report,
) {
    if let Some((_, place)) = knowledge.clauses_of(target).next() {
        let fix = match place.file {
            File::Bk => "Remove its clauses, or give the known cases another name.",
            _ => "Wrap each example in `pos(...)` or `neg(...)`.",
        };
        report.error(
            place,
            format!("`{target}` is the target, so only the learner may define it. {fix}"),
        );
    } else if dialect::is_control(&target.name, target.arity) || &*target.name == "call" {
        report.error(
            declared_at,
            format!("`{target}` is part of Prolog's syntax. Give the target another name."),
        );
    } else if dialect::lookup(&target.name, target.arity).is_some_and(|it| it.protected) {
        let message = format!(
            "`{target}` is built into SWI-Prolog, which would not load the learned program. Another name avoids that."
        );
        report.warn(declared_at, message);
    }
}

/// `unused` are the predicates of the BK that the bias does not name.
fn report_undefined(missing: &Indicator, unused: &[&Indicator], place: Place, report: &mut Report) {
    let Indicator { name, arity } = missing;
    let misspelt = |it: &&&Indicator| it.arity == *arity && is_misspelling(name, &it.name);
    if let Some(other) = unused.iter().find(|it| it.name == *name) {
        report.error(place, format!("The bias declares `{missing}`, but bk.pl defines `{other}`. Check the number of arguments."));
    } else if let Some(other) = unused.iter().find(misspelt) {
        let meant = quote_atom(&other.name);
        report.error(place, format!("bk.pl never defines `{missing}`. Did you mean `{meant}`?"));
    } else {
        let why = dialect::why_left_out(name)
            .map(|why| format!(" SWI-Prolog's own is not available: {why}."));
        let message = format!(
            "bk.pl never defines `{missing}`, so it is taken as an empty relation.{}",
            why.unwrap_or_default()
        );
        report.warn(place, message);
    }
}
