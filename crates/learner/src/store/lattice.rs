//! Canonical clauses by number, each with the numbers of its sub-clauses.

use crate::interner::Interner;
use crate::space::{Body, Clause, Language, Literal};

pub type ClauseId = u32;

pub struct Lattice<'a> {
    language: &'a Language<'a>,
    /// Head first.
    clauses: Interner<Literal>,
    /// A range of `sub_clauses` for each clause; empty until first needed.
    ranges: Vec<(u32, u32)>,
    sub_clauses: Vec<ClauseId>,
}

impl<'a> Lattice<'a> {
    pub fn new(language: &'a Language<'a>) -> Self {
        Self { language, clauses: Interner::default(), ranges: Vec::new(), sub_clauses: Vec::new() }
    }

    pub fn intern(&mut self, canonical: &Clause) -> ClauseId {
        let mut literals = Body::from_elem(canonical.head, 1);
        literals.extend_from_slice(&canonical.body);
        let id = self.clauses.intern(&literals);
        self.ranges.resize(self.count(), (0, 0));
        id
    }

    pub fn count(&self) -> usize {
        self.clauses.count()
    }

    pub fn get(&self, id: ClauseId) -> Clause {
        Clause { head: self.head(id), body: Body::from_slice(&self.clauses.get(id)[1..]) }
    }

    pub fn program(&self, ids: &[ClauseId]) -> Vec<Clause> {
        ids.iter().map(|&id| self.get(id)).collect()
    }

    pub fn head(&self, id: ClauseId) -> Literal {
        self.clauses.get(id)[0]
    }

    pub fn size(&self, id: ClauseId) -> usize {
        self.clauses.get(id).len()
    }

    pub fn has_call(&self, id: ClauseId) -> bool {
        self.clauses.get(id)[1..].iter().any(|&literal| self.language.is_call(literal))
    }

    /// The clause with any of its body literals left out, itself included.
    #[inline]
    pub fn sub_clauses(&mut self, id: ClauseId) -> &[ClauseId] {
        if self.ranges[id as usize].1 == 0 {
            self.collect_sub_clauses(id);
        }
        let (start, end) = self.ranges[id as usize];
        &self.sub_clauses[start as usize..end as usize]
    }

    fn collect_sub_clauses(&mut self, id: ClauseId) {
        let (clause, mut all) = (self.get(id), vec![id]);
        for dropped in 0..clause.body.len() {
            let parent = self.intern(&self.language.canonical(&clause.without(dropped)));
            all.extend_from_slice(self.sub_clauses(parent));
        }
        all.sort_unstable();
        all.dedup();
        let start = self.sub_clauses.len() as u32;
        self.sub_clauses.extend(all);
        self.ranges[id as usize] = (start, self.sub_clauses.len() as u32);
    }

    pub fn bytes(&self) -> usize {
        self.clauses.bytes() + self.ranges.capacity() * 8 + self.sub_clauses.capacity() * 4
    }
}
