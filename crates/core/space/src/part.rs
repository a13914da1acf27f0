//! Sub-programs, as choices of a program's clauses and literals.

use refute_events::Place;
use smallvec::SmallVec;

use crate::bits::each;
use crate::clause::Clause;

/// For each clause, the set of body positions kept, or `None` if the clause is dropped.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part(pub SmallVec<[Option<u32>; 4]>);

impl Part {
    pub fn nothing(program: &[Clause]) -> Self {
        Self(SmallVec::from_elem(None, program.len()))
    }

    pub fn whole(program: &[Clause]) -> Self {
        Self(program.iter().map(|clause| Some((1 << clause.body.len()) - 1)).collect())
    }

    pub fn only(program: &[Clause], clause: usize, literals: u32) -> Self {
        Self((0..program.len()).map(|at| (at == clause).then_some(literals)).collect())
    }

    pub fn has_every_clause(&self) -> bool {
        self.0.iter().all(Option::is_some)
    }

    pub fn of(&self, program: &[Clause]) -> Vec<Clause> {
        let kept = |(clause, literals): (&Clause, &Option<u32>)| {
            let body = each((*literals)?).map(|at| clause.body[at]).collect();
            Some(Clause { body, ..clause.clone() })
        };
        program.iter().zip(&self.0).filter_map(kept).collect()
    }

    /// The heads and the body literals that it keeps.
    pub fn places(&self) -> Vec<Place> {
        let of_clause = |(literals, clause): (&Option<u32>, u8)| {
            let kept = literals.map_or(0, |literals| literals << 1 | 1);
            each(kept).map(move |literal| Place { clause, literal: literal as u8 })
        };
        self.0.iter().zip(0..).flat_map(of_clause).collect()
    }
}
