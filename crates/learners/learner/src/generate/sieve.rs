//! Stands between the programs that `refute-space` lists and the client, and lets through those
//! that are still worth a test. Among pieces, it also has partial programs tested.

use refute_space::enumerate::Visitor;
use refute_space::store::{ClauseId, Store, Verdict};
use refute_space::{Bits, Literal};

use super::Client;
use crate::plan::Plan;
use crate::prune::Prospect;
use crate::trial::{Candidate, Flow, Stop};

/// Which programs of a size are wanted now.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pass {
    Every,
    /// Those that may cover every positive. The others can wait, since they need company; and so
    /// can those that grow from a partial program that bodes ill.
    Complete,
}

pub struct Sieve<'s, 'a, C> {
    plan: &'a Plan<'a>,
    pass: Pass,
    client: &'s mut C,
}

impl<'a, C: Client<'a>> Visitor<'a> for Sieve<'_, 'a, C> {
    type Stop = Stop;

    fn store(&mut self) -> &mut Store<'a> {
        self.client.store()
    }

    fn begin_size(&mut self, size: usize) -> Flow<bool> {
        self.client.begin_size(size)
    }

    fn study(&mut self, literal: Literal, beside: &[Literal]) {
        self.client.study(literal, beside);
    }

    fn idle(&mut self) -> Flow {
        self.client.idle()
    }

    fn partial(&mut self, ids: &[ClauseId], size: usize, informative: bool) -> Flow<bool> {
        let Some(may_cover) = self.may_cover(ids) else { return Flow::Continue(false) };
        if !self.plan.strategy.combines() {
            return Flow::Continue(true);
        }
        if self.prunes_partial(ids, &may_cover, size) {
            return Flow::Continue(false);
        }
        if informative && !self.store().knows_cover(ids) && !self.is_removed(ids) {
            let program = self.store().lattice.program(ids);
            if self.plan.language.admits(&program).is_ok() {
                // It was put off as a hypothesis, under another partial program.
                self.hypothesis(ids)?;
                return self.partial(ids, size, false);
            }
            if self.plan.language.is_monotone(&program) {
                let partial = Candidate { partial: true, ..Candidate::within(program, may_cover) };
                let may_cover = self.propose(ids, partial)?;
                if may_cover
                    .is_none_or(|it| self.must_wait(&it) || self.prunes_partial(ids, &it, size))
                {
                    return Flow::Continue(false);
                }
            }
        }
        Flow::Continue(self.pass == Pass::Every || !self.store().bodes_ill(ids))
    }

    fn hypothesis(&mut self, ids: &[ClauseId]) -> Flow {
        let lattice = &self.client.store().lattice;
        let is_union = ids.len() > 1 && !ids.iter().any(|&id| lattice.has_call(id));
        if is_union && self.plan.strategy.combines() {
            // One that is still untested is in the bias only beside others, and so may be united.
            ids.iter().try_for_each(|&id| self.consider(&[id], true))?;
        }
        self.consider(ids, false)
    }
}

impl<'s, 'a, C: Client<'a>> Sieve<'s, 'a, C> {
    pub fn new(plan: &'a Plan<'a>, pass: Pass, client: &'s mut C) -> Self {
        Self { plan, pass, client }
    }

    fn consider(&mut self, ids: &[ClauseId], needs_company: bool) -> Flow {
        if self.store().was_tested(ids) || self.is_removed(ids) {
            return Flow::Continue(());
        }
        let Some(may_cover) = self.may_cover(ids) else { return Flow::Continue(()) };
        let store = self.client.store();
        let program = store.lattice.program(ids);
        let prospect = Prospect::of(&program, &may_cover, self.plan.language);
        let is_free = |clause| store.patterns.verdict(clause) == Verdict::Free;
        if !store.allows_size(prospect.size) || !program.iter().all(is_free) {
            return Flow::Continue(());
        }
        if self.plan.strategy.combines() && self.prunes(ids, &prospect) {
            return Flow::Continue(());
        }
        self.store().mark_tested(ids);
        self.propose(ids, Candidate { needs_company, ..Candidate::within(program, may_cover) })?;
        Flow::Continue(())
    }

    /// The positives that its sub-programs leave it, unless it is pruned or is to wait.
    fn may_cover(&mut self, ids: &[ClauseId]) -> Option<Bits> {
        let mut may_cover = Bits::full(self.plan.positives());
        let is_open = self.store().narrow(ids, &mut may_cover).is_none();
        (is_open && !self.must_wait(&may_cover)).then_some(may_cover)
    }

    fn must_wait(&self, may_cover: &Bits) -> bool {
        self.pass == Pass::Complete && may_cover.first_gap(self.plan.positives()).is_some()
    }

    /// Whether a constraint removes this very program, though perhaps not what grows from it.
    fn is_removed(&mut self, ids: &[ClauseId]) -> bool {
        let store = self.store();
        store
            .too_general(ids)
            .or_else(|| store.eliminated(ids))
            .or_else(|| store.against_as_it_stands(ids))
            .is_some()
    }

    /// All smaller programs that grow from it have been seen, and each will make a call.
    fn prunes_partial(&mut self, ids: &[ClauseId], may_cover: &Bits, size: usize) -> bool {
        self.prunes(ids, &Prospect { may_cover, size, single_rule: false })
    }

    /// Prunes the program's specialisations if they are hopeless, and says whether they are.
    fn prunes(&mut self, ids: &[ClauseId], specialisations: &Prospect) -> bool {
        let Some(reason) = self.client.why_hopeless(specialisations) else { return false };
        let program = self.store().lattice.program(ids);
        self.client.prune_specialisations(&program, reason);
        true
    }

    /// Returns the positives that its specialisations may cover, if they are still open.
    fn propose(&mut self, ids: &[ClauseId], candidate: Candidate) -> Flow<Option<Bits>> {
        let passes_on =
            self.plan.strategy.combines() && self.plan.language.is_monotone(&candidate.program);
        let Some(outcome) = self.client.consider(candidate)? else { return Flow::Continue(None) };
        if passes_on {
            let store = self.store();
            store.record_cover(ids, &outcome.may_cover);
            // With a predicate still undefined, that says little about what follows.
            if outcome.bodes_ill && !ids.iter().any(|&id| store.lattice.get(id).is_truism()) {
                store.mark_ill_boding(ids);
            }
        }
        Flow::Continue(Some(outcome.may_cover))
    }
}
