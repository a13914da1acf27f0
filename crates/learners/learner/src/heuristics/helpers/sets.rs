//! Builds helpers from the BK and from each other, and keeps one for each behaviour.
//!
//! A *set* holds a program's helpers, each of which may call those before it. Its *weight* is about
//! their number of body literals. Each weight has some ten times as many sets as the last.

use std::rc::Rc;

use refute_space::{Clause, Language, Literal, PredicateId, Sort, size};
use rustc_hash::FxHashSet;

use super::Bench;
use super::relations::{Truth, mix};
use super::samples::WIDEST_HELPER;
use super::shapes::{Ends, Signature};

#[derive(Clone)]
pub struct Helper {
    pub signature: Signature,
    pub clauses: Rc<[Clause]>,
}

#[derive(Clone, Default)]
pub struct HelperSet {
    pub helpers: Vec<Helper>,
    pub weight: usize,
    /// The behaviour of its last helper.
    behaviour: u64,
    /// The distinct helpers that one more could be, by the number of their body literals from 1.
    next: Vec<Vec<Helper>>,
}

impl HelperSet {
    pub fn clauses(&self) -> impl Iterator<Item = &Clause> {
        self.helpers.iter().flat_map(|helper| helper.clauses.iter())
    }

    pub fn size(&self) -> usize {
        self.clauses().map(Clause::size).sum()
    }

    /// The helpers that no other calls, so that a target must.
    pub fn tops(&self) -> impl Iterator<Item = PredicateId> {
        let ids = self.helpers.iter().map(|helper| helper.signature.id);
        ids.filter(|&id| !self.clauses().any(|clause| calls(clause, id)))
    }

    pub fn bytes(&self) -> usize {
        200 + self.next.iter().map(|it| it.len() * 200).sum::<usize>()
    }
}

pub fn calls(clause: &Clause, id: PredicateId) -> bool {
    clause.body.iter().any(|literal| literal.predicate() == id)
}

#[derive(Default)]
pub struct Workshop {
    /// The behaviours of the BK and of the sets so far.
    seen: FxHashSet<u64>,
}

impl Workshop {
    pub fn new(bench: &mut Bench) -> Self {
        let (mut workshop, language) = (Self::default(), bench.language);
        for id in language.ids().filter(|&id| language.get(id).sort == Sort::Background) {
            let (signature, literal) = (Signature::declared(language, id), language.head(id));
            if (1..=WIDEST_HELPER).contains(&literal.arity()) {
                let clauses = [Clause::new(literal, [literal][..].into())].into();
                workshop.seen.extend(behaviour(&Helper { signature, clauses }, bench));
            }
        }
        workshop
    }

    /// The new sets that add a helper with so many body literals to this one. It must have been asked
    /// for each smaller number. A set's size must stay below `room`.
    pub fn extend(
        &mut self,
        set: &mut HelperSet,
        literals: usize,
        room: usize,
        bench: &mut Bench,
    ) -> Vec<HelperSet> {
        let (language, size_so_far) = (bench.language, set.size());
        // A target needs a clause too.
        let clauses_left = language.max_clauses.saturating_sub(set.clauses().count() + 1);
        if clauses_left == 0 || size_so_far + literals + 1 >= room {
            return Vec::new();
        }
        bench.relations.define(set.helpers.iter().map(|it| &it.clauses));
        let mut helpers = unions(set, literals, clauses_left);
        helpers.extend(rules(set, literals, bench));
        let (mut distinct, mut sets) = (FxHashSet::default(), Vec::new());
        bench.begin_job();
        helpers.retain(|helper| {
            if bench.relations.work() > bench.last_work {
                return false;
            }
            let Some(own) = behaviour(helper, bench).filter(|&it| distinct.insert(it)) else {
                return false;
            };
            let is_small = size_so_far + size(&helper.clauses) < room;
            if let Some(extra) = self.extra_weight(set, helper, own, bench).filter(|_| is_small) {
                let helpers = [&set.helpers[..], std::slice::from_ref(helper)].concat();
                let weight = set.weight + literals + extra;
                sets.push(HelperSet { helpers, weight, behaviour: own, next: Vec::new() });
            }
            clauses_left > helper.clauses.len()
        });
        set.next.push(helpers);
        sets
    }

    /// What the set with this helper weighs beyond its literals, if it is worth having.
    fn extra_weight(
        &mut self,
        set: &HelperSet,
        helper: &Helper,
        own: u64,
        bench: &mut Bench,
    ) -> Option<usize> {
        let (language, clauses) = (bench.language, &helper.clauses);
        // It would only hide an argument, which is of use under a negation.
        if size(clauses) == 2 && !language.bias.negated_invention {
            return None;
        }
        let is_on_top = set.tops().all(|id| clauses.iter().any(|clause| calls(clause, id)));
        if !self.seen.insert(if is_on_top { own } else { own.wrapping_add(set.behaviour) }) {
            return None;
        }
        if is_on_top && helper.signature.inputs.is_none() && helper.signature.types.len() == 2 {
            self.seen.extend(behaviour(&mirrored(helper), bench));
        }
        // There are far more of these, and they are seldom what a program needs.
        let Signature { types, inputs, .. } = &helper.signature;
        let is_test =
            types.len() == 1 || inputs.is_some_and(|it| it.count_ones() as usize == types.len());
        Some(2 * usize::from(!is_on_top) + 2 * usize::from(types.len() > 2) + usize::from(is_test))
    }
}

fn behaviour(Helper { signature, clauses }: &Helper, bench: &mut Bench) -> Option<u64> {
    let Bench { samples, relations, .. } = bench;
    let mut given = |count| samples.behaviour(clauses, (&signature.types, count), relations);
    let own = match signature.inputs {
        Some(inputs) => given(inputs.trailing_ones().max(1) as usize),
        None => given(1).or_else(|| given(signature.types.len())),
    };
    own.map(|it| mix(it, signature.inputs.map_or(0, u64::from)))
}

/// With its two arguments the other way round.
fn mirrored(Helper { signature, clauses }: &Helper) -> Helper {
    let swap = |literal: &Literal| literal.renamed(|var| if var < 2 { 1 - var } else { var });
    let mirror = |it: &Clause| Clause::new(it.head, it.body.iter().map(swap).collect());
    let types = signature.types.iter().rev().copied().collect();
    Helper {
        signature: Signature { types, ..signature.clone() },
        clauses: clauses.iter().map(mirror).collect(),
    }
}

/// The helpers that add a clause to a shorter one.
fn unions(set: &HelperSet, literals: usize, most_clauses: usize) -> Vec<Helper> {
    // More could not be told apart within a job.
    const MOST: usize = 50_000;
    let mut unions = Vec::new();
    // The longest clause comes last.
    for (first, last) in (1..literals).map(|it| (&set.next[it - 1], &set.next[literals - it - 1])) {
        for (start, end) in first.iter().flat_map(|it| last.iter().map(move |end| (it, end))) {
            let order = |it: &Clause| (it.size(), it.clone());
            if start.signature == end.signature
                && start.clauses.len() < most_clauses
                && end.clauses.len() == 1
                && start.clauses.last().map(order) < end.clauses.last().map(order)
            {
                let clauses = start.clauses.iter().chain(&*end.clauses).cloned().collect();
                unions.push(Helper { signature: start.signature.clone(), clauses });
            }
            if unions.len() == MOST {
                return unions;
            }
        }
    }
    unions
}

/// The helpers of one clause with so many body literals.
fn rules(set: &HelperSet, literals: usize, bench: &mut Bench) -> Vec<Helper> {
    let (language, mut found) = (bench.language, Vec::new());
    let is_next = |&id: &PredicateId| {
        let predicate = language.get(id);
        predicate.sort == Sort::Invented(set.helpers.len() + 1) && predicate.arity <= WIDEST_HELPER
    };
    for id in language.ids().filter(is_next).filter(|_| literals <= language.longest_body()) {
        for inputs in modes(language, id) {
            let head = Signature { inputs, ..Signature::declared(language, id) };
            let Bench { shapes, relations, samples, last_work, .. } = bench;
            let tree = shapes.tree(language, &head, set.helpers.iter().map(|it| &it.signature));
            let mut pending = vec![(0, tree.root())];
            while let Some((node, clause)) = pending.pop() {
                if relations.work() > *last_work {
                    break;
                }
                let types = tree.language.var_types(&clause);
                let types = &types[..head.types.len()];
                if clause.body.len() == literals {
                    if is_finished(&tree.language, &clause) {
                        let signature = Signature { types: types.into(), ..head.clone() };
                        found.push(Helper { signature, clauses: [clause].into() });
                    }
                    continue;
                }
                let given = inputs.map_or(1, u32::count_ones) as usize;
                let may_hold = |inputs: &_| relations.holds(&clause, inputs) != Truth::No;
                if samples.inputs(&types[..given]).iter().map(|it| &it[..]).any(may_hold) {
                    let (ends, more) = (Ends::of(&clause), literals - clause.body.len() - 1);
                    for child in tree.children(node, &clause).rev() {
                        let literal = tree.literal(child);
                        if tree.may_be_tight(ends.with(literal.vars()), more) {
                            let mut longer = clause.clone();
                            longer.body.push(literal);
                            pending.push((child, longer));
                        }
                    }
                    relations.charge(std::mem::take(&mut tree.work));
                }
            }
        }
    }
    found
}

/// Its arguments can be put in any order, so it is enough that its inputs come first.
fn modes(language: &Language, id: PredicateId) -> Vec<Option<u32>> {
    if language.predicates.iter().all(|it| it.inputs.is_none()) {
        return vec![None];
    }
    // More inputs than a target has are seldom needed, and take many more samples.
    let inputs = language.targets().map(|it| language.given(language.head(it)).count_ones());
    let most = inputs.max().unwrap_or(0).max(1);
    (1..=most.min(language.get(id).arity as u32)).map(|count| Some((1 << count) - 1)).collect()
}

/// One that would run with fewer inputs is left for that mode.
fn is_finished(language: &Language, clause: &Clause) -> bool {
    let given = language.of(clause.head).inputs.unwrap_or(0);
    let needs_all = given <= 1 || !language.runs_given(clause, given >> 1);
    clause.head.vars() & !clause.body_vars() == 0
        && language.admits_finished(clause).is_ok()
        && needs_all
}
