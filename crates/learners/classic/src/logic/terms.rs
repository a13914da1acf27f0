//! Variables in terms, and clauses as text.

use refute_events::Rule;
use refute_logic::{Clause, Name, Term, is_comparison};
use smallvec::SmallVec;

/// In the order in which they first occur.
pub(crate) fn variables(term: &Term) -> SmallVec<[u32; 4]> {
    fn gather(term: &Term, found: &mut SmallVec<[u32; 4]>) {
        match term {
            Term::Var(var) if !found.contains(var) => found.push(*var),
            _ => term.children().for_each(|it| gather(it, found)),
        }
    }
    let mut found = SmallVec::new();
    gather(term, &mut found);
    found
}

pub fn substitute(term: &Term, value: &mut dyn FnMut(u32) -> Term) -> Term {
    let mut each = |all: &[Term]| Vec::from_iter(all.iter().map(|it| substitute(it, value)));
    match term {
        Term::Var(var) => value(*var),
        Term::Compound(name, args) => Term::Compound(name.clone(), each(args)),
        Term::List(items, tail) => {
            Term::list(each(items), tail.as_ref().map(|it| substitute(it, value)))
        }
        _ => term.clone(),
    }
}

/// Each variable gets its place in `seen`, to which new ones are added.
pub(crate) fn renumbered(term: &Term, seen: &mut Vec<u32>) -> Term {
    substitute(term, &mut |var| {
        let place = seen.iter().position(|&it| it == var).unwrap_or_else(|| {
            seen.push(var);
            seen.len() - 1
        });
        Term::Var(place as u32)
    })
}

/// The same clause, with its variables in alphabetical order.
pub fn tidy(Clause { head, body }: &Clause) -> Clause {
    let seen = &mut Vec::new();
    Clause {
        head: renumbered(head, seen),
        body: body.iter().map(|it| renumbered(it, seen)).collect(),
    }
}

/// What is left of a list after so many items.
pub(crate) fn suffix(items: &[Term], tail: &Option<Box<Term>>, skipped: usize) -> Term {
    Term::list(items[skipped..].to_vec(), tail.as_deref().cloned())
}

/// A literal as every learner writes it. `names` are for its first variables.
pub fn spell(literal: &Term, names: &[Name]) -> String {
    let side = |term: &Term| match term {
        Term::Var(_) => term.with_names(names),
        _ if names.is_empty() || term.is_ground() => term.as_operand(),
        _ => format!("({})", term.with_names(names)),
    };
    match literal.as_goal() {
        Some((name, [goal])) if &**name == "\\+" => format!("\\+ {}", spell(goal, names)),
        Some((name, [left, right])) if is_comparison(name) => {
            format!("{} {name} {}", side(left), side(right))
        }
        _ => {
            let listed = Term::List(vec![literal.clone()], None).with_names(names);
            listed[1..listed.len() - 1].into()
        }
    }
}

pub fn text(Clause { head, body }: &Clause) -> Rule {
    Rule { head: spell(head, &[]), body: body.iter().map(|it| spell(it, &[])).collect() }
}
