//! Hopper's `more_context_predicate(Name, PredicateArgs, OtherArgs, Added)`: a variant of a
//! higher-order definition that passes `Added` more arguments to every call of a predicate argument.

use refute_logic::{Clause, Indicator, Term, dialect};

use super::Knowledge;
use crate::report::Report;

struct Variant {
    original: Indicator,
    predicate_arguments: usize,
    added: usize,
}

impl Knowledge {
    pub fn add_context_variants(&mut self, report: &mut Report) {
        let mut variants = Vec::new();
        for (declaration, place) in std::mem::take(&mut self.contexts) {
            match self.variant(&declaration) {
                Ok(variant) => variants.push((variant, place)),
                Err(message) => report.error(place, message),
            }
        }
        for (variant, place) in &variants {
            let alike = variants.iter().map(|it| &it.0).filter(|it| it.added == variant.added);
            let alike: Vec<_> = alike.map(|it| &it.original).collect();
            let widened = Indicator {
                arity: variant.original.arity + variant.added,
                ..variant.original.clone()
            };
            if self.definitions.contains_key(&widened) {
                report.error(
                    *place,
                    format!("This would define `{widened}`, which has clauses already."),
                );
                continue;
            }
            let clauses = self.clauses_of(&variant.original).map(|it| variant.widen(it.0, &alike));
            match clauses.collect::<Result<Vec<_>, _>>() {
                Ok(clauses) => {
                    clauses.into_iter().for_each(|it| self.add_support(it, *place, report));
                }
                Err(message) => report.error(*place, message),
            }
        }
    }

    fn variant(&self, declaration: &Term) -> Result<Variant, String> {
        let Some(
            [
                Term::Atom(name),
                Term::Int(passed @ 1..=8),
                Term::Int(others @ 0..=12),
                Term::Int(added @ 1..=8),
            ],
        ) = declaration.args_of("more_context_predicate")
        else {
            return Err(
                "Write a name and three small numbers, as in `more_context_predicate(map,1,2,1)`: \
                        predicate arguments, other arguments and added ones."
                    .into(),
            );
        };
        let original = Indicator::new(name, (passed + others) as usize);
        if !self.definitions.contains_key(&original) {
            return Err(self.describe_missing(&original));
        }
        Ok(Variant { original, predicate_arguments: *passed as usize, added: *added as usize })
    }
}

impl Variant {
    /// `alike` are the predicates whose variants take the same added arguments.
    fn widen(&self, clause: &Clause, alike: &[&Indicator]) -> Result<Clause, String> {
        let first = clause.var_count();
        let added: Vec<_> = (first..first + self.added as u32).map(Term::Var).collect();
        let passed: Vec<_> = clause.head.children().take(self.predicate_arguments).collect();
        let body = clause.body.iter().map(|goal| widen_goal(goal, &passed, &added, alike));
        Ok(Clause { head: extend(&clause.head, &added), body: body.collect::<Result<_, _>>()? })
    }
}

fn extend(goal: &Term, added: &[Term]) -> Term {
    let (name, args) = goal.as_goal().expect("only goals are extended");
    Term::apply(name.clone(), [args, added].concat())
}

fn widen_goal(
    goal: &Term,
    passed: &[&Term],
    added: &[Term],
    alike: &[&Indicator],
) -> Result<Term, String> {
    let (Some((name, args)), Some(predicate)) = (goal.as_goal(), goal.indicator()) else {
        return Ok(if passed.contains(&goal) {
            Term::apply("call", [std::slice::from_ref(goal), added].concat())
        } else {
            goal.clone()
        });
    };
    let is_passed = |arg| passed.contains(&arg);
    if &**name == "call" && args.first().is_some_and(is_passed) || alike.contains(&&predicate) {
        return Ok(extend(goal, added));
    }
    let mut args = args.to_vec();
    match dialect::lookup(name, args.len()) {
        Some(known) if known.goal_arguments().all(|(_, more)| more == 0) => {
            for (at, _) in known.goal_arguments() {
                args[at] = widen_goal(&args[at], passed, added, alike)?;
            }
        }
        _ if goal.children().any(is_passed) => {
            return Err(format!(
                "A predicate argument is passed on to `{predicate}`, which needs its own definition \
                 and `more_context_predicate` with the same number of added arguments."
            ));
        }
        _ => {}
    }
    Ok(Term::apply(name.clone(), args))
}
