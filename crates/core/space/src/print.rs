//! Clauses as Prolog text.

use refute_events::Rule;
use refute_logic::{Name, quote_atom};

use crate::clause::Clause;
use crate::language::Language;
use crate::literal::{FIRST_UNKNOWN, Literal, MAX_VARS, PredicateId};
use crate::value::Value;

const USUAL_LITERAL_BYTES: usize = 24;

fn letter(var: u8) -> char {
    char::from(b'A' + var)
}

pub fn variable_name(var: u8) -> String {
    letter(var).to_string()
}

/// The name of a program's nth unknown, from 0.
pub fn unknown_name(number: usize) -> String {
    format!("X{}", number + 1)
}

/// How to write predicates and unknowns.
struct Spelling<'s> {
    name: &'s dyn Fn(PredicateId) -> Name,
    values: Option<&'s [Value]>,
    /// How many unknowns the earlier clauses have.
    earlier: usize,
}

impl Language<'_> {
    pub fn text(&self, literal: Literal) -> String {
        let name = &|id| self.get(id).name.clone();
        self.text_with(literal, &Spelling { name, values: None, earlier: 0 })
    }

    pub fn rule(&self, clause: &Clause) -> Rule {
        self.rule_with(clause, &|id| self.get(id).name.clone())
    }

    pub fn rules<'c>(&self, program: impl IntoIterator<Item = &'c Clause>) -> Vec<Rule> {
        let (name, mut earlier) = (&|id| self.get(id).name.clone(), 0);
        let rule = |clause: &Clause| {
            let rule =
                self.spell(clause, &Spelling { name, values: clause.values.as_deref(), earlier });
            earlier += MAX_VARS.saturating_sub(clause.unknowns().trailing_zeros() as usize);
            rule
        };
        program.into_iter().map(rule).collect()
    }

    /// Literals that may stand in any clause.
    pub fn pattern(&self, literals: &[Literal]) -> Rule {
        Rule { head: String::new(), body: literals.iter().map(|&it| self.text(it)).collect() }
    }

    /// `name` may give other names to the auxiliary predicates.
    pub fn rule_with(&self, clause: &Clause, name: &dyn Fn(PredicateId) -> Name) -> Rule {
        self.spell(clause, &Spelling { name, values: clause.values.as_deref(), earlier: 0 })
    }

    fn spell(&self, clause: &Clause, spelling: &Spelling) -> Rule {
        let body = clause.body.iter().map(|&literal| self.text_with(literal, spelling)).collect();
        Rule { head: self.text_with(clause.head, spelling), body }
    }

    fn text_with(&self, literal: Literal, spelling: &Spelling) -> String {
        let (name, unknowns) = (spelling.name, literal.unknowns());
        let mut text = String::with_capacity(USUAL_LITERAL_BYTES);
        if literal.is_negated() {
            text += "\\+ ";
        }
        let is_infix = self.of(literal).is_infix;
        let argument = |var: u8, text: &mut String| {
            let number = usize::from(FIRST_UNKNOWN - var);
            match spelling.values {
                _ if unknowns >> var & 1 == 0 => text.push(letter(var)),
                Some(values) if is_infix => *text += &values[number].term().as_operand(),
                Some(values) => *text += values[number].text(),
                None => *text += &unknown_name(spelling.earlier + number),
            }
        };
        if is_infix {
            argument(literal.arg(0), &mut text);
            text.extend([" ", &name(literal.predicate()), " "]);
            argument(literal.arg(1), &mut text);
            return text;
        }
        text += &quote_atom(&name(literal.predicate()));
        let mut separator = '(';
        for &id in &self.of(literal).arguments {
            text.push(std::mem::replace(&mut separator, ','));
            text += &quote_atom(&name(id));
        }
        for var in literal.args() {
            text.push(std::mem::replace(&mut separator, ','));
            argument(var, &mut text);
        }
        text.extend((separator == ',').then_some(')'));
        text
    }
}
