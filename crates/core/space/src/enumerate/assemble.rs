//! Lists whole programs of one size, clause by clause and literal by literal.
//!
//! The targets are defined first, then whatever they call. A predicate's clauses come shortest
//! first, so that the longest, which has the most choices, is grown where most is known. Until it
//! is defined a predicate stands for "always true", so each partial program generalises all that
//! follows it, and a constraint on it cuts off the whole branch.

use std::ops::ControlFlow;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::Visitor;
use crate::store::{ClauseId, Ids, Store, Verdict};
use crate::subsume::makes_redundant;
use crate::{Clause, Language, Literal, PredicateId, Refiner, Sort};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// One rule over the BK.
    Rule,
    /// No clause calls another.
    Separable,
    NonSeparable,
}

type Heads = SmallVec<[PredicateId; 4]>;

/// Which of a clause's extensions are wanted. Most clauses are never extended again, so it pays to
/// leave out early those that cannot be final.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Wanted {
    may_call: bool,
    must_call: bool,
    finished: bool,
}

pub struct Assembler<'a> {
    language: &'a Language<'a>,
    refiners: [Refiner<'a>; 2],
    /// The patterns' verdict on each clause, and how many patterns there were.
    verdicts: Vec<Option<(Verdict, u32)>>,
    /// By predicate, its clauses with no body.
    roots: FxHashMap<PredicateId, Rc<[ClauseId]>>,
    children: FxHashMap<(ClauseId, Wanted), Rc<[ClauseId]>>,
    shape: Shape,
    size: usize,
    /// The finished clauses.
    clauses: Ids,
    visits: u32,
}

/// The clause being grown.
struct Slot<'s> {
    length: usize,
    /// No more clauses for its predicate follow.
    last: bool,
    /// The least that its number may be, so that each set of clauses comes once.
    least: Option<ClauseId>,
    /// The size that is left for later clauses.
    rest: usize,
    /// The other predicates that are yet to be defined.
    waiting: &'s [PredicateId],
    /// It is pointless unless it can start the proof of a positive.
    must_start: bool,
    may_recurse: bool,
    /// What its last literal must bring about.
    wanted: Wanted,
}

impl<'a> Assembler<'a> {
    pub fn new(language: &'a Language<'a>) -> Self {
        Self {
            language,
            refiners: [Refiner::new(language, false), Refiner::new(language, true)],
            verdicts: Vec::new(),
            roots: FxHashMap::default(),
            children: FxHashMap::default(),
            shape: Shape::Separable,
            size: 0,
            clauses: Ids::new(),
            visits: 0,
        }
    }

    pub fn run<V: Visitor<'a>>(
        &mut self,
        size: usize,
        shape: Shape,
        visitor: &mut V,
    ) -> ControlFlow<V::Stop> {
        if shape == Shape::NonSeparable && !self.language.has_non_separable() {
            return ControlFlow::Continue(());
        }
        (self.size, self.shape) = (size, shape);
        self.clauses.clear();
        let targets: Heads = self.language.targets().collect();
        self.choose_targets(&targets, &mut Heads::new(), visitor)
    }

    fn max_clauses(&self) -> usize {
        if self.shape == Shape::Rule { 1 } else { self.language.max_clauses }
    }

    fn choose_targets<V: Visitor<'a>>(
        &mut self,
        left: &[PredicateId],
        chosen: &mut Heads,
        visitor: &mut V,
    ) -> ControlFlow<V::Stop> {
        for (at, &target) in left.iter().enumerate() {
            chosen.push(target);
            self.define(chosen, None, self.size, visitor)?;
            if chosen.len() < self.max_clauses() {
                self.choose_targets(&left[at + 1..], chosen, visitor)?;
            }
            chosen.pop();
        }
        ControlFlow::Continue(())
    }

    /// Adds a clause for the first of `heads`, whose previous clause was `after`.
    fn define<V: Visitor<'a>>(
        &mut self,
        heads: &[PredicateId],
        after: Option<ClauseId>,
        room: usize,
        visitor: &mut V,
    ) -> ControlFlow<V::Stop> {
        let language = self.language;
        let (smallest, waiting) = (language.smallest_rule, &heads[1..]);
        let store = visitor.store();
        let roots = self.roots.entry(heads[0]).or_insert_with(|| {
            let facts = language.heads(heads[0]).into_iter().map(Clause::fact);
            facts.map(|fact| store.lattice.intern(&fact)).collect()
        });
        let roots = roots.clone();
        let shortest = after.map_or(smallest, |clause| store.lattice.size(clause)) - 1;
        let lowest =
            after.map(|clause| clause + ClauseId::from(!store.lattice.has_unknowns(clause)));
        let spare_clauses = self.max_clauses() - self.clauses.len() - 1;
        let may_call_more = self.shape == Shape::NonSeparable && language.has_auxiliaries();
        for length in shortest..(language.longest_body() + 1).min(room) {
            for last in [true, false] {
                let rest = room - length - 1;
                let least = waiting.len() * smallest + if last { 0 } else { length + 1 };
                let can_grow = !last || !waiting.is_empty() || may_call_more;
                let most = if can_grow { spare_clauses * (language.longest_body() + 1) } else { 0 };
                let clauses_needed = waiting.len() + usize::from(!last);
                if !(least..=most).contains(&rest)
                    || (1..smallest).contains(&rest)
                    || clauses_needed > spare_clauses
                {
                    continue;
                }
                let store = visitor.store();
                let Some((may_recurse, wanted)) = self.demands(store, heads[0], length, last, rest)
                else {
                    continue;
                };
                let least = lowest.filter(|_| length == shortest);
                let must_start = self.must_start(store, heads, last);
                let slot =
                    Slot { length, last, least, rest, waiting, must_start, may_recurse, wanted };
                for &root in roots.iter() {
                    match length {
                        0 => self.close_with_fact(root, &slot, visitor)?,
                        _ => self.grow(root, &slot, visitor)?,
                    }
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// Whether the next clause may be recursive, and what calls it may or must make, if there is
    /// any such clause that could complete a program.
    fn demands(
        &self,
        store: &Store,
        head: PredicateId,
        length: usize,
        last: bool,
        rest: usize,
    ) -> Option<(bool, Wanted)> {
        let (language, program) = (self.language, store.lattice.program(&self.clauses));
        let fits = |recursive| {
            rest > 0 || language.can_be_numbered(&program, Some((head, recursive, length)))
        };
        let has_base = program.iter().any(|it| it.head.predicate() == head && !it.is_recursive());
        let calls = self.shape == Shape::NonSeparable;
        let may_recurse = calls && (has_base || !last) && fits(true);
        let calls_others = calls && (language.has_auxiliaries() || language.targets().count() > 1);
        let wanted = Wanted {
            may_call: may_recurse || calls_others,
            must_call: calls && rest == 0 && language.is_separable(&program) || !fits(false),
            finished: true,
        };
        (wanted.may_call || !wanted.must_call).then_some((may_recurse, wanted))
    }

    fn must_start(&self, store: &mut Store, heads: &[PredicateId], last: bool) -> bool {
        let is_target = |id: &PredicateId| self.language.get(*id).sort == Sort::Target;
        if !is_target(&heads[0]) || store.every_clause_must_start(self.shape != Shape::NonSeparable)
        {
            return is_target(&heads[0]);
        }
        let is_last_chance = last && !heads[1..].iter().any(is_target);
        let lively = |&id: &ClauseId| store.lattice.has_call(id) && store.idle(id).is_none();
        is_last_chance && !self.clauses.iter().any(lively) && store.has_wide_elimination()
    }

    fn grow<V: Visitor<'a>>(
        &mut self,
        parent: ClauseId,
        slot: &Slot,
        visitor: &mut V,
    ) -> ControlFlow<V::Stop> {
        let full = visitor.store().lattice.size(parent) == slot.length;
        let wanted = match full {
            true => slot.wanted,
            false => Wanted { must_call: false, finished: false, ..slot.wanted },
        };
        for &clause in self.children(parent, wanted, visitor).iter() {
            self.visits += 1;
            if self.visits.is_multiple_of(4096) {
                visitor.idle()?;
            }
            // A solution of this very size leaves nothing to find among the rest.
            if !visitor.store().allows_size(self.size) {
                break;
            }
            if full && slot.least.is_some_and(|it| clause < it) {
                continue;
            }
            let verdict = self.verdict(clause, visitor);
            if verdict == Verdict::Dead || full && verdict != Verdict::Free {
                continue;
            }
            let store = visitor.store();
            let Some(waiting) = self.waiting_after(store, clause, slot) else { continue };
            if slot.must_start && store.idle(clause).is_some() {
                continue;
            }
            if full {
                self.clauses.push(clause);
                self.close(clause, slot, &waiting, visitor)?;
                self.clauses.pop();
            } else if self.is_wanted(Some(clause), slot, &waiting, verdict, visitor)? {
                self.grow(clause, slot, visitor)?;
            }
        }
        ControlFlow::Continue(())
    }

    fn close_with_fact<V: Visitor<'a>>(
        &mut self,
        fact: ClauseId,
        slot: &Slot,
        visitor: &mut V,
    ) -> ControlFlow<V::Stop> {
        let store = visitor.store();
        let is_wanted = !slot.wanted.must_call
            && slot.least.is_none_or(|least| fact >= least)
            && self.language.admits_finished(&store.lattice.get(fact)).is_ok()
            && !(slot.must_start && store.idle(fact).is_some());
        if is_wanted {
            self.clauses.push(fact);
            self.close(fact, slot, slot.waiting, visitor)?;
            self.clauses.pop();
        }
        ControlFlow::Continue(())
    }

    /// Goes on from a finished clause.
    fn close<V: Visitor<'a>>(
        &mut self,
        clause: ClauseId,
        slot: &Slot,
        waiting: &[PredicateId],
        visitor: &mut V,
    ) -> ControlFlow<V::Stop> {
        let store = visitor.store();
        if slot.last && waiting.is_empty() {
            let has_calls = self.clauses.iter().any(|&id| store.lattice.has_call(id));
            let whole = slot.rest == 0
                && has_calls == (self.shape == Shape::NonSeparable)
                && self.language.admits_together(&store.lattice.program(&self.clauses)).is_ok();
            return if whole {
                visitor.hypothesis(&self.clauses)
            } else {
                ControlFlow::Continue(())
            };
        }
        let head = store.lattice.head(clause).predicate();
        let program = store.lattice.program(&self.clauses);
        let redundant = program
            .split_last()
            .is_some_and(|(last, earlier)| earlier.iter().any(|it| makes_redundant(it, last)));
        if redundant
            || slot.last && self.skips_an_invention(&program, waiting)
            || store.too_general(&self.clauses).is_some()
            || !self.is_wanted(None, slot, waiting, Verdict::Free, visitor)?
        {
            return ControlFlow::Continue(());
        }
        let heads: Heads =
            (!slot.last).then_some(head).into_iter().chain(waiting.iter().copied()).collect();
        self.define(&heads, (!slot.last).then_some(clause), slot.rest, visitor)
    }

    /// Whether the next predicate to define is an invented one whose predecessor nothing calls.
    fn skips_an_invention(&self, program: &[Clause], waiting: &[PredicateId]) -> bool {
        let Some(Sort::Invented(next)) = waiting.first().map(|&id| self.language.get(id).sort)
        else {
            return false;
        };
        let is_previous = |it: &Clause| self.language.of(it.head).sort == Sort::Invented(next - 1);
        // A later invented predicate cannot call it, but the argument of a higher-order one can.
        let has_arguments = self.language.predicates.iter().any(|it| it.sort == Sort::Argument);
        next > 1 && !has_arguments && !program.iter().any(is_previous)
    }

    /// The predicates left to define once this clause is in, if there is room for them.
    fn waiting_after(&self, store: &Store, clause: ClauseId, slot: &Slot) -> Option<Heads> {
        let mut waiting = Heads::from_slice(slot.waiting);
        if !store.lattice.has_call(clause) {
            return Some(waiting);
        }
        let clause = store.lattice.get(clause);
        if !slot.may_recurse && clause.is_recursive() {
            return None;
        }
        for id in self.language.callees(&clause) {
            let mut heads =
                self.clauses.iter().map(|&it| store.lattice.head(it)).chain([clause.head]);
            if !heads.any(|head| head.predicate() == id) && !waiting.contains(&id) {
                self.language.get(id).is_auxiliary().then(|| waiting.push(id))?;
            }
        }
        waiting.sort_unstable();
        let clauses = self.clauses.len() + 1 + waiting.len() + usize::from(!slot.last);
        let size = waiting.len() * self.language.smallest_rule
            + if slot.last { 0 } else { slot.length + 1 };
        (clauses <= self.language.max_clauses && size <= slot.rest).then_some(waiting)
    }

    fn is_wanted<V: Visitor<'a>>(
        &mut self,
        growing: Option<ClauseId>,
        slot: &Slot,
        waiting: &[PredicateId],
        verdict: Verdict,
        visitor: &mut V,
    ) -> ControlFlow<V::Stop, bool> {
        // While another clause of its predicate is to come, this one rules nothing out.
        if !slot.last {
            return ControlFlow::Continue(true);
        }
        let lattice = &mut visitor.store().lattice;
        let mut partial = self.clauses.clone();
        partial.extend(growing);
        let informative = verdict == Verdict::Free
            && partial.iter().any(|&id| lattice.has_call(id))
            && growing.is_none_or(|id| lattice.get(id).is_connected());
        partial.extend(
            waiting.iter().map(|&id| lattice.intern(&Clause::fact(self.language.head(id)))),
        );
        visitor.partial(&partial, self.size, informative)
    }

    fn children(
        &mut self,
        parent: ClauseId,
        wanted: Wanted,
        visitor: &mut impl Visitor<'a>,
    ) -> Rc<[ClauseId]> {
        if let Some(children) = self.children.get(&(parent, wanted)) {
            return children.clone();
        }
        let (language, verdict) = (self.language, self.verdict(parent, visitor));
        let clause = visitor.store().lattice.get(parent);
        let has_call = language.has_call(&clause);
        let unused = if wanted.finished { language.yet_to_use(&clause) } else { 0 };
        let fits = |literal: Literal| {
            let suits = unused & !literal.vars() == 0
                && (!wanted.must_call || has_call || language.is_call(literal))
                && verdict.leaves_room(&clause, literal);
            if !suits {
                return false;
            }
            visitor.study(literal, &clause.body);
            visitor.store().patterns.allow(literal, &clause.body)
        };
        let mut children = Vec::new();
        for literal in self.refiners[usize::from(wanted.may_call)].extensions(&clause, fits) {
            let mut child = clause.clone();
            child.body.push(literal);
            if !wanted.finished || language.admits_finished(&child).is_ok() {
                children.push(visitor.store().lattice.intern(&child));
            }
        }
        self.children.entry((parent, wanted)).insert_entry(children.into()).get().clone()
    }

    fn verdict(&mut self, clause: ClauseId, visitor: &mut impl Visitor<'a>) -> Verdict {
        let store = visitor.store();
        self.verdicts.resize(store.lattice.count(), None);
        let (remembered, count) = (&mut self.verdicts[clause as usize], store.patterns.count());
        remembered.take_if(|it| it.1 != count);
        remembered
            .get_or_insert_with(|| (store.patterns.verdict(&store.lattice.get(clause)), count))
            .0
    }
}
