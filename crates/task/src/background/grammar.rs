//! Translates `-->` grammar rules into clauses.

use refute_logic::{Clause, Term};

/// `None` for a rule that is ill-formed or has a pushback list. `variables` is how many it has.
pub(super) fn translate(head: &Term, body: &Term, variables: u32) -> Option<Clause> {
    if head.args_of(",").is_some() {
        return None;
    }
    let (before, after) = (Term::Var(variables), Term::Var(variables + 1));
    let body = Translator { variables: variables + 2 }.body(body, &before, &after)?;
    Clause::from_term(Term::apply(":-", vec![extended(head, &before, &after)?, body]))
}

struct Translator {
    variables: u32,
}

fn extended(goal: &Term, before: &Term, after: &Term) -> Option<Term> {
    let (name, args) = goal.as_goal()?;
    Some(Term::apply(name.clone(), [args, &[before.clone(), after.clone()]].concat()))
}

impl Translator {
    fn fresh(&mut self) -> Term {
        self.variables += 1;
        Term::Var(self.variables - 1)
    }

    fn body(&mut self, body: &Term, before: &Term, after: &Term) -> Option<Term> {
        let consume =
            |items| Term::apply("=", vec![before.clone(), Term::list(items, Some(after.clone()))]);
        let in_place = |goal| Term::apply(",", vec![goal, consume(Vec::new())]);
        Some(match body {
            Term::List(items, None) => consume(items.clone()),
            Term::Str(text) => {
                consume(text.chars().map(|c| Term::Int(u32::from(c).into())).collect())
            }
            Term::Var(_) => {
                Term::apply("phrase", vec![body.clone(), before.clone(), after.clone()])
            }
            _ => match body.as_goal().map(|(name, args)| (&**name, args))? {
                (join @ ("," | "->"), [first, second]) => {
                    let between = self.fresh();
                    let first = self.body(first, before, &between)?;
                    Term::apply(join, vec![first, self.body(second, &between, after)?])
                }
                (";" | "|", [left, right]) => {
                    let left = self.body(left, before, after)?;
                    Term::apply(";", vec![left, self.body(right, before, after)?])
                }
                ("\\+", [inner]) => {
                    let anywhere = self.fresh();
                    in_place(Term::apply("\\+", vec![self.body(inner, before, &anywhere)?]))
                }
                ("{}", [goal]) => in_place(goal.clone()),
                ("!", []) => in_place(body.clone()),
                _ => extended(body, before, after)?,
            },
        })
    }
}
