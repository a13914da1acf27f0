//! Canonical clauses by number, and the sub-clauses of each.
//!
//! A short clause is asked about again and again, so it keeps a list of all its sub-clauses. A long
//! one has too many, and is matched against a trie of the clauses that matter instead.

use rustc_hash::FxHashMap;

use crate::interner::Interner;
use crate::literal::Naming;
use crate::{Body, Clause, Language, Literal, each};

pub type ClauseId = u32;

/// A body of `n` literals has 2^n subsets, so those of a longer one are not listed.
const LONGEST_LISTED: usize = 5;
/// What the generator keeps for each clause.
const BYTES_ELSEWHERE: usize = 40;

pub struct Lattice<'a> {
    language: &'a Language<'a>,
    /// Head first.
    clauses: Interner<Literal>,
    /// A range of `sub_clauses` for each clause; empty until first needed.
    ranges: Vec<(u32, u32)>,
    sub_clauses: Vec<ClauseId>,
    /// Marked clauses that are not in the trie yet.
    unfiled: Vec<ClauseId>,
    /// The trie's edges, a literal at a time from node 0, and the clause that ends at each node.
    edges: FxHashMap<(u32, Literal), u32>,
    ends: Vec<Option<ClauseId>>,
    /// The last answer for a long clause, and that clause until more are marked.
    found: Vec<ClauseId>,
    found_for: Option<ClauseId>,
}

impl<'a> Lattice<'a> {
    pub fn new(language: &'a Language<'a>) -> Self {
        Self {
            language,
            clauses: Interner::default(),
            ranges: Vec::new(),
            sub_clauses: Vec::new(),
            unfiled: Vec::new(),
            edges: FxHashMap::default(),
            ends: vec![None],
            found: Vec::new(),
            found_for: None,
        }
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
        Clause::new(self.head(id), Body::from_slice(&self.clauses.get(id)[1..]))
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

    pub fn has_unknowns(&self, id: ClauseId) -> bool {
        self.clauses.get(id).iter().any(|literal| literal.constants() != 0)
    }

    pub fn negates_a_call(&self, id: ClauseId) -> bool {
        self.clauses.get(id).iter().any(|&literal| self.language.negates_a_call(literal))
    }

    /// Makes sure that [`Self::within`] finds this clause.
    pub fn mark(&mut self, id: ClauseId) {
        self.unfiled.push(id);
        self.found_for = None;
    }

    /// The marked clauses that subsume this one, and perhaps unmarked ones that do.
    #[inline]
    pub fn within(&mut self, id: ClauseId) -> &[ClauseId] {
        if self.size(id) <= 1 + LONGEST_LISTED {
            return self.sub_clauses(id);
        }
        if self.found_for.replace(id) == Some(id) {
            return &self.found;
        }
        self.file_marked();
        let (clause, mut found) = (self.get(id), std::mem::take(&mut self.found));
        found.clear();
        if let Some(&node) = self.edges.get(&(0, clause.head)) {
            let all = (1 << clause.body.len()) - 1;
            self.walk(node, &clause.body, all, Naming::after(clause.head), &mut found);
        }
        found.extend(self.truism_above(clause.head));
        found.sort_unstable();
        found.dedup();
        self.found = found;
        &self.found
    }

    fn file_marked(&mut self) {
        for id in self.unfiled.drain(..) {
            let end = self.clauses.get(id).iter().fold(0, |node, &literal| {
                *self.edges.entry((node, literal)).or_insert_with(|| {
                    self.ends.push(None);
                    self.ends.len() as u32 - 1
                })
            });
            self.ends[end as usize] = Some(id);
        }
    }

    /// Follows the trie with each literal that is `left`, naming variables as they first occur.
    fn walk(
        &self,
        node: u32,
        body: &[Literal],
        left: u32,
        naming: Naming,
        found: &mut Vec<ClauseId>,
    ) {
        found.extend(self.ends[node as usize]);
        for at in each(left) {
            let mut naming = naming;
            let renamed = naming.rename(body[at]);
            if let Some(&child) = self.edges.get(&(node, renamed)) {
                self.walk(child, body, left & !(1 << at), naming, found);
            }
        }
    }

    /// The clause with any of its body literals left out, itself included.
    #[inline]
    fn sub_clauses(&mut self, id: ClauseId) -> &[ClauseId] {
        if self.ranges[id as usize].1 == 0 {
            self.collect_sub_clauses(id);
        }
        let (start, end) = self.ranges[id as usize];
        &self.sub_clauses[start as usize..end as usize]
    }

    fn collect_sub_clauses(&mut self, id: ClauseId) {
        let (clause, mut all) = (self.get(id), vec![id]);
        all.extend(self.truism_above(clause.head));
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

    /// A predicate that is always true subsumes its clauses whatever their heads are.
    fn truism_above(&mut self, head: Literal) -> Option<ClauseId> {
        (!head.is_plain()).then(|| self.intern(&Clause::fact(self.language.head(head.predicate()))))
    }

    pub fn bytes(&self) -> usize {
        self.clauses.bytes()
            + self.ranges.capacity() * 8
            + self.count() * BYTES_ELSEWHERE
            + (self.sub_clauses.capacity() + self.unfiled.capacity()) * 4
            + self.edges.capacity() * 36
    }
}
