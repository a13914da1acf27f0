//! The explain stage: finds the smallest sub-programs that are to blame for a failure.
//!
//! As in Hempel, the branches of an SLD tree propose them. Each is retested, then shrunk a literal
//! at a time for as long as it still fails outright.

use std::ops::Range;

use refute_events::{Fault, Place, Strategy};
use refute_logic::fallback::Proof;
use refute_prover::Property;
use smallvec::SmallVec;

use crate::generate::Pass;
use crate::learner::{Candidate, Learner};
use crate::test::{Effort, Known, Outcome, Tester};
use refute_space::Bits;
use refute_space::store::pair_of;
use refute_space::{Clause, Language, Part, Sort, each, embed};

const MAX_TREE_NODES: usize = 400;
const MAX_BRANCHES: usize = 6;

pub struct Blame {
    pub fault: Fault,
    pub program: Vec<Clause>,
    pub example: Option<usize>,
}

/// The sub-program of the successful branch of the example's SLD tree, or else of each branch.
pub fn branches(tester: &mut Tester, program: &[Clause], example: usize) -> Vec<Part> {
    tester.load_rules(tester.runnable(program), Effort::Hypothesis);
    let nodes = tester.trace(example, MAX_TREE_NODES, false).unwrap_or_default();
    let mut parts = vec![Part::nothing(program)];
    let mut is_leaf = vec![false; nodes.len()];
    for (at, node) in nodes.iter().enumerate().skip(1) {
        let mut part = parts[node.parent as usize].clone();
        let Some(Place { clause, literal }) = node.selected else { return vec![part] };
        *part.0[usize::from(clause)].get_or_insert(0) |= 1 << (literal - 1);
        parts.push(part);
        (is_leaf[node.parent as usize], is_leaf[at]) = (false, true);
    }
    let mut distinct = Vec::new();
    for (part, is_leaf) in parts.into_iter().zip(is_leaf) {
        if is_leaf && !distinct.contains(&part) {
            distinct.push(part);
        }
    }
    distinct
}

/// One step's search for what to blame.
struct Inquiry<'i, 'a> {
    learner: &'i mut Learner<'a>,
    program: &'i [Clause],
    blames: Vec<Blame>,
}

impl Learner<'_> {
    pub fn explain(&mut self, candidate: &Candidate, outcome: &Outcome) -> Vec<Blame> {
        let explains = matches!(self.strategy, Strategy::Hempel | Strategy::Combo);
        if !explains || !self.language.is_monotone(&candidate.program) {
            return Vec::new();
        }
        if self.pass == Pass::Rules {
            // Every shorter rule has been tested already, and was not to blame.
            return self.redundant_literal(candidate, outcome).into_iter().collect();
        }
        let hempel = self.strategy == Strategy::Hempel && !self.noisy;
        let program = &self.tester.as_run(&candidate.program);
        let mut inquiry = Inquiry { learner: self, program, blames: Vec::new() };
        if let Some(example) = outcome.wrongly_proved.filter(|_| !inquiry.learner.noisy) {
            inquiry.wrongly_proved(example);
        }
        match outcome.missed {
            Some(example) if hempel => inquiry.missed(example, outcome.may_cover.is_empty()),
            Some(example) if outcome.may_cover.is_empty() => inquiry.missed_all(example),
            _ => {}
        }
        if inquiry.learner.store.has_wide_elimination() {
            inquiry.idle_clauses();
        }
        inquiry.blames
    }

    fn redundant_literal(&mut self, candidate: &Candidate, outcome: &Outcome) -> Option<Blame> {
        let known = &candidate.known;
        let unchanged = outcome.first_negative == known.first_negative
            && outcome.false_positives == known.negatives;
        if !unchanged || !outcome.negatives_tested || outcome.hopeless.is_some() {
            return None;
        }
        let rule = &candidate.program[0];
        let known = Known { settled: 0, ..known.clone() };
        let &at = (candidate.suspects.iter())
            .find(|&&at| self.tester.is_indiscriminate(rule, at, &known))?;
        let shown = self.reporter.describe(|| self.tester.ordered(&candidate.program).remove(0));
        let shown = shown.unwrap_or_else(|| rule.clone());
        let literal = embed(rule, &shown)?.apply(rule.body[at]);
        let mut blamed = shown.clone();
        blamed.body.sort_by_key(|&it| it == literal);
        let position = shown.body.iter().position(|&it| it == literal)?;
        let places = vec![Place { clause: 0, literal: position as u8 + 1 }];
        self.reporter.explanation(
            Fault::Redundant,
            || vec![self.language.rule(&blamed)],
            places,
            None,
        );
        Some(Blame { fault: Fault::Redundant, program: vec![blamed], example: None })
    }
}

impl Inquiry<'_, '_> {
    fn language(&self) -> &Language<'_> {
        self.learner.language
    }

    /// Blames the clauses that the proof cannot do without.
    fn wrongly_proved(&mut self, example: usize) {
        if self.program.len() == 1 {
            return;
        }
        let whole = Part::whole(self.program);
        let mut part = whole.clone();
        if let [used] = &branches(&mut self.learner.tester, self.program, example)[..] {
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
        if part != whole {
            self.blame(Fault::ProvesNegative, &part, example);
        }
    }

    fn missed(&mut self, example: usize, missed_all: bool) {
        let mut parts = branches(&mut self.learner.tester, self.program, example);
        parts.truncate(MAX_BRANCHES);
        // Only a sub-program with every clause can prune programs that keep them all.
        if !parts.iter().any(|part| part.0.iter().all(Option::is_some)) {
            parts.push(Part::whole(self.program));
        }
        let mut explained_whole = false;
        for part in parts {
            if self.misses(&part, example..example + 1) {
                explained_whole |= part.0.iter().all(Option::is_some);
                self.blame_least(part, example, example..example + 1);
            }
        }
        if !explained_whole {
            self.blame_least(Part::whole(self.program), example, example..example + 1);
        }
        if missed_all && self.blames.iter().all(|blame| blame.fault == Fault::MissesPositive) {
            self.missed_all(example);
        }
    }

    fn missed_all(&mut self, example: usize) {
        self.blame_least(Part::whole(self.program), example, 0..self.learner.tester.positives);
    }

    /// Blames a clause that fails on every positive before it gets to any of its calls.
    fn idle_clauses(&mut self) {
        let ids = self.learner.store.ids(self.program);
        for (at, clause) in self.program.iter().enumerate() {
            let language = self.learner.language;
            let starts = language.of(clause.head).sort == Sort::Target && language.has_call(clause);
            if !starts || !self.learner.checked_for_idleness.insert(ids[at]) {
                continue;
            }
            let tests = clause.body.iter().enumerate().filter(|(_, it)| !language.is_call(**it));
            let part = Part::only(self.program, at, tests.fold(0, |set, (at, _)| set | 1 << at));
            let positives = 0..self.learner.tester.positives;
            if self.learner.store.idle(ids[at]).is_none() && self.misses(&part, positives.clone()) {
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
        let all = 0..self.learner.tester.positives;
        let misses_all = positives == all || self.misses(&part, all);
        let fault = if misses_all { Fault::MissesEveryPositive } else { Fault::MissesPositive };
        if part != Part::whole(self.program) {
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
                if self.learner.store.patterns.get(&pair).is_some() {
                    continue;
                }
                if self.learner.property(pair) != Some(Property::Unsatisfiable) {
                    self.learner.store.patterns.add(pair, None);
                    continue;
                }
                let both = Part::only(self.program, at, 1 << first | 1 << second);
                let (fault, language) = (Fault::Unsatisfiable, self.learner.language);
                let places = both.places().split_off(1);
                let pattern = || vec![language.pattern(&literals)];
                self.learner.reporter.explanation(fault, pattern, places, None);
                self.blames.push(Blame { fault, program: both.of(self.program), example: None });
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
            let mut callees = others.iter().flat_map(|other| self.language().callees(other));
            let needed = !self.language().get(head).is_auxiliary() || callees.any(|it| it == head);
            if needed && others.iter().all(|other| embed(other, &clause).is_none()) {
                part.0[at] = Some(literals);
            }
        }
    }

    fn blame(&mut self, fault: Fault, part: &Part, example: usize) {
        let program = part.of(self.program);
        let learner = &mut *self.learner;
        let ids = learner.store.ids(&program);
        let is_known = match fault {
            Fault::ProvesNegative => learner.store.too_general(&ids).is_some(),
            Fault::MissesEveryPositive
                if program.len() == 1 && learner.language.max_clauses > 1 =>
            {
                learner.store.idle(ids[0]).is_some()
            }
            _ => learner.store.narrow(&ids, &mut Bits::default()).is_some(),
        };
        if !is_known && self.blames.iter().all(|blame| blame.program != program) {
            let rules = || learner.language.rules(&program);
            learner.reporter.explanation(fault, rules, part.places(), Some(example));
            self.blames.push(Blame { fault, program, example: Some(example) });
        }
    }

    fn proves(&mut self, part: &Part, example: usize) -> bool {
        self.learner.tester.load(&part.of(self.program), Effort::Hypothesis);
        self.learner.tester.prove(example) == Proof::Proved
    }

    fn misses(&mut self, part: &Part, positives: Range<usize>) -> bool {
        let (program, language) = (part.of(self.program), self.learner.language);
        // Without its definition a helper fails, but a specialisation would define it.
        let defined = |id| program.iter().any(|clause| clause.head.predicate() == id);
        let mut callees = program.iter().flat_map(|clause| language.callees(clause));
        callees.all(|id| defined(id) || !language.get(id).is_auxiliary()) && {
            self.learner.tester.load(&program, Effort::Part);
            self.learner.tester.misses_all(positives)
        }
    }
}
