//! The clauses for one head, over the BK and some helpers, as a tree in which each adds a literal to
//! its parent. The tree depends only on the helpers' signatures, so many helpers share one.

use std::ops::Range;

use refute_space::{Clause, Language, Literal, PredicateId, Refiner, Sort, TypeId, Vars};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// What the refiner spends on each clause that it makes, and on each that it refines.
const WORK_A_CLAUSE: u64 = 12;
const WORK_A_PARENT: u64 = 100;

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Signature {
    pub id: PredicateId,
    pub types: SmallVec<[Option<TypeId>; 4]>,
    pub inputs: Option<u32>,
}

impl Signature {
    pub fn declared(language: &Language, id: PredicateId) -> Self {
        Self { id, types: language.get(id).types.clone(), inputs: language.get(id).inputs }
    }
}

/// The variables that a clause has, and those that it has only once.
#[derive(Clone, Copy)]
pub struct Ends {
    seen: Vars,
    once: Vars,
}

impl Ends {
    pub fn of(clause: &Clause) -> Self {
        clause.literals().fold(Self { seen: 0, once: 0 }, |ends, literal| ends.with(literal.vars()))
    }

    #[inline]
    pub fn with(self, vars: Vars) -> Self {
        Self { seen: self.seen | vars, once: self.once & !vars | vars & !self.seen }
    }
}

pub struct Tree<'a> {
    /// In this, the helpers are background predicates.
    pub language: Language<'a>,
    /// The last literal of each clause, and its children once they are known. The first is the head.
    nodes: Vec<(Literal, Option<Range<u32>>)>,
    widest: usize,
    pub work: u64,
}

#[derive(Default)]
pub struct Shapes<'a> {
    trees: FxHashMap<Vec<Signature>, Tree<'a>>,
}

impl<'a> Shapes<'a> {
    pub fn tree<'s>(
        &mut self,
        language: &Language<'a>,
        head: &'s Signature,
        helpers: impl Iterator<Item = &'s Signature>,
    ) -> &mut Tree<'a> {
        let signatures = Vec::from_iter([head].into_iter().chain(helpers).cloned());
        self.trees.entry(signatures).or_insert_with_key(|signatures| {
            let mut language = language.clone();
            for Signature { id, types, inputs } in signatures.iter().cloned() {
                let predicate = &mut language.predicates[usize::from(id)];
                (predicate.types, predicate.inputs) = (types, inputs);
                predicate.sort = if id == head.id { Sort::Target } else { Sort::Background };
            }
            let callable = language.predicates.iter().filter(|it| it.sort == Sort::Background);
            let widest = callable.map(|it| it.arity).max().unwrap_or(0);
            Tree { nodes: vec![(language.head(head.id), None)], language, widest, work: 0 }
        })
    }

    pub fn bytes(&self) -> usize {
        let of_tree = |it: &Tree| it.nodes.capacity() * 24 + it.language.predicates.len() * 200;
        self.trees.values().map(of_tree).sum()
    }
}

impl Tree<'_> {
    /// The clause with no body, which is node 0.
    pub fn root(&self) -> Clause {
        Clause::fact(self.nodes[0].0)
    }

    pub fn literal(&self, node: u32) -> Literal {
        self.nodes[node as usize].0
    }

    /// Whether so many more literals could make a clause tight.
    #[inline]
    pub fn may_be_tight(&self, ends: Ends, literals: usize) -> bool {
        // A guess: each literal but the last mostly uses a variable that is no loose end, or makes one.
        let most = literals * self.widest.saturating_sub(1) + usize::from(literals > 0);
        ends.once.count_ones() as usize <= most
    }

    /// `clause` is that of the node.
    pub fn children(&mut self, node: u32, clause: &Clause) -> Range<u32> {
        if let Some(children) = &self.nodes[node as usize].1 {
            return children.clone();
        }
        let is_last = clause.body.len() + 1 == self.language.longest_body();
        let unused = if is_last { self.language.yet_to_use(clause) } else { 0 };
        let wanted = |literal: Literal| literal.constants() == 0 && unused & !literal.vars() == 0;
        let literals = Refiner::new(&self.language, false).extensions(clause, wanted);
        self.work += WORK_A_PARENT + WORK_A_CLAUSE * literals.len() as u64;
        let children = self.nodes.len() as u32..(self.nodes.len() + literals.len()) as u32;
        self.nodes.extend(literals.into_iter().map(|literal| (literal, None)));
        self.nodes[node as usize].1.insert(children).clone()
    }
}
