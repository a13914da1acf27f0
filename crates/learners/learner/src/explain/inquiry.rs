//! Finds the sub-programs of one tested program that are to blame.
//!
//! As in Hempel, the branches of an SLD tree propose them. Each is retested, then shrunk a literal
//! at a time for as long as it still fails outright.

use std::ops::Range;

use refute_events::Fault;
use refute_logic::fallback::Proof;
use refute_prover::Property;
use refute_space::store::{ClauseId, Store, pair_of};
use refute_space::{Bits, Clause, Language, Part, Sort, each, embed};
use refute_tester::{Effort, Tester, branches};
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::prune::Pruner;
use crate::trial::Blame;

/// Each is tested and shrunk, which costs more than the test of the program did.
const MAX_BRANCHES: usize = 6;

/// Whether each predicate has a clause that does not call it.
fn has_base_cases(program: &[Clause]) -> bool {
    let is_base = |it: &&Clause| it.body.iter().all(|call| call.predicate() != it.head.predicate());
    let has_one = |id| program.iter().filter(is_base).any(|it| it.head.predicate() == id);
    program.iter().all(|it| has_one(it.head.predicate()))
}

pub struct Inquiry<'i, 'a> {
    language: &'a Language<'a>,
    /// In running order.
    program: &'i [Clause],
    pruner: &'i Pruner<'a>,
    /// To leave out what is known already.
    store: &'i mut Store<'a>,
    tester: &'i mut Tester<'a>,
    blames: Vec<Blame>,
}

impl<'i, 'a> Inquiry<'i, 'a> {
    pub fn new(
        program: &'i [Clause],
        pruner: &'i Pruner<'a>,
        store: &'i mut Store<'a>,
        tester: &'i mut Tester<'a>,
    ) -> Self {
        Self { language: tester.language, program, pruner, store, tester, blames: Vec::new() }
    }

    pub fn blames(self) -> Vec<Blame> {
        self.blames
    }

    /// Blames the clauses that the proof cannot do without.
    pub fn wrongly_proved(&mut self, example: usize) {
        if self.program.len() == 1 {
            return;
        }
        let whole = Part::whole(self.program);
        let mut part = whole.clone();
        if let [used] = &branches(self.tester, self.program, example)[..] {
            // The tree may have been cut short, and a clause without a body leaves no trace.
            part = Some(used.clone()).filter(|it| self.proves(it, example)).unwrap_or(part);
            part.0.iter_mut().zip(&whole.0).for_each(|(kept, all)| *kept = kept.and(*all));
        }
        for clause in 0..self.program.len() {
            let kept = part.0[clause].take();
            if kept.is_some() && !self.proves(&part, example) {
                part.0[clause] = kept;
            }
        }
        if part != whole && self.tester.errs_in_every_order(&part.of(self.program), example) {
            self.blame(Fault::ProvesNegative, &part, example);
        }
    }

    /// Blames what misses this positive and, if the program `missed_all`, what does that.
    pub fn missed(&mut self, example: usize, missed_all: bool) {
        let mut parts = branches(self.tester, self.program, example);
        parts.truncate(MAX_BRANCHES);
        // Only a sub-program with every clause can prune programs that keep them all.
        if !parts.iter().any(Part::has_every_clause) {
            parts.push(Part::whole(self.program));
        }
        let mut explained_whole = false;
        for part in parts {
            if self.misses(&part, example..example + 1) {
                explained_whole |= part.has_every_clause();
                self.blame_least(part, example, example..example + 1);
            }
        }
        if !explained_whole {
            self.blame_least(Part::whole(self.program), example, example..example + 1);
        }
        if missed_all && self.blames.iter().all(|blame| blame.fault == Fault::MissesPositive) {
            self.missed_all(example);
        }
        if self.blames.iter().all(|blame| blame.fault == Fault::ProvesNegative) {
            self.blame_base_case(example, missed_all);
        }
    }

    /// For a program that fails with no literal to spare. If it recurses only in last calls, a base case
    /// that held at any depth would have proved the example, so that is where every branch ends.
    fn blame_base_case(&mut self, example: usize, missed_all: bool) {
        let (language, target) = (self.language, self.program[0].head.predicate());
        let mut base = Part::whole(self.program);
        for (kept, clause) in base.0.iter_mut().zip(self.program) {
            match clause.body.iter().position(|it| language.is_call(*it)) {
                _ if clause.head.predicate() != target => return,
                Some(at) if at + 1 < clause.body.len() => return,
                Some(_) => *kept = None,
                None => {}
            }
        }
        let is_proper = !base.has_every_clause() && base != Part::nothing(self.program);
        if missed_all && is_proper && self.misses(&base, 0..self.tester.positives) {
            let (program, places) = (base.of(self.program), base.places());
            let fault = Fault::MissesEveryPositive;
            self.blames.push(Blame { fault, program, places, example: Some(example) });
        }
    }

    pub fn missed_all(&mut self, example: usize) {
        self.blame_least(Part::whole(self.program), example, 0..self.tester.positives);
    }

    /// Blames a clause that fails on every positive before it gets to any of its calls. Skips
    /// those that have been `checked`, and adds the others.
    pub fn idle_clauses(&mut self, checked: &mut FxHashSet<ClauseId>) {
        let ids = self.store.ids(self.program);
        for (at, clause) in self.program.iter().enumerate() {
            let language = self.language;
            let starts = language.of(clause.head).sort == Sort::Target && language.has_call(clause);
            if !starts || !checked.insert(ids[at]) {
                continue;
            }
            let tests = clause.body.iter().enumerate().filter(|(_, it)| !language.is_call(**it));
            let part = Part::only(self.program, at, tests.fold(0, |set, (at, _)| set | 1 << at));
            let positives = 0..self.tester.positives;
            if self.store.idle(ids[at]).is_none() && self.misses(&part, positives.clone()) {
                self.blame_least(part, 0, positives);
            }
        }
    }

    /// Shrinks a sub-program that misses these positives, and blames what is left.
    fn blame_least(&mut self, mut part: Part, example: usize, positives: Range<usize>) {
        if self.blame_contradiction(&part) {
            return;
        }
        loop {
            let before = part.clone();
            for clause in 0..part.0.len() {
                let kept: SmallVec<[usize; 8]> = each(part.0[clause].unwrap_or(0)).collect();
                for literal in kept.into_iter().rev() {
                    let mut smaller = part.clone();
                    smaller.0[clause] = part.0[clause].map(|literals| literals & !(1 << literal));
                    if self.misses(&smaller, positives.clone()) {
                        part = smaller;
                    }
                }
            }
            if part == before {
                break;
            }
        }
        self.drop_needless_clauses(&mut part);
        let all = 0..self.tester.positives;
        let misses_all = positives == all || self.misses(&part, all);
        let fault = if misses_all { Fault::MissesEveryPositive } else { Fault::MissesPositive };
        // Any recursion fails without its base case, however right it is.
        let has_lost_base_case =
            has_base_cases(self.program) && !has_base_cases(&part.of(self.program));
        if part != Part::whole(self.program) && !has_lost_base_case {
            self.blame(fault, &part, example);
        }
    }

    /// Blames two literals that are never true together. True if they doom the whole sub-program.
    fn blame_contradiction(&mut self, part: &Part) -> bool {
        for (at, clause) in self.program.iter().enumerate() {
            let kept = part.0[at].unwrap_or(0);
            let pairs = each(kept).flat_map(|b| each(kept & ((1 << b) - 1)).map(move |a| (a, b)));
            for (first, second) in pairs {
                let literals = [clause.body[first], clause.body[second]];
                let Some((pair, _)) = pair_of(literals[0], literals[1]) else { continue };
                if self.store.patterns.get(&pair).is_some() {
                    continue;
                }
                if !matches!(
                    self.pruner.about_pair(pair, &mut self.tester.prover),
                    Some((Property::Unsatisfiable, _))
                ) {
                    self.store.patterns.add(pair, None);
                    continue;
                }
                let both = Part::only(self.program, at, 1 << first | 1 << second);
                self.blames.push(Blame {
                    fault: Fault::Unsatisfiable,
                    program: both.of(self.program),
                    places: both.places().split_off(1),
                    example: None,
                });
                return true;
            }
        }
        false
    }

    /// Drops clauses that another subsumes or that nothing calls.
    fn drop_needless_clauses(&self, part: &mut Part) {
        for at in (0..part.0.len()).chain(0..part.0.len()) {
            let Some(literals) = part.0[at].take() else { continue };
            let clause = Part::only(self.program, at, literals).of(self.program).remove(0);
            let (others, head) = (part.of(self.program), clause.head.predicate());
            let mut callees = others.iter().flat_map(|other| self.language.callees(other));
            let needed = !self.language.get(head).is_auxiliary() || callees.any(|it| it == head);
            if needed && others.iter().all(|other| embed(other, &clause).is_none()) {
                part.0[at] = Some(literals);
            }
        }
    }

    fn blame(&mut self, fault: Fault, part: &Part, example: usize) {
        let program = part.of(self.program);
        let ids = self.store.ids(&program);
        let is_known = match fault {
            Fault::ProvesNegative => self.store.too_general(&ids).is_some(),
            Fault::MissesEveryPositive if program.len() == 1 && self.language.max_clauses > 1 => {
                self.store.idle(ids[0]).is_some()
            }
            _ => self.store.narrow(&ids, &mut Bits::default()).is_some(),
        };
        if !is_known && self.blames.iter().all(|blame| blame.program != program) {
            let (places, example) = (part.places(), Some(example));
            self.blames.push(Blame { fault, program, places, example });
        }
    }

    fn proves(&mut self, part: &Part, example: usize) -> bool {
        self.tester.load(&part.of(self.program), Effort::Hypothesis);
        self.tester.prove(example) == Proof::Proved
    }

    fn misses(&mut self, part: &Part, positives: Range<usize>) -> bool {
        let (program, language) = (part.of(self.program), self.language);
        // Without its definition a helper fails, but a specialisation would define it.
        let defined = |id| program.iter().any(|clause| clause.head.predicate() == id);
        let mut callees = program.iter().flat_map(|clause| language.callees(clause));
        callees.all(|id| defined(id) || !language.get(id).is_auxiliary()) && {
            self.tester.load(&program, Effort::Part);
            self.tester.misses_all(positives)
        }
    }
}
