//! Conditional compilation: `:- if(Goal).`, `:- elif(Goal).`, `:- else.` and `:- endif.`

use refute_logic::{Clause, Indicator, Term, dialect};

use super::Knowledge;
use super::directives::has_library;
use crate::report::{Place, Report};

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    Reading,
    /// A later branch may be the one.
    Waiting,
    Done,
}

/// The `if`s that are open, the innermost last.
#[derive(Default)]
pub(super) struct Branches(Vec<(State, Place)>);

impl Branches {
    pub fn skips(&self) -> bool {
        self.0.last().is_some_and(|it| it.0 != State::Reading)
    }

    pub fn finish(self, report: &mut Report) {
        for (_, place) in self.0 {
            report.error(place, "This `if` never ends. Close it with `:- endif.`");
        }
    }
}

impl Knowledge {
    /// False if the directive is of another kind.
    pub(super) fn branch(
        &mut self,
        goal: &Term,
        place: Place,
        branches: &mut Branches,
        report: &mut Report,
    ) -> bool {
        let (name, condition) = match goal.as_goal().map(|(name, args)| (&**name, args)) {
            Some((name @ ("if" | "elif"), [condition])) => (name, Some(condition)),
            Some((name @ ("else" | "endif"), [])) => (name, None),
            _ => return false,
        };
        if name == "if" {
            branches.0.push((if branches.skips() { State::Done } else { State::Waiting }, place));
        }
        match branches.0.last_mut() {
            None => report.error(place, format!("This `{name}` has no `:- if(...).` before it.")),
            Some(_) if name == "endif" => _ = branches.0.pop(),
            Some((state @ State::Waiting, _)) => {
                let holds = condition.map_or(Some(true), |it| self.holds(it));
                if holds.is_none() {
                    report.warn(place, "This cannot be worked out here, so it is taken as false.");
                }
                *state = if holds == Some(true) { State::Reading } else { State::Waiting };
            }
            Some((state, _)) => *state = State::Done,
        }
        true
    }

    fn holds(&mut self, condition: &Term) -> Option<bool> {
        let (name, args) = condition.as_goal()?;
        Some(match (&**name, args) {
            ("\\+" | "not", [inner]) => !self.holds(inner)?,
            (",", [one, other]) if condition.is_ground() => {
                self.holds(one)? && self.holds(other)?
            }
            (";", [one, other]) => self.holds(one)? || self.holds(other)?,
            ("exists_source", [source]) => match source.args_of("library") {
                Some([library]) => has_library(library),
                _ => self.has_file(source),
            },
            ("current_predicate", [what]) => {
                let Some([Term::Atom(name), Term::Int(arity)]) = what.args_of("/") else {
                    return None;
                };
                let arity = usize::try_from(*arity).ok()?;
                self.defines(&Indicator::new(name, arity)) || dialect::lookup(name, arity).is_some()
            }
            ("current_prolog_flag", [Term::Atom(flag), Term::Atom(value)]) => match &**flag {
                "dialect" => &**value == "swi",
                "bounded" => &**value == "false",
                _ => return None,
            },
            _ => {
                let query = Clause {
                    head: Term::atom("yes"),
                    body: vec![Term::apply("once", vec![condition.clone()])],
                };
                !self.generate(&query, &[]).ok()?.is_empty()
            }
        })
    }
}
