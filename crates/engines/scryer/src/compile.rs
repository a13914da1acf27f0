//! Compiles clauses for Scryer. The user's predicates become `'u:name'` and the library's
//! `'l:name'`, so either may reuse a name of the other's or of Scryer's own.

use refute_logic::{Clause, Indicator, Term, dialect};
use rustc_hash::FxHashSet;

use crate::pieces::Pieces;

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

/// What a changeable predicate's clauses are kept under. See `database.pl`.
pub(crate) fn record_name(name: &str) -> String {
    format!("d:{name}")
}

/// Undoes any of those, or the renaming of a tabled predicate.
pub(crate) fn typed_name(name: &str) -> &str {
    ["u:", "l:", "d:", "t:"].iter().find_map(|it| name.strip_prefix(it)).unwrap_or(name)
}

fn variables(count: usize) -> Vec<Term> {
    (0..count as u32).map(Term::Var).collect()
}

/// Whether a cut in the goal would reach beyond it.
fn cuts(goal: &Term) -> bool {
    match goal.as_goal() {
        Some((name, [])) => &**name == "!",
        Some((name, args)) => dialect::is_control(name, args.len()) && args.iter().any(cuts),
        None => false,
    }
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

/// A compiled clause that has this many variables.
fn assemble(mut head: Term, mut body: Vec<Term>, variables: u32) -> Term {
    let mut pieces = Pieces::new(variables);
    body.iter_mut().chain([&mut head]).for_each(|goal| pieces.lighten_goal(goal));
    let branches = |goal: &Term| [";", "->", "\\+"].iter().any(|name| goal.args_of(name).is_some());
    let local: Vec<_> = (0..variables).map(Term::Var).collect();
    if !local.is_empty() && body.iter().any(branches) {
        body.insert(0, Term::apply("on_heap", vec![Term::List(local, None)]));
    }
    let goals = [pieces.goals(), body].concat();
    if goals.is_empty() { head } else { pair(":-", head, conjunction(&goals)) }
}

impl Compiler<'_> {
    pub fn clause(self, clause: &Clause) -> Term {
        self.clause_under(if let Self::Library = self { library_name } else { user_name }, clause)
    }

    /// A tabled predicate's clauses go under another name, for `tabled/1` to run to a fixed point. So do
    /// those with an integer in the head if `clpz` is there, whose results need what [`on_integers`] does.
    pub fn definition(
        self,
        predicate: &Indicator,
        clauses: &[Clause],
        is_tabled: bool,
        with_clpz: bool,
    ) -> Vec<Term> {
        let has_integer = |&at: &usize| {
            with_clpz
                && clauses.iter().any(|it| matches!(it.head.children().nth(at), Some(Term::Int(_))))
        };
        let keys = Vec::from_iter((0..predicate.arity).filter(has_integer));
        if !is_tabled && keys.is_empty() {
            return clauses.iter().map(|clause| self.clause(clause)).collect();
        }
        let (given, mut passed, mut body) =
            (variables(predicate.arity), variables(predicate.arity), Vec::new());
        for at in keys {
            passed[at] = Term::Var((predicate.arity + at) as u32);
            body.push(pair("as_key", given[at].clone(), passed[at].clone()));
        }
        let inner_name = |name: &str| format!("t:{name}");
        let inner = Term::apply(inner_name(&predicate.name), passed);
        body.push(if is_tabled { Term::apply("tabled", vec![inner]) } else { inner });
        let entry = pair(":-", Term::apply(user_name(&predicate.name), given), conjunction(&body));
        [entry]
            .into_iter()
            .chain(clauses.iter().map(|it| self.clause_under(inner_name, it)))
            .collect()
    }

    /// The clauses as records, and the one clause that calls them.
    pub fn records(self, predicate: &Indicator, clauses: &[Clause]) -> Vec<Term> {
        let (name, mut fields) = (record_name(&predicate.name), variables(predicate.arity + 2));
        let any_record = Term::apply(&*name, fields.clone());
        let lookup = [any_record].into_iter().chain(fields.split_off(predicate.arity)).collect();
        let head = Term::apply(user_name(&predicate.name), fields);
        let record = |(clause, rank): (&Clause, i64)| {
            let body: Vec<_> = clause.body.iter().map(|goal| self.goal(goal)).collect();
            let fields =
                clause.head.children().cloned().chain([Term::Int(rank), conjunction(&body)]);
            assemble(Term::apply(&*name, fields.collect()), Vec::new(), clause.var_count())
        };
        let entry = pair(":-", head, Term::apply("from_records", lookup));
        [entry].into_iter().chain(clauses.iter().zip(0..).map(record)).collect()
    }

    fn clause_under(self, rename: impl Fn(&str) -> String, clause: &Clause) -> Term {
        let (name, args) = clause.head.as_goal().expect("a head is a goal");
        let body = clause.body.iter().map(|goal| self.goal(goal)).collect();
        assemble(Term::apply(rename(name), args.to_vec()), body, clause.var_count())
    }

    /// Scryer lets a cut in a condition cut the whole clause.
    fn condition(self, goal: &Term) -> Term {
        if cuts(goal) { Term::apply("call", vec![self.goal(goal)]) } else { self.goal(goal) }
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
            ("->", [test, then]) => pair("->", self.condition(test), self.goal(then)),
            ("*->", [test, then]) => pair(",", self.condition(test), self.goal(then)),
            ("\\+", [test]) => Term::apply("\\+", vec![self.condition(test)]),
            // Scryer has no soft cut.
            (";" | "|", [left, otherwise]) if let Some([test, then]) = left.args_of("*->") => {
                let test = Term::apply(library_name("call"), vec![test.clone()]);
                let fails =
                    pair("->", Term::apply("\\+", vec![test.clone()]), self.goal(otherwise));
                pair(";", fails, pair(",", test, self.goal(then)))
            }
            _ if dialect::is_control(name, args.len()) => {
                let name = if &**name == "|" { ";" } else { name };
                Term::apply(name, args.iter().map(|inner| self.goal(inner)).collect())
            }
            _ if self.is_users(name, args.len()) => Term::apply(user_name(name), args.to_vec()),
            _ if SAME.contains(&(name, args.len())) => goal.clone(),
            _ => {
                let general = Term::apply(library_name(name), args.to_vec());
                match integer_guards(name, args) {
                    Some(guards) => {
                        pair(";", pair("->", conjunction(&guards), on_integers(goal)), general)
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

/// A small result of large integers stays in their form, which Scryer's index does not match, unless
/// it goes through `floor`.
fn on_integers(goal: &Term) -> Term {
    match goal.args_of("is") {
        Some([result, sum]) => pair("is", result.clone(), Term::apply("floor", vec![sum.clone()])),
        _ => goal.clone(),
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
