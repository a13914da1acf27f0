//! What the search has learned, and which programs that rules out. Every generator, and the map in
//! the page, asks this one store.
//!
//! Programs are paths in a trie of clause numbers. A clause knows all its sub-clauses, so finding
//! the constraints that subsume a program takes a few hash lookups, however many there are.

mod lattice;
mod matching;
mod patterns;
mod signed;

use std::num::NonZeroU32;
use std::ops::ControlFlow;

use refute_events::Kind;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

pub use self::lattice::{ClauseId, Lattice};
pub use self::matching::{Match, matching};
pub use self::patterns::{Company, Pair, Patterns, Symmetry, Verdict, pair_of};
use crate::bits::Bits;
use crate::interner::Interner;
use crate::{Clause, Language, Literal, Sort};

/// A constraint's number in its run.
pub type Number = NonZeroU32;
pub type Ids = SmallVec<[ClauseId; 4]>;

const ROOT: u32 = 0;

#[derive(Clone, Copy, Default)]
struct Node {
    specialisation: Option<Number>,
    generalisation: Option<Number>,
    /// The positives that it may cover, plus one; 0 if it has not been tried.
    cover: u32,
    /// Given to the loop as a hypothesis.
    tested: bool,
    /// Few programs that grow from it will prove every positive.
    bodes_ill: bool,
    has_children: bool,
}

/// Which programs an elimination constraint removes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    /// Separable ones that have an idle clause, as in Popper.
    Separable,
    /// Also non-separable ones that can get to their calls only through idle clauses.
    Wide,
}

pub struct Store<'a> {
    language: &'a Language<'a>,
    pub lattice: Lattice<'a>,
    pub patterns: Patterns<'a>,
    wide_elimination: bool,
    nodes: Vec<Node>,
    edges: FxHashMap<(u32, ClauseId), u32>,
    covers: Interner<u64>,
    /// The node that a clause leads to from the root, and whether it is on any other edge.
    uses: Vec<(u32, bool)>,
    eliminated: FxHashMap<ClauseId, Number>,
    /// Specialisation constraints that hold of single rules only.
    closed_rules: FxHashMap<ClauseId, Number>,
    /// By node and kind, the constraints on programs that negate a call.
    signed: FxHashMap<(u32, Kind), Number>,
    /// Programs of this size or more are ruled out.
    bounds: Vec<(usize, Number)>,
    /// Each constraint by its number, for those who need more than the lookup.
    pub(crate) definitions: Option<FxHashMap<Number, (Kind, Ids)>>,
}

/// A sub-clause of a program's clauses.
#[derive(Clone, Copy)]
struct Ancestor {
    id: ClauseId,
    /// The clauses that it subsumes, a bit each.
    subsumed: u32,
    /// The clauses for its predicate.
    same_head: u32,
}

type Ancestors = SmallVec<[Ancestor; 32]>;

impl<'a> Store<'a> {
    pub fn new(language: &'a Language<'a>, elimination: Reach) -> Self {
        Self {
            language,
            lattice: Lattice::new(language),
            patterns: Patterns::new(language),
            wide_elimination: elimination == Reach::Wide,
            nodes: vec![Node::default()],
            edges: FxHashMap::default(),
            covers: Interner::default(),
            uses: Vec::new(),
            eliminated: FxHashMap::default(),
            closed_rules: FxHashMap::default(),
            signed: FxHashMap::default(),
            bounds: Vec::new(),
            definitions: None,
        }
    }

    /// The numbers of the clauses, in any spelling.
    pub fn ids<'c>(&mut self, program: impl IntoIterator<Item = &'c Clause>) -> Ids {
        program.into_iter().map(|it| self.lattice.intern(&self.language.canonical(it))).collect()
    }

    /// Adds a constraint that is about a program.
    pub fn add(&mut self, kind: Kind, program: &[ClauseId], number: Number) {
        if let Some(definitions) = &mut self.definitions {
            definitions.insert(number, (kind, program.into()));
        }
        match kind {
            Kind::Specialisation | Kind::Generalisation if self.is_signed(program) => {
                let node = self.node_number(program);
                self.signed.entry((node, kind)).or_insert(number);
            }
            Kind::Specialisation => _ = self.node(program).specialisation.get_or_insert(number),
            Kind::Generalisation => _ = self.node(program).generalisation.get_or_insert(number),
            Kind::Banish => self.mark_tested(program),
            Kind::Elimination => {
                for &id in program {
                    self.lattice.mark(id);
                    self.eliminated.entry(id).or_insert(number);
                }
            }
            Kind::Pattern | Kind::Size | Kind::Rest => {
                unreachable!("{kind:?} is not about a program")
            }
        }
    }

    /// Removes the longer rules that contain this template. It says nothing of a program with
    /// several of them, since each could have its own values.
    pub fn close_rule(&mut self, rule: ClauseId, number: Number) {
        self.lattice.mark(rule);
        self.closed_rules.entry(rule).or_insert(number);
    }

    /// The first constraint that removes this very program, for what a negation or an unknown in
    /// it allows. Programs that grow from it may escape.
    #[inline]
    pub fn against_as_it_stands(&mut self, program: &[ClauseId]) -> Option<Number> {
        match program {
            &[rule] if !self.closed_rules.is_empty() => {
                let sub_rules = self.lattice.within(rule);
                sub_rules.iter().filter_map(|id| self.closed_rules.get(id)).min().copied()
            }
            _ if self.signed.is_empty() => None,
            _ => self.against_signed(program),
        }
    }

    /// Each bound must be at most the last.
    pub fn add_bound(&mut self, size: usize, number: Number) {
        self.bounds.push((size, number));
    }

    /// The size from which programs are ruled out.
    #[inline]
    pub fn bound(&self) -> Option<usize> {
        self.bounds.last().map(|bound| bound.0)
    }

    /// Whether the bound leaves programs of this size.
    #[inline]
    pub fn allows_size(&self, size: usize) -> bool {
        self.bound().is_none_or(|bound| size < bound)
    }

    pub fn mark_tested(&mut self, program: &[ClauseId]) {
        self.node(program).tested = true;
    }

    pub fn record_cover(&mut self, program: &[ClauseId], may_cover: &Bits) {
        self.node(program).cover = self.covers.intern(may_cover.words()) + 1;
    }

    pub fn mark_ill_boding(&mut self, program: &[ClauseId]) {
        self.node(program).bodes_ill = true;
    }

    pub fn bodes_ill(&self, program: &[ClauseId]) -> bool {
        self.find(program).is_some_and(|node| node.bodes_ill)
    }

    pub fn was_tested(&self, program: &[ClauseId]) -> bool {
        self.find(program).is_some_and(|node| node.tested)
    }

    pub fn knows_cover(&self, program: &[ClauseId]) -> bool {
        self.find(program).is_some_and(|node| node.cover != 0)
    }

    /// Whether a specialisation constraint removes the program and all that grows from it. If not,
    /// narrows `may_cover` to what its sub-programs may cover.
    pub fn narrow(&mut self, program: &[ClauseId], may_cover: &mut Bits) -> Option<Number> {
        let ancestors = self.ancestors(program);
        let mut visit = |_, node: &Node| {
            if node.cover != 0 {
                may_cover.intersect(self.covers.get(node.cover - 1));
            }
            node.specialisation.map_or(ControlFlow::Continue(()), ControlFlow::Break)
        };
        self.subsuming(program, &ancestors, &mut visit).break_value()
    }

    /// The first generalisation constraint on any of these clauses together.
    pub fn too_general(&self, clauses: &[ClauseId]) -> Option<Number> {
        self.too_general_from(ROOT, &self.sorted(clauses))
    }

    fn too_general_from(&self, node: u32, clauses: &[ClauseId]) -> Option<Number> {
        let below = clauses.iter().enumerate().filter_map(|(at, &clause)| {
            self.too_general_from(self.child(node, clause)?, &clauses[at + 1..])
        });
        below.chain(self.nodes[node as usize].generalisation).min()
    }

    /// The first elimination constraint on a sub-clause: the clause starts no proof of a positive.
    pub fn idle(&mut self, clause: ClauseId) -> Option<Number> {
        let sub_clauses = self.lattice.within(clause);
        sub_clauses.iter().filter_map(|id| self.eliminated.get(id)).min().copied()
    }

    /// Whether any idle clause makes the program pointless, and not only those that make calls.
    pub(crate) fn every_clause_must_start(&self, separable: bool) -> bool {
        separable || self.wide_elimination && !self.language.bias.recursion
    }

    pub fn has_wide_elimination(&self) -> bool {
        self.wide_elimination
    }

    /// The elimination constraint that completes the case against a whole program.
    pub fn eliminated(&mut self, program: &[ClauseId]) -> Option<Number> {
        let separable = program.iter().all(|&id| !self.lattice.has_call(id));
        let mut starts = Ids::from_slice(program);
        starts.retain(|id| self.language.of(self.lattice.head(*id)).sort == Sort::Target);
        if self.every_clause_must_start(separable) {
            return starts.iter().filter_map(|&id| self.idle(id)).min();
        }
        starts.retain(|id| self.wide_elimination && self.lattice.has_call(*id));
        starts.iter().try_fold(None, |last, &id| Some(last.max(Some(self.idle(id)?))))?
    }

    /// The earliest constraint that removes a whole program, other than its own banishment.
    pub fn first_against(&mut self, program: &[ClauseId]) -> Option<Number> {
        let size: usize = program.iter().map(|&id| self.lattice.size(id)).sum();
        let mut found: SmallVec<[Option<Number>; 8]> = SmallVec::new();
        found.push(self.bounds.iter().find(|bound| size >= bound.0).map(|bound| bound.1));
        found.extend([
            self.too_general(program),
            self.eliminated(program),
            self.against_as_it_stands(program),
        ]);
        found.extend(program.iter().map(|&id| self.patterns.first_against(&self.lattice.get(id))));
        let ancestors = self.ancestors(program);
        _ = self.subsuming(program, &ancestors, &mut |_, node| {
            found.push(node.specialisation);
            ControlFlow::<()>::Continue(())
        });
        found.into_iter().flatten().min()
    }

    pub fn bytes(&self) -> usize {
        self.lattice.bytes()
            + self.covers.bytes()
            + self.nodes.capacity() * size_of::<Node>()
            + self.uses.capacity() * 8
            + (self.edges.capacity() + self.eliminated.capacity()) * 15
    }

    /// The sub-clauses that occur anywhere in the trie, in order.
    fn ancestors(&mut self, program: &[ClauseId]) -> Ancestors {
        let mut found = Ancestors::new();
        for (at, &clause) in program.iter().enumerate() {
            self.add_ancestors(program, at, clause, &mut found);
        }
        merged(found)
    }

    #[inline]
    fn add_ancestors(
        &mut self,
        program: &[ClauseId],
        at: usize,
        clause: ClauseId,
        found: &mut Ancestors,
    ) {
        let same_head = self.same_head(program, clause);
        let used =
            |id: &&ClauseId| self.uses.get(**id as usize).is_some_and(|&it| it != (ROOT, false));
        let own = self.lattice.within(clause).iter().filter(used);
        found.extend(own.map(|&id| Ancestor { id, subsumed: 1 << at, same_head }));
    }

    fn same_head(&self, program: &[ClauseId], clause: ClauseId) -> u32 {
        let head = self.lattice.head(clause).predicate();
        self.clauses_where(program, |it| it.predicate() == head)
    }

    fn clauses_where(&self, program: &[ClauseId], test: impl Fn(Literal) -> bool) -> u32 {
        let heads = program.iter().map(|&id| u32::from(test(self.lattice.head(id))));
        heads.enumerate().fold(0, |set, (at, bit)| set | bit << at)
    }

    /// Visits the stored programs that subsume this one and have no more clauses. Clauses for
    /// auxiliary predicates that a stored program never mentions cannot matter to it.
    fn subsuming<T>(
        &self,
        program: &[ClauseId],
        ancestors: &[Ancestor],
        visit: &mut impl FnMut(u32, &Node) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        let needed =
            self.clauses_where(program, |head| self.language.of(head).sort == Sort::Target);
        self.descend(ROOT, ancestors, (0, needed), program.len(), visit)
    }

    fn descend<T>(
        &self,
        from: u32,
        ancestors: &[Ancestor],
        (subsumed, needed): (u32, u32),
        room: usize,
        visit: &mut impl FnMut(u32, &Node) -> ControlFlow<T>,
    ) -> ControlFlow<T> {
        for (at, ancestor) in ancestors.iter().enumerate() {
            let (subsumed, needed) = (subsumed | ancestor.subsumed, needed | ancestor.same_head);
            let complete = needed & !subsumed == 0;
            let Some(child) =
                (complete || room > 1).then(|| self.child(from, ancestor.id)).flatten()
            else {
                continue;
            };
            let node = &self.nodes[child as usize];
            if complete {
                visit(child, node)?;
            }
            if room > 1 && node.has_children {
                self.descend(child, &ancestors[at + 1..], (subsumed, needed), room - 1, visit)?;
            }
        }
        ControlFlow::Continue(())
    }

    #[inline]
    fn child(&self, node: u32, clause: ClauseId) -> Option<u32> {
        match *self.uses.get(clause as usize)? {
            (first, _) if node == ROOT => (first != ROOT).then_some(first),
            (_, true) => self.edges.get(&(node, clause)).copied(),
            (_, false) => None,
        }
    }

    fn find(&self, program: &[ClauseId]) -> Option<&Node> {
        let node = self.sorted(program).iter().try_fold(ROOT, |node, &id| self.child(node, id))?;
        Some(&self.nodes[node as usize])
    }

    fn node(&mut self, program: &[ClauseId]) -> &mut Node {
        let node = self.node_number(program);
        &mut self.nodes[node as usize]
    }

    fn node_number(&mut self, program: &[ClauseId]) -> u32 {
        self.uses.resize(self.lattice.count(), (ROOT, false));
        let mut node = ROOT;
        for clause in self.sorted(program) {
            if self.uses[clause as usize] == (ROOT, false) {
                self.lattice.mark(clause);
            }
            node = self.child(node, clause).unwrap_or_else(|| {
                let new = self.nodes.len() as u32;
                self.nodes.push(Node::default());
                self.nodes[node as usize].has_children = true;
                if node == ROOT {
                    self.uses[clause as usize].0 = new;
                } else {
                    self.uses[clause as usize].1 = true;
                    self.edges.insert((node, clause), new);
                }
                new
            });
        }
        node
    }

    /// A template may be there twice, with different values in mind.
    fn sorted(&self, program: &[ClauseId]) -> Ids {
        let mut ids = Ids::from_slice(program);
        ids.sort_unstable();
        ids.dedup_by(|one, other| one == other && !self.lattice.has_unknowns(*one));
        ids
    }
}

/// In order, and each once.
#[inline]
fn merged(mut ancestors: Ancestors) -> Ancestors {
    ancestors.sort_unstable_by_key(|ancestor| ancestor.id);
    ancestors.dedup_by(|later, first| {
        let same = later.id == first.id;
        first.subsumed |= if same { later.subsumed } else { 0 };
        same
    });
    ancestors
}
