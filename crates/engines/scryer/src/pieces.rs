//! Scryer's compiler has 255 registers, and needs one for each part of a goal's arguments. So large
//! terms are taken out of a clause, and built a piece at a time by goals at its start.

use refute_logic::{Term, dialect};

/// The most parts that one piece has, and that a goal's arguments have together.
const MAX_PARTS: usize = 100;

pub(crate) struct Pieces {
    next_variable: u32,
    goals: Vec<Term>,
}

impl Pieces {
    /// For a clause that has this many variables.
    pub fn new(variables: u32) -> Self {
        Self { next_variable: variables, goals: Vec::new() }
    }

    /// The goals that build what has been taken out.
    pub fn goals(self) -> Vec<Term> {
        self.goals
    }

    pub fn lighten_goal(&mut self, goal: &mut Term) {
        match goal {
            Term::Compound(name, goals) if dialect::is_control(name, goals.len()) => {
                goals.iter_mut().for_each(|goal| self.lighten_goal(goal));
            }
            _ => _ = self.lighten(goal),
        }
    }

    /// Returns how many parts the term has left.
    fn lighten(&mut self, term: &mut Term) -> usize {
        match term {
            Term::Compound(_, args) => {
                let mut parts = 1;
                for arg in args {
                    let own = self.lighten(arg);
                    parts += if parts + own > MAX_PARTS { self.take_out(arg, own) } else { own };
                }
                parts
            }
            Term::List(items, tail) => {
                let mut parts = tail.as_deref_mut().map_or(1, |tail| self.lighten(tail));
                for at in (0..items.len()).rev() {
                    let own = 1 + self.lighten(&mut items[at]);
                    if parts + own > MAX_PARTS {
                        let mut rest =
                            Term::list(items.split_off(at + 1), tail.take().map(|it| *it));
                        parts = self.take_out(&mut rest, parts);
                        *tail = (!matches!(rest, Term::List(..))).then(|| Box::new(rest));
                    }
                    parts += own;
                }
                parts
            }
            _ => 1,
        }
    }

    /// Puts a variable in place of a term that has several parts.
    fn take_out(&mut self, term: &mut Term, parts: usize) -> usize {
        if parts > 1 {
            let variable = Term::Var(self.next_variable);
            self.next_variable += 1;
            let piece = std::mem::replace(term, variable.clone());
            self.goals.push(Term::apply("is_piece", vec![variable, piece]));
        }
        1
    }
}
