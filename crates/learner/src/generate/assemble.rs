//! Generates whole programs of one size, clause by clause and literal by literal.
//!
//! The targets are defined first, then whatever they call. A predicate's clauses come shortest
//! first, so that the longest, which has the most choices, is grown where most is known. Until it
//! is defined a predicate stands for "always true", so each start generalises all that follows it,
//! and a constraint on the start cuts off the whole branch.

use std::rc::Rc;

use smallvec::SmallVec;

use super::schedule::SMALLEST_RULE;
use super::{Flow, Visitor};
use crate::space::{Clause, Language, PredicateId, Refiner, Sort};
use crate::store::{ClauseId, Ids, Store, Verdict};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// One rule over the BK.
    Rule,
    /// No clause calls another.
    Separable,
    NonSeparable,
}

type Heads = SmallVec<[PredicateId; 4]>;

/// What is remembered of a clause.
#[derive(Clone, Default)]
struct Notes {
    /// One literal longer: without calls, and with.
    children: [Option<Rc<[ClauseId]>>; 2],
    /// The patterns' verdict, and how many patterns there were.
    verdict: Option<(Verdict, u32)>,
    finished: Option<bool>,
}

pub struct Assembler<'a> {
    language: &'a Language<'a>,
    refiners: [Refiner<'a>; 2],
    notes: Vec<Notes>,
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
    /// Its number must be above this, so that each set of clauses comes once.
    above: Option<ClauseId>,
    /// The size that is left for later clauses.
    rest: usize,
    /// The other predicates that are yet to be defined.
    waiting: &'s [PredicateId],
    /// It is pointless unless it can start the proof of a positive.
    must_start: bool,
}

impl<'a> Assembler<'a> {
    pub fn new(language: &'a Language<'a>) -> Self {
        Self {
            language,
            refiners: [Refiner::new(language, false), Refiner::new(language, true)],
            notes: Vec::new(),
            shape: Shape::Separable,
            size: 0,
            clauses: Ids::new(),
            visits: 0,
        }
    }

    pub fn run(&mut self, size: usize, shape: Shape, visitor: &mut impl Visitor<'a>) -> Flow {
        if shape == Shape::NonSeparable && !self.language.has_non_separable() {
            return Flow::Continue(());
        }
        (self.size, self.shape) = (size, shape);
        self.clauses.clear();
        let targets: Heads = self.language.targets().collect();
        self.choose_targets(&targets, &mut Heads::new(), visitor)
    }

    fn max_clauses(&self) -> usize {
        if self.shape == Shape::Rule { 1 } else { self.language.max_clauses }
    }

    fn choose_targets(
        &mut self,
        left: &[PredicateId],
        chosen: &mut Heads,
        visitor: &mut impl Visitor<'a>,
    ) -> Flow {
        for (at, &target) in left.iter().enumerate() {
            chosen.push(target);
            self.define(chosen, None, self.size, visitor)?;
            if chosen.len() < self.max_clauses() {
                self.choose_targets(&left[at + 1..], chosen, visitor)?;
            }
            chosen.pop();
        }
        Flow::Continue(())
    }

    /// Adds a clause for the first of `heads`, whose previous clause was `after`.
    fn define(
        &mut self,
        heads: &[PredicateId],
        after: Option<ClauseId>,
        room: usize,
        visitor: &mut impl Visitor<'a>,
    ) -> Flow {
        let language = self.language;
        let (head, waiting) = (language.head(heads[0]), &heads[1..]);
        let store = visitor.store();
        let root = store.lattice.intern(&Clause::fact(head));
        let shortest = after.map_or(1, |clause| store.lattice.size(clause) - 1);
        let spare_clauses = self.max_clauses() - self.clauses.len() - 1;
        let may_call_more = self.shape == Shape::NonSeparable && language.has_auxiliaries();
        for length in shortest..=language.longest_body().min(room.saturating_sub(1)) {
            for last in [true, false] {
                let rest = room - length - 1;
                let least = waiting.len() * SMALLEST_RULE + if last { 0 } else { length + 1 };
                let can_grow = !last || !waiting.is_empty() || may_call_more;
                let most = if can_grow { spare_clauses * (language.longest_body() + 1) } else { 0 };
                let clauses_needed = waiting.len() + usize::from(!last);
                if !(least..=most).contains(&rest) || rest == 1 || clauses_needed > spare_clauses {
                    continue;
                }
                let store = visitor.store();
                if rest == 0 && !self.leaves_a_number(store, heads[0], length) {
                    continue;
                }
                let above = after.filter(|_| length == shortest);
                let must_start = self.must_start(store, heads, last);
                let slot = Slot { length, last, above, rest, waiting, must_start };
                self.grow(root, &slot, visitor)?;
            }
        }
        Flow::Continue(())
    }

    fn leaves_a_number(&self, store: &Store, head: PredicateId, length: usize) -> bool {
        let program = store.lattice.program(&self.clauses);
        let fits =
            |recursive| self.language.can_be_numbered(&program, Some((head, recursive, length)));
        fits(false) || fits(true)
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

    fn grow(&mut self, parent: ClauseId, slot: &Slot, visitor: &mut impl Visitor<'a>) -> Flow {
        let full = visitor.store().lattice.size(parent) == slot.length;
        for &clause in self.children(parent, visitor).iter() {
            self.visits += 1;
            if self.visits.is_multiple_of(4096) {
                visitor.idle()?;
            }
            if full
                && !(slot.above.is_none_or(|it| clause > it) && self.is_finished(clause, visitor))
            {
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
        Flow::Continue(())
    }

    /// Goes on from a finished clause.
    fn close(
        &mut self,
        clause: ClauseId,
        slot: &Slot,
        waiting: &[PredicateId],
        visitor: &mut impl Visitor<'a>,
    ) -> Flow {
        let store = visitor.store();
        if slot.last && waiting.is_empty() {
            let has_calls = self.clauses.iter().any(|&id| store.lattice.has_call(id));
            let whole = slot.rest == 0
                && has_calls == (self.shape == Shape::NonSeparable)
                && self.language.admits_together(&store.lattice.program(&self.clauses)).is_ok();
            return if whole { visitor.hypothesis(&self.clauses) } else { Flow::Continue(()) };
        }
        let head = store.lattice.head(clause).predicate();
        let redundant = self.clauses.split_last().is_some_and(|(_, earlier)| {
            earlier.iter().any(|id| store.lattice.sub_clauses(clause).contains(id))
        });
        if redundant
            || store.too_general(&self.clauses).is_some()
            || !self.is_wanted(None, slot, waiting, Verdict::Free, visitor)?
        {
            return Flow::Continue(());
        }
        let heads: Heads =
            (!slot.last).then_some(head).into_iter().chain(waiting.iter().copied()).collect();
        self.define(&heads, (!slot.last).then_some(clause), slot.rest, visitor)
    }

    /// The predicates left to define once this clause is in, if there is room for them.
    fn waiting_after(&self, store: &Store, clause: ClauseId, slot: &Slot) -> Option<Heads> {
        let mut waiting = Heads::from_slice(slot.waiting);
        if !store.lattice.has_call(clause) {
            return Some(waiting);
        }
        let clause = store.lattice.get(clause);
        for id in self.language.callees(&clause) {
            let mut heads =
                self.clauses.iter().map(|&it| store.lattice.head(it)).chain([clause.head]);
            if !heads.any(|head| head.predicate() == id) && !waiting.contains(&id) {
                self.language.get(id).is_auxiliary().then(|| waiting.push(id))?;
            }
        }
        waiting.sort_unstable();
        let clauses = self.clauses.len() + 1 + waiting.len() + usize::from(!slot.last);
        let size = waiting.len() * SMALLEST_RULE + if slot.last { 0 } else { slot.length + 1 };
        (clauses <= self.language.max_clauses && size <= slot.rest).then_some(waiting)
    }

    fn is_wanted(
        &mut self,
        growing: Option<ClauseId>,
        slot: &Slot,
        waiting: &[PredicateId],
        verdict: Verdict,
        visitor: &mut impl Visitor<'a>,
    ) -> Flow<bool> {
        // While another clause of its predicate is to come, this one rules nothing out.
        if !slot.last {
            return Flow::Continue(true);
        }
        let lattice = &mut visitor.store().lattice;
        let mut start = self.clauses.clone();
        start.extend(growing);
        let informative = verdict == Verdict::Free
            && start.iter().any(|&id| lattice.has_call(id))
            && growing.is_none_or(|id| lattice.get(id).is_connected());
        start.extend(
            waiting.iter().map(|&id| lattice.intern(&Clause::fact(self.language.head(id)))),
        );
        visitor.start(&start, self.size, informative)
    }

    fn notes(&mut self, clause: ClauseId) -> &mut Notes {
        if self.notes.len() <= clause as usize {
            self.notes.resize(clause as usize + 1, Notes::default());
        }
        &mut self.notes[clause as usize]
    }

    fn children(&mut self, parent: ClauseId, visitor: &mut impl Visitor<'a>) -> Rc<[ClauseId]> {
        let shape = usize::from(self.shape == Shape::NonSeparable);
        if let Some(children) = &self.notes(parent).children[shape] {
            return children.clone();
        }
        let awaits_link = self.verdict(parent, visitor) == Verdict::AwaitsLink;
        let mut clause = visitor.store().lattice.get(parent);
        let known = clause.head.vars() | clause.body_vars();
        let wanted = |literal: crate::space::Literal| !awaits_link || literal.vars() & !known == 0;
        let (length, mut children) = (clause.body.len(), Vec::new());
        for literal in self.refiners[shape].extensions(&clause, wanted) {
            clause.body.truncate(length);
            clause.body.push(literal);
            visitor.study(&clause);
            let store = visitor.store();
            if store.patterns.verdict(&clause) != Verdict::Dead {
                children.push(store.lattice.intern(&clause));
            }
        }
        self.notes(parent).children[shape].insert(children.into()).clone()
    }

    fn verdict(&mut self, clause: ClauseId, visitor: &mut impl Visitor<'a>) -> Verdict {
        let store = visitor.store();
        let (remembered, count) = (&mut self.notes(clause).verdict, store.patterns.count());
        remembered.take_if(|it| it.1 != count);
        remembered
            .get_or_insert_with(|| (store.patterns.verdict(&store.lattice.get(clause)), count))
            .0
    }

    fn is_finished(&mut self, clause: ClauseId, visitor: &mut impl Visitor<'a>) -> bool {
        let language = self.language;
        let check = || language.admits_finished(&visitor.store().lattice.get(clause)).is_ok();
        *self.notes(clause).finished.get_or_insert_with(check)
    }
}
