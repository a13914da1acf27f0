//! Clauses as Prolog text.

use refute_events::Rule;
use refute_logic::{Name, quote_atom};

use crate::clause::Clause;
use crate::language::Language;
use crate::literal::{Literal, PredicateId};

const USUAL_LITERAL_BYTES: usize = 24;

fn letter(var: u8) -> char {
    char::from(b'A' + var)
}

pub fn variable_name(var: u8) -> String {
    letter(var).to_string()
}

impl Language<'_> {
    pub fn text(&self, literal: Literal) -> String {
        self.text_with(literal, &|id| self.get(id).name.clone())
    }

    pub fn rule(&self, clause: &Clause) -> Rule {
        self.rule_with(clause, &|id| self.get(id).name.clone())
    }

    pub fn rules<'c>(&self, program: impl IntoIterator<Item = &'c Clause>) -> Vec<Rule> {
        program.into_iter().map(|clause| self.rule(clause)).collect()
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
        let mut text = String::with_capacity(USUAL_LITERAL_BYTES);
        text += &quote_atom(&name(literal.predicate()));
        let mut separator = '(';
        for &id in &self.of(literal).arguments {
            text.push(std::mem::replace(&mut separator, ','));
            text += &quote_atom(&name(id));
        }
        for var in literal.args() {
            text.extend([std::mem::replace(&mut separator, ','), letter(var)]);
        }
        text.extend((separator == ',').then_some(')'));
        text
    }
}
