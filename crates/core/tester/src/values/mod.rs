//! Finds values for a template's unknowns.
//!
//! The template runs with a variable for each, and every proof says what it needs of them
//! (`proofs.rs`). The values worth a test are then read off those needs (`choose.rs`). An unknown
//! that no run can fix is guessed, and the template runs again for each guess (`guess.rs`).

mod choice;
mod choose;
mod guess;
mod nearby;
pub mod plain;
mod proofs;
mod select;
mod usage;

use refute_logic::Term;
use refute_prover::{Sighting, Slot};
use refute_space::{Bits, Clause, Sort, Unknown, Value};

use self::choice::Choice;
use self::choose::Chooser;
use self::guess::Guesses;
use self::proofs::Proofs;
use self::usage::Use;
use crate::{Effort, Tester};

/// The steps that one template may spend on the values seen under a negation.
const STEPS_FOR_NEGATION: u64 = 20_000_000;
/// And those that it may spend on values which nothing has shown it.
const STEPS_FOR_GUESSES: u64 = 60_000;
const STEPS_FOR_WEIGHTS: u64 = 400_000;
/// Long equations are many, and few guesses solve one.
const STEPS_FOR_LONG_EQUATIONS: u64 = 3_000;
const SHORT_EQUATION: usize = 2;
/// So many constants are guessed, whatever they cost.
const LEAST_CONSTANTS: usize = 8;
/// What a run is taken to cost beside its steps.
const STEPS_A_RUN: u64 = 100;
/// Negatives come in growing batches, as the first few often throw out every value.
const FIRST_BATCH: usize = 8;
const BATCH_GROWTH: usize = 4;
/// Past this many, all that the template may cover is in doubt.
const MAX_DOUBTS: usize = 64;
/// Past this many, the values that earlier templates met are forgotten.
const MAX_REMEMBERED: usize = 1 << 21;

#[derive(Clone, Copy)]
pub struct Wish<'w> {
    /// The template proves no other positive.
    pub among: &'w Bits,
    pub tolerates_errors: bool,
    /// Whether values that prove these positives and so many negatives are of use. More of the
    /// first or fewer of the second must never turn a yes into a no.
    pub wants: &'w dyn Fn(&Bits, usize) -> bool,
    pub purpose: Purpose,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Search,
    /// The values that others beat are kept too, with their number lines.
    Show,
}

/// Values for the unknowns, and what the template's proofs promise of them.
#[derive(Clone)]
pub struct Fit {
    pub values: Vec<Value>,
    pub positives: Bits,
    pub negatives: Bits,
    /// They prove no other positive.
    pub is_complete: bool,
    pub lines: Vec<NumberLine>,
}

/// With the other values as they are, the number that a threshold must let through for each example.
#[derive(Clone)]
pub struct NumberLine {
    pub unknown: usize,
    pub points: Vec<(usize, f64)>,
}

#[derive(Default)]
pub struct Findings {
    /// The best first.
    pub fits: Vec<Fit>,
    /// Wanted values may have been missed, though none that prove more than one of these. If there
    /// are none, no other values are wanted so long as the fits do what they promise.
    pub doubts: Vec<Bits>,
    /// If known: with any values that are wanted, negatives aside, it proves no more than one of these.
    pub reaches: Option<Vec<Bits>>,
    /// The most positives that any wanted values were seen to prove, negatives aside.
    pub most_reached: usize,
}

impl Findings {
    fn doubt_all(&mut self, wish: Wish) {
        (self.doubts, self.reaches) = (vec![wish.among.clone()], None);
    }
}

struct Search<'s, 'a> {
    tester: &'s mut Tester<'a>,
    template: &'s [Clause],
    unknowns: &'s [Unknown],
    uses: Vec<Use>,
    guessed: Vec<Option<Term>>,
    findings: Findings,
    started: u64,
    /// Some values prove every positive that the template may, and no negative.
    has_perfect: bool,
}

impl Tester<'_> {
    /// The template must be in running order. Afterwards nothing useful is loaded.
    pub fn find_values(&mut self, template: &[Clause], wish: Wish) -> Findings {
        if self.values.count() > MAX_REMEMBERED {
            self.values = Default::default();
        }
        let unknowns = &self.language.unknowns(template);
        let uses = Vec::from_iter(unknowns.iter().map(|it| Use::of(it, template, self.language)));
        let is_standard =
            |it: &Unknown| self.language.of(it.literal).numerical.is_none_or(|it| it.is_standard);
        let mut findings = Findings { reaches: Some(Vec::new()), ..Findings::default() };
        if !unknowns.iter().all(is_standard) {
            findings.doubt_all(wish);
        }
        let moves_threshold = |it: &&Use| matches!(it, Use::MovesThreshold { .. });
        if let Some(&usage) = uses.iter().find(moves_threshold) {
            if usage != (Use::MovesThreshold { in_vain: true }) {
                findings.doubt_all(wish);
            }
            return Findings { reaches: None, ..findings };
        }
        let idle = |(it, unknown): (&Use, &Unknown)| {
            (*it == Use::Idle).then(|| plain::any(unknown.bounds))
        };
        let guessed: Vec<Option<Term>> = uses.iter().zip(unknowns).map(idle).collect();
        // A longer rule may have a use for what is idle here.
        findings.reaches.take_if(|_| guessed.iter().any(Option::is_some));
        let started = self.prover.steps_taken;
        let mut search = Search {
            tester: self,
            template,
            unknowns,
            uses,
            guessed,
            findings,
            started,
            has_perfect: false,
        };
        search.explore(wish);
        let mut findings = search.findings;
        if !select::best(&mut findings.fits, wish) {
            findings.doubts.push(wish.among.clone());
        }
        findings
    }
}

impl Search<'_, '_> {
    /// Finds the unknowns that are not guessed yet. Returns the greatest gain of their fits.
    fn explore(&mut self, wish: Wish) -> Option<isize> {
        let mut proofs = self.run_positives(wish);
        let choices = self.choose(&proofs, wish);
        let reached = choices.iter().map(|it| it.positives.count()).max()?;
        self.findings.most_reached = self.findings.most_reached.max(reached);
        self.findings.reaches.take_if(|_| !proofs.unsure.is_empty());

        let is_negated =
            |&at: &usize| self.unknowns[at].is_under_negation && self.guessed[at].is_none();
        let (gain, is_open) = match (0..self.unknowns.len()).find(is_negated) {
            Some(unknown) => return self.try_negated(unknown, proofs, wish),
            None => {
                let reaches = choices.iter().map(|it| it.positives.clone());
                self.findings.reaches.as_mut().unwrap_or(&mut Vec::new()).extend(reaches);
                let choices = self.face_negatives(&mut proofs, choices, wish);
                let is_open = !proofs.unsure.is_empty() && !choices.is_empty();
                (self.keep(choices, &proofs, wish), is_open)
            }
        };
        match proofs.sightings.iter().find(|it| it.1 == Sighting::Beside).filter(|_| is_open) {
            Some(&(unknown, ..)) => gain.max(self.try_guesses(unknown, &proofs, wish)),
            None => gain,
        }
    }

    fn run_positives(&mut self, wish: Wish) -> Proofs {
        let mut rules = self.tester.language.runnable(self.template);
        for (number, unknown) in self.unknowns.iter().enumerate() {
            let slot = self.guessed[number]
                .clone()
                .map_or(Slot::Unknown(number, unknown.role), Slot::Constant);
            rules[unknown.clause].slots.push((unknown.var, slot));
        }
        self.tester.load_rules(rules, Effort::Hypothesis);
        self.tester.prover.steps_taken += STEPS_A_RUN;
        let mut proofs = Proofs::new(self.unknowns, self.tester.positives, self.tester.negatives);
        for example in wish.among.iter() {
            self.prove(example, &mut proofs);
            // What it may still prove only shrinks.
            if proofs.has_just_failed() && !(wish.wants)(&wish.among.minus(&proofs.failed), 0) {
                return proofs.abandoned();
            }
        }
        proofs
    }

    /// One step may find thousands of proofs, so what it takes to keep them counts as steps too. It
    /// takes nothing from the steps for guesses.
    fn prove(&mut self, example: usize, proofs: &mut Proofs) {
        let needs = proofs.add(example, self.tester) as u64;
        self.tester.prover.steps_taken += needs;
        self.started += needs;
    }

    fn choose(&mut self, proofs: &Proofs, wish: Wish) -> Vec<Choice> {
        let free = (0..self.unknowns.len()).filter(|&at| self.guessed[at].is_none());
        let (choices, is_exhaustive) =
            Chooser::new(proofs, self.unknowns, free.collect(), wish).run();
        if !is_exhaustive {
            self.findings.doubt_all(wish);
        }
        choices
    }

    /// The choices that are still wanted once the negatives have had their say.
    fn face_negatives(
        &mut self,
        proofs: &mut Proofs,
        mut choices: Vec<Choice>,
        wish: Wish,
    ) -> Vec<Choice> {
        let (mut next, end) =
            (self.tester.positives, self.tester.positives + self.tester.negatives);
        let mut batch = if wish.tolerates_errors { end } else { FIRST_BATCH };
        while next < end && !choices.is_empty() {
            let rows = proofs.count();
            (next..end.min(next + batch)).for_each(|example| self.prove(example, proofs));
            (next, batch) = (next + batch, batch * BATCH_GROWTH);
            if proofs.count() > rows {
                choices = self.choose(proofs, wish);
            }
        }
        if proofs.doubts_negatives {
            self.findings.doubt_all(wish);
        }
        choices
    }

    /// Makes fits of the best choices, and returns their greatest gain.
    fn keep(&mut self, mut choices: Vec<Choice>, proofs: &Proofs, wish: Wish) -> Option<isize> {
        if !proofs.unsure.is_empty() {
            self.findings.doubts.extend(choices.iter().map(|it| it.at_best(proofs)));
            if self.findings.doubts.len() > MAX_DOUBTS {
                self.findings.doubt_all(wish);
            }
        }
        // With no proof to go by, only values that are all guessed are worth a test.
        choices.retain(|it| !it.positives.is_empty() || self.guessed.iter().all(Option::is_some));
        if !select::best(&mut choices, wish) {
            self.findings.doubts.push(wish.among.clone());
        }
        let gain = choices.iter().map(select::Scored::gain).max();
        self.has_perfect |=
            gain == Some(wish.among.count() as isize) && wish.purpose != Purpose::Show;
        let (values, with_lines) = (&self.tester.values, wish.purpose == Purpose::Show);
        let fits =
            choices.into_iter().map(|it| it.spelt(proofs, &self.guessed, values, with_lines));
        self.findings.fits.extend(fits);
        gain
    }

    /// Tries each value that makes a difference under the negation, and one that makes none.
    fn try_negated(&mut self, unknown: usize, mut proofs: Proofs, wish: Wish) -> Option<isize> {
        let negatives = self.tester.positives..self.tester.positives + self.tester.negatives;
        negatives.for_each(|example| self.prove(example, &mut proofs));
        if proofs.lacks_negatives || !proofs.unsure.is_empty() {
            self.findings.doubt_all(wish);
        }
        if proofs.sightings.iter().any(|it| (it.0, it.1) == (unknown, Sighting::Beside)) {
            self.findings.doubt_all(wish);
            return self.try_guesses(unknown, &proofs, wish);
        }
        let mut gain = None;
        for value in
            guess::under_negation(unknown, &self.unknowns[unknown], &proofs, &self.tester.values)
        {
            if self.has_spent(STEPS_FOR_NEGATION) {
                self.findings.doubt_all(wish);
                break;
            }
            gain = gain.max(self.with_guess(unknown, value, wish));
        }
        gain
    }

    fn try_guesses(&mut self, unknown: usize, proofs: &Proofs, wish: Wish) -> Option<isize> {
        let Unknown { bounds, clause, .. } = self.unknowns[unknown];
        let is_short = self.template[clause].body.len() <= SHORT_EQUATION;
        let (mut guesses, least, steps) = match self.uses[unknown] {
            Use::Other => {
                (self.constants_like(unknown, proofs), LEAST_CONSTANTS, STEPS_FOR_GUESSES)
            }
            Use::Weight => (Guesses::scales(bounds), LEAST_CONSTANTS, STEPS_FOR_WEIGHTS),
            _ if is_short => (Guesses::scales(bounds), 0, STEPS_FOR_WEIGHTS),
            _ => (Guesses::scales(bounds), 0, STEPS_FOR_LONG_EQUATIONS),
        };
        // A scale is found by how close each guess comes, so for that even a poor one is wanted.
        let any = &|positives: &Bits, _| !positives.is_empty();
        let wish = if guesses.is_guided() { Wish { wants: any, ..wish } } else { wish };
        let mut best = None;
        for tried in 0.. {
            let is_over = self.has_perfect
                || self.has_spent(if tried < least { STEPS_FOR_NEGATION } else { steps });
            let Some(value) = (!is_over).then(|| guesses.next()).flatten() else { break };
            let gain = self.with_guess(unknown, value, wish);
            guesses.learn(gain);
            best = best.max(gain);
        }
        best
    }

    /// Guesses from the values that its literal had beside it, and from those near the examples.
    fn constants_like(&mut self, unknown: usize, proofs: &Proofs) -> Guesses {
        let Unknown { literal, var, .. } = self.unknowns[unknown];
        let predicate = self.tester.language.of(literal);
        let of_type = predicate.types[literal.positions_of(1 << var).trailing_zeros() as usize];
        let nearby = self.tester.nearby_values(of_type).to_vec();
        let is_in_head = predicate.sort != Sort::Background;
        let has_peer = (0..predicate.arity).filter(|&at| predicate.takes(at, of_type)).count() > 1;
        let beside =
            proofs.sightings.iter().filter(|it| (it.0, it.1) == (unknown, Sighting::Beside));
        let beside = beside
            .filter(|_| has_peer || is_in_head)
            .filter_map(|it| Some(self.tester.values.get(it.2?)));
        Guesses::constants(&Vec::from_iter(beside.chain(&nearby)))
    }

    fn with_guess(&mut self, unknown: usize, value: Term, wish: Wish) -> Option<isize> {
        self.guessed[unknown] = Some(value);
        let gain = self.explore(wish);
        self.guessed[unknown] = None;
        gain
    }

    fn has_spent(&self, steps: u64) -> bool {
        self.tester.prover.steps_taken - self.started > steps || self.tester.was_interrupted()
    }
}
