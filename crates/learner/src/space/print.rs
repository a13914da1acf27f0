//! Clauses as Prolog text.

use refute_events::Rule;
use refute_logic::{Name, quote_atom};

use super::clause::{Clause, Literal, PredicateId};
use super::language::Language;

pub fn variable_name(var: u8) -> String {
    char::from(b'A' + var).to_string()
}

impl Language<'_> {
    pub fn text(&self, literal: Literal) -> String {
        self.text_with(literal, &|id| self.get(id).name.clone())
    }

    pub fn rule(&self, clause: &Clause) -> Rule {
        self.rule_with(clause, &|id| self.get(id).name.clone())
    }

    pub fn rules(&self, program: &[Clause]) -> Vec<Rule> {
        program.iter().map(|clause| self.rule(clause)).collect()
    }

    /// Literals that may stand in any clause.
    pub fn pattern(&self, literals: &[Literal]) -> Rule {
        Rule { head: String::new(), body: literals.iter().map(|&it| self.text(it)).collect() }
    }

    /// `name` may give other names to the auxiliary predicates.
    pub fn rule_with(&self, clause: &Clause, name: &dyn Fn(PredicateId) -> Name) -> Rule {
        let body = clause.body.iter().map(|&literal| self.text_with(literal, name)).collect();
        Rule { head: self.text_with(clause.head, name), body }
    }

    fn text_with(&self, literal: Literal, name: &dyn Fn(PredicateId) -> Name) -> String {
        let atom = |id| quote_atom(&name(id)).into_owned();
        let given = self.of(literal).arguments.iter().map(|&id| atom(id));
        let args: Vec<String> = given.chain(literal.args().map(variable_name)).collect();
        match args[..] {
            [] => atom(literal.predicate()),
            _ => format!("{}({})", atom(literal.predicate()), args.join(",")),
        }
    }
}
