//! Compiles clauses for Scryer. The user's predicates become `'u:name'` and the library's
//! `'l:name'`, so either may reuse a name of the other's or of Scryer's own.

use refute_logic::{Clause, Indicator, Term, dialect};
use rustc_hash::FxHashSet;

/// These mean the same in Scryer as in SWI-Prolog.
const SAME: [(&str, usize); 8] = [
    ("=", 2),
    ("==", 2),
    ("\\==", 2),
    ("\\=", 2),
    ("var", 1),
    ("nonvar", 1),
    ("integer", 1),
    ("number", 1),
];
/// So do these, on integers.
const COMPARISONS: [&str; 6] = ["<", ">", "=<", ">=", "=:=", "=\\="];
const OPERATORS: [&str; 4] = ["+", "-", "//", "mod"];

#[derive(Clone, Copy)]
pub(crate) enum Compiler<'a> {
    /// For the user's code, given the predicates that it defines.
    User(&'a FxHashSet<Indicator>),
    /// For ours, in which `scryer:Goal` calls Scryer's own predicate.
    Library,
}

pub(crate) fn user_name(name: &str) -> String {
    format!("u:{name}")
}

pub(crate) fn library_name(name: &str) -> String {
    format!("l:{name}")
}

fn pair(name: &str, left: Term, right: Term) -> Term {
    Term::apply(name, vec![left, right])
}

/// Balanced, since Scryer recurses over a term.
fn conjunction(goals: &[Term]) -> Term {
    match goals {
        [] => Term::atom("true"),
        [goal] => goal.clone(),
        _ => {
            let (first, second) = goals.split_at(goals.len() / 2);
            pair(",", conjunction(first), conjunction(second))
        }
    }
}

impl Compiler<'_> {
    pub fn clause(self, clause: &Clause) -> Term {
        let (name, args) = clause.head.as_goal().expect("a head is a goal");
        let name = if let Self::Library = self { library_name(name) } else { user_name(name) };
        let head = Term::apply(name, args.to_vec());
        let mut body: Vec<_> = clause.body.iter().map(|goal| self.goal(goal)).collect();
        let branches =
            |goal: &Term| [";", "->", "\\+"].iter().any(|name| goal.args_of(name).is_some());
        let local: Vec<_> = (0..clause.var_count()).map(Term::Var).collect();
        if !local.is_empty() && body.iter().any(branches) {
            body.insert(0, Term::apply("on_heap", vec![Term::List(local, None)]));
        }
        if body.is_empty() { head } else { pair(":-", head, conjunction(&body)) }
    }

    pub fn goal(self, goal: &Term) -> Term {
        let Some((name, args)) = goal.as_goal() else {
            return Term::apply(library_name("call"), vec![goal.clone()]);
        };
        match (&**name, args) {
            (":", [module, inner])
                if matches!(self, Self::Library) && *module == Term::atom("scryer") =>
            {
                inner.clone()
            }
            (":", [_, inner]) => self.goal(inner),
            // Scryer has no soft cut.
            (";" | "|", [left, otherwise]) if let Some([test, then]) = left.args_of("*->") => {
                let test = Term::apply(library_name("call"), vec![test.clone()]);
                let fails =
                    pair("->", Term::apply("\\+", vec![test.clone()]), self.goal(otherwise));
                pair(";", fails, pair(",", test, self.goal(then)))
            }
            _ if dialect::is_control(name, args.len()) => {
                let name = match &**name {
                    "|" => ";",
                    "*->" => ",",
                    same => same,
                };
                Term::apply(name, args.iter().map(|inner| self.goal(inner)).collect())
            }
            _ if self.is_users(name, args.len()) => Term::apply(user_name(name), args.to_vec()),
            _ if SAME.contains(&(name, args.len())) => goal.clone(),
            _ => {
                let general = Term::apply(library_name(name), args.to_vec());
                match integer_guards(name, args) {
                    Some(guards) => {
                        pair(";", pair("->", conjunction(&guards), goal.clone()), general)
                    }
                    None => general,
                }
            }
        }
    }

    fn is_users(self, name: &str, arity: usize) -> bool {
        match self {
            Self::User(defined) => {
                dialect::lookup(name, arity).is_none()
                    || defined.contains(&Indicator::new(name, arity))
            }
            Self::Library => false,
        }
    }
}

/// For simple arithmetic, the tests under which Scryer may do it unaided.
fn integer_guards(name: &str, args: &[Term]) -> Option<Vec<Term>> {
    let mut pending: Vec<_> = match args {
        [Term::Var(_) | Term::Int(_), expression] if name == "is" => vec![expression],
        [left, right] if COMPARISONS.contains(&name) => vec![left, right],
        _ => return None,
    };
    let mut guards = Vec::new();
    while let Some(term) = pending.pop() {
        match term {
            Term::Int(_) => {}
            Term::Var(_) => guards.push(Term::apply("integer", vec![term.clone()])),
            Term::Compound(name, args) if args.len() == 2 && OPERATORS.contains(&&**name) => {
                pending.extend(args)
            }
            _ => return None,
        }
    }
    Some(guards)
}
