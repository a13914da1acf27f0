//! Which generator runs when, and what the loop does with each thing that they propose.

use refute_events::{Interim, Kind, Reason, Strategy};
use refute_logic::asp::Clingo;

use super::rules::RuleSearch;
use super::{Flow, Generator, Pass, Stop};
use crate::learner::{Candidate, Learner};
use crate::test::Known;
use refute_space::Bits;
use refute_space::enumerate::{Assembler, Scope, Shape, Visitor, solve};
use refute_space::store::{ClauseId, Store, Verdict};
use refute_space::{Literal, SMALLEST_RULE, size};

impl Learner<'_> {
    /// Runs until the space is exhausted.
    pub fn search(&mut self, clingo: &mut dyn Clingo, generator: Generator) -> Flow {
        let combo = self.strategy == Strategy::Combo;
        if let Some(bound) = self.combiner.bound() {
            self.tighten_bound(bound);
        }
        if combo {
            self.study_predicates();
        }
        if generator == Generator::Clingo || self.language.restrictions().is_none() {
            self.on_clingo = true;
            let scope = if combo { Scope::Pieces } else { Scope::Programs };
            solve(clingo, self.language, scope, self).unwrap_or_else(|error| {
                Flow::Break(Stop::Broken(format!("clingo stopped: {error}")))
            })
        } else if combo {
            self.search_pieces()
        } else {
            self.search_programs()
        }
    }

    fn search_programs(&mut self) -> Flow {
        let mut assembler = Assembler::new(self.language);
        for size in SMALLEST_RULE..=self.language.largest_program() {
            if !self.begin_size(size)? {
                break;
            }
            assembler.run(size, Shape::Separable, self)?;
            assembler.run(size, Shape::NonSeparable, self)?;
        }
        Flow::Continue(())
    }

    /// Round `n` settles whether there is a solution of size `n`.
    fn search_pieces(&mut self) -> Flow {
        let mut assembler = Assembler::new(self.language);
        self.uses_store = self.language.has_non_separable();
        // The store tells a literal from its mirror image, so it would not see what is skipped.
        let symmetric = if self.uses_store { Vec::new() } else { self.symmetric_predicates() };
        let language = self.language.up_to_symmetry(symmetric);
        let mut rules = RuleSearch::new(&language, &self.tester);
        // A program that misses a positive needs a rule beside it, so it can wait two rounds.
        let lag = if self.noisy { 0 } else { SMALLEST_RULE };
        let largest = if self.uses_store { self.language.largest_program() } else { 0 };
        let mut round = SMALLEST_RULE;
        while (!rules.is_exhausted() || round <= largest) && self.begin_size(round)? {
            if round <= largest && lag > 0 {
                self.pass = Pass::Complete;
                assembler.run(round, Shape::NonSeparable, self)?;
            }
            self.pass = Pass::Rules;
            rules.grow(self)?;
            if round - lag <= largest {
                self.pass = Pass::Every;
                assembler.run(round - lag, Shape::NonSeparable, self)?;
            }
            round += 1;
        }
        // What still waits is tested now, or pruned if the bound has made it useless.
        self.pass = Pass::Every;
        let must_look = self.postponed_loops || self.reporter.describe(|| ()).is_some();
        for size in round - lag..round.min(largest + 1) {
            if self
                .combiner
                .bound()
                .is_none_or(|bound| size + if must_look { 0 } else { lag } < bound)
            {
                assembler.run(size, Shape::NonSeparable, self)?;
            }
        }
        Flow::Continue(())
    }

    /// Stops the search if it is asked to, or has to.
    pub fn checkpoint(&mut self) -> Flow {
        if let Some(error) = &self.tester.prover.broken {
            return Flow::Break(Stop::Broken(format!("Scryer Prolog stopped working: {error}")));
        }
        if self.reporter.is_timed() || self.tester.interrupted {
            self.idle()
        } else {
            Flow::Continue(())
        }
    }

    pub fn tighten_bound(&mut self, bound: usize) {
        let reason = Reason::Bound { bound: bound as u32 };
        let number = self.reporter.constraint(Kind::Size, Vec::new(), reason, None);
        self.store.add_bound(bound, number);
    }

    /// The positives that it may cover, unless it is pruned or is to wait.
    fn prospects(&mut self, program: &[ClauseId]) -> Option<Bits> {
        let mut may_cover = Bits::full(self.tester.positives);
        let open = self.store.narrow(program, &mut may_cover).is_none();
        (open && !self.must_wait(&may_cover)).then_some(may_cover)
    }

    fn must_wait(&self, may_cover: &Bits) -> bool {
        self.pass == Pass::Complete && may_cover.first_gap(self.tester.positives).is_some()
    }

    /// Prunes all that grows from the start, if nothing of this size or more that does can help.
    fn prunes_start(&mut self, ids: &[ClauseId], may_cover: &Bits, size: usize) -> bool {
        let reason = match may_cover.is_empty() {
            true => Some(Reason::MissesEveryPositive),
            false => self.combiner.why_useless(may_cover, size, false),
        };
        reason
            .map(|reason| self.prune_specialisations(&self.store.lattice.program(ids), reason))
            .is_some()
    }

    /// Whether a constraint removes this very program, though perhaps not what grows from it.
    fn is_removed(&mut self, program: &[ClauseId]) -> bool {
        self.store.too_general(program).or_else(|| self.store.eliminated(program)).is_some()
    }

    fn try_out(&mut self, ids: &[ClauseId], partial: bool, may_cover: Bits) -> Flow<Option<Bits>> {
        let program = self.store.lattice.program(ids);
        let remember = self.strategy == Strategy::Combo && self.language.is_monotone(&program);
        let known = Known::within(may_cover);
        let open = self.consider(Candidate {
            program,
            partial,
            known,
            suspects: Default::default(),
            is_final: false,
        })?;
        if let Some(outcome) = open.as_ref().filter(|_| remember) {
            self.store.record_cover(ids, &outcome.may_cover);
            // With a predicate still undefined, a loop says little about what follows.
            if outcome.looped && ids.iter().all(|&id| self.store.lattice.size(id) > 1) {
                self.store.mark_looping(ids);
            }
        }
        Flow::Continue(open.map(|outcome| outcome.may_cover))
    }
}

impl<'a> Visitor<'a> for Learner<'a> {
    type Stop = Stop;

    fn store(&mut self) -> &mut Store<'a> {
        &mut self.store
    }

    fn begin_size(&mut self, size: usize) -> Flow<bool> {
        self.finish_size(size)?;
        let wanted = self.combiner.bound().is_none_or(|bound| size < bound);
        if wanted {
            self.reporter.begin_size(size);
        }
        Flow::Continue(wanted)
    }

    fn study(&mut self, literal: Literal, beside: &[Literal]) {
        if self.strategy == Strategy::Combo {
            beside.iter().for_each(|&other| self.study_pair(other, literal));
        }
    }

    fn start(&mut self, ids: &[ClauseId], size: usize, informative: bool) -> Flow<bool> {
        let Some(may_cover) = self.prospects(ids) else { return Flow::Continue(false) };
        if self.strategy != Strategy::Combo {
            return Flow::Continue(true);
        }
        if self.prunes_start(ids, &may_cover, size) {
            return Flow::Continue(false);
        }
        if informative && !self.store.knows_cover(ids) && !self.is_removed(ids) {
            let program = self.store.lattice.program(ids);
            if self.language.admits(&program).is_ok() {
                // It was put off as a hypothesis, under another start.
                self.hypothesis(ids)?;
                return self.start(ids, size, false);
            }
            if self.language.is_monotone(&program) {
                let may_cover = self.try_out(ids, true, may_cover)?;
                if may_cover
                    .is_none_or(|it| self.must_wait(&it) || self.prunes_start(ids, &it, size))
                {
                    return Flow::Continue(false);
                }
            }
        }
        let postponed = self.pass == Pass::Complete && self.store.loops(ids);
        self.postponed_loops |= postponed;
        Flow::Continue(!postponed)
    }

    fn hypothesis(&mut self, ids: &[ClauseId]) -> Flow {
        if self.store.was_tested(ids) || self.is_removed(ids) {
            return Flow::Continue(());
        }
        let Some(may_cover) = self.prospects(ids) else { return Flow::Continue(()) };
        let program = self.store.lattice.program(ids);
        let is_free = |clause| self.store.patterns.verdict(clause) == Verdict::Free;
        let too_big = self.combiner.bound().is_some_and(|bound| size(&program) >= bound);
        // Only the enumerators under `combo` know every pattern before they start on a program.
        let unchecked = self.strategy != Strategy::Combo || self.on_clingo;
        if too_big || unchecked && !program.iter().all(is_free) {
            return Flow::Continue(());
        }
        if self.strategy == Strategy::Combo
            && self.has_become_hopeless(&program, &may_cover, size(&program))
        {
            return Flow::Continue(());
        }
        self.store.mark_tested(ids);
        self.try_out(ids, false, may_cover)?;
        Flow::Continue(())
    }

    fn idle(&mut self) -> Flow {
        if self.reporter.report_progress_if_due() {
            let (undecided, advice) =
                (self.tester.prover.undecided.clone(), self.advice(Some(&Stop::Requested)));
            self.reporter.host.interim(Interim { undecided, advice });
        }
        if self.reporter.host.stop_requested() {
            return Flow::Break(Stop::Requested);
        }
        self.check_memory(0)
    }
}

impl Learner<'_> {
    /// `extra` is what the caller holds besides.
    pub fn check_memory(&self, extra: usize) -> Flow {
        // A table that doubles holds its old and its new storage for a moment.
        let bytes = (self.store.bytes() + self.combiner.bytes() + extra) / 2 * 3;
        match bytes > self.reporter.limits.memory_bytes {
            true => Flow::Break(Stop::OutOfMemory),
            false => Flow::Continue(()),
        }
    }
}
