//! The `:- ...` lines of a Prolog file: each is obeyed, known to be harmless, or named.

use refute_logic::{Clause, Indicator, Term};

use super::{Knowledge, Sieve};
use crate::report::{Place, Report};

/// Loading one of these changes nothing: what we have of them is always there.
const LIBRARIES: &str = "aggregate apply apply_macros arithmetic assoc between clpfd clpz dcgs \
    debug dif error format lists occurs ordsets pairs random statistics strings tabling time when yall";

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
        let Some((name, args)) = goal.as_goal() else {
            return report.error(place, cannot_load(goal));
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
            ("use_module" | "ensure_loaded" | "consult" | "include" | "autoload", [source, ..]) => {
                match source.args_of("library") {
                    Some([library]) => check_library(library, place, report),
                    _ => report.error(place, cannot_load(source)),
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
            ("if" | "elif" | "else" | "endif", _) => {
                report.error(place, "Conditional compilation is not supported. Keep one branch.");
            }
            _ => {
                let predicate = Indicator { name: name.clone(), arity: args.len() };
                let message = format!(
                    "This directive is not run: Refute does not call `{predicate}` while loading."
                );
                report.warn(place, message);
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

fn cannot_load(source: &Term) -> String {
    format!("A task cannot load other files, such as `{source}`. Paste their clauses in here.")
}

fn check_library(library: &Term, place: Place, report: &mut Report) {
    let name = library.to_string();
    if !is_among(name.trim_start_matches("clp/"), LIBRARIES) {
        report
            .warn(place, format!("`library({name})` is not available, so calls to it will throw."));
    }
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
