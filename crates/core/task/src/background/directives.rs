//! The `:- ...` lines of a Prolog file: each is obeyed, known to be harmless, or named.

use refute_logic::{Clause, Indicator, Term};

use super::{Knowledge, Sieve};
use crate::report::{Place, Report};

/// Loading one of these changes nothing: what we have of them is always there.
const LIBRARIES: &str = "aggregate apply apply_macros arithmetic assoc between clpfd clpz dcgs \
    debug dif error format lists occurs ordsets pairs random statistics strings tabling time when yall";

const LOADERS: [&str; 6] =
    ["use_module", "ensure_loaded", "consult", "include", "autoload", "load_files"];

/// These change what programs mean.
const WEIGHTY_FLAGS: &str = "occurs_check unknown prefer_rationals iso back_quotes";

impl Knowledge {
    pub(super) fn directive(
        &mut self,
        goal: &Term,
        place: Place,
        report: &mut Report,
        sieve: &mut Sieve,
    ) {
        let Some((name, args)) = goal.as_goal().filter(|it| !LOADERS.contains(&&**it.0)) else {
            return loaded_by(goal).into_iter().for_each(|it| self.check_source(it, place, report));
        };
        match (&**name, args) {
            (",", both @ [_, _]) => {
                both.iter().for_each(|it| self.directive(it, place, report, sieve))
            }
            ("dynamic" | "multifile" | "thread_local", [list, ..]) => {
                declare(list, &mut self.background.dynamic, place, report);
            }
            ("discontiguous", [list]) => declare(list, &mut self.scattered, place, report),
            ("table", [list]) => declare(list, &mut self.background.tabled, place, report),
            ("more_context_predicate", [_, _, _, _]) => self.contexts.push((goal.clone(), place)),
            ("higher_order_predicate", [_, _, _, _]) => {
                self.clause(goal.clone(), place, report, sieve)
            }
            ("assert" | "assertz", [clause]) => self.assert(clause.clone(), place, report, sieve),
            ("forall", [condition, action])
                if let Some([clause]) = action.args_of("assertz").or(action.args_of("assert")) =>
            {
                match self
                    .generate(&Clause { head: clause.clone(), body: vec![condition.clone()] }, &[])
                {
                    Ok(clauses) => {
                        clauses.into_iter().for_each(|it| self.assert(it, place, report, sieve))
                    }
                    Err(message) => report.error(place, message),
                }
            }
            ("set_prolog_flag", [Term::Atom(flag), _]) if is_among(flag, WEIGHTY_FLAGS) => {
                report.warn(
                    place,
                    format!("The flag `{flag}` cannot be changed, so this is ignored."),
                );
            }
            (
                "style_check" | "set_prolog_flag" | "op" | "module" | "meta_predicate" | "encoding",
                _,
            )
            | ("set_stream" | "set_prolog_stack" | "public" | "true", _) => {}
            _ => {
                let predicate = Indicator { name: name.clone(), arity: args.len() };
                let message = format!(
                    "This directive is not run: Refute does not call `{predicate}` while loading."
                );
                report.warn(place, message);
            }
        }
    }

    fn check_source(&self, source: &Term, place: Place, report: &mut Report) {
        match source.args_of("library") {
            Some([library]) if has_library(library) => {}
            Some(_) => {
                report.warn(
                    place,
                    format!("`{source}` is not available, so calls to it will throw."),
                );
            }
            None if self.has_file(source) => {}
            None => {
                let message = format!(
                    "A task cannot load other files than those in its folder, and `{source}` did \
                     not come with it. Import the whole folder, or paste the file's clauses in here."
                );
                report.error(place, message);
            }
        }
    }

    fn assert(&mut self, clause: Term, place: Place, report: &mut Report, sieve: &mut Sieve) {
        let head = clause.args_of(":-").and_then(<[_]>::first).unwrap_or(&clause).indicator();
        if self.background.dynamic.last() != head.as_ref() {
            self.background.dynamic.extend(head);
        }
        self.clause(clause, place, report, sieve);
    }
}

fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|it| it == name)
}

/// The sources that a directive names, as in `consult(a)` and `[a,b]`.
pub(super) fn loaded_by(goal: &Term) -> Vec<&Term> {
    let sources = match goal.as_goal().map(|(name, args)| (&**name, args)) {
        Some((",", both)) => return both.iter().flat_map(loaded_by).collect(),
        Some((name, [sources, ..])) if LOADERS.contains(&name) => sources,
        Some(_) => return Vec::new(),
        None => goal,
    };
    if let Term::List(items, _) = sources { items.iter().collect() } else { vec![sources] }
}

pub(super) fn has_library(library: &Term) -> bool {
    is_among(library.to_string().trim_start_matches("clp/"), LIBRARIES)
}

/// Adds the predicates of `a/1, b/2`, `[a/1, b//0]` and the like.
fn declare(list: &Term, found: &mut Vec<Indicator>, place: Place, report: &mut Report) {
    match list.as_goal().map(|(name, args)| (&**name, args)) {
        Some((slash @ ("/" | "//"), [name, Term::Int(arity @ 0..=253)]))
            if let Some(name) = unqualified(name) =>
        {
            found.push(Indicator::new(name, *arity as usize + 2 * (slash.len() - 1)));
        }
        Some(("as", [list, _]) | (":", [_, list])) => declare(list, found, place, report),
        _ if matches!(list, Term::List(..)) || list.args_of(",").is_some() => {
            list.children().for_each(|item| declare(item, found, place, report));
        }
        _ => {
            let message = format!(
                "`{list}` is not of the form `name/arity`. Tabling with modes is not supported either."
            );
            report.error(place, message);
        }
    }
}

fn unqualified(name: &Term) -> Option<&str> {
    match name.args_of(":").and_then(<[_]>::last).unwrap_or(name) {
        Term::Atom(name) => Some(name),
        _ => None,
    }
}
