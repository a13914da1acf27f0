//! Translates `-->` grammar rules into clauses.

use refute_logic::{Clause, Term};

/// `None` for a rule that is ill-formed. `variables` is how many it has.
pub(super) fn translate(head: &Term, body: &Term, variables: u32) -> Option<Clause> {
    let (before, after) = (Term::Var(variables), Term::Var(variables + 1));
    let mut translator = Translator { variables: variables + 2 };
    let (head, body) = match head.args_of(",") {
        // What is pushed back stands in front of what the body leaves.
        Some([head, pushback]) => {
            let left = translator.fresh();
            let body = translator.body(body, &before, &left)?;
            (head, Term::apply(",", vec![body, translator.body(pushback, &after, &left)?]))
        }
        _ => (head, translator.body(body, &before, &after)?),
    };
    Clause::from_term(Term::apply(":-", vec![extended(head, &before, &after)?, body]))
}

/// Visits what the body of a grammar rule calls, each with how many arguments the call adds.
pub(super) fn each_call<'a>(body: &'a Term, visit: &mut dyn FnMut(&'a Term, usize)) {
    match body.as_goal().map(|(name, args)| (&**name, args)) {
        Some(("{}", [goal])) => visit(goal, 0),
        Some((":", [_, inner])) => each_call(inner, visit),
        Some(("," | ";" | "|" | "->" | "*->", parts @ [_, _]) | ("\\+", parts @ [_])) => {
            parts.iter().for_each(|part| each_call(part, visit));
        }
        Some(("!", [])) | None => {}
        Some(_) => visit(body, 2),
    }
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
                (join @ ("," | "->" | "*->"), [first, second]) => {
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
                (":", [_, inner]) => self.body(inner, before, after)?,
                ("{}", [goal]) => in_place(goal.clone()),
                ("!", []) => in_place(body.clone()),
                _ => extended(body, before, after)?,
            },
        })
    }
}
