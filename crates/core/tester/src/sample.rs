//! Runs the loaded program on a sample of goals that are no examples, to see how general it is.

use refute_logic::Term;
use refute_logic::fallback::{Doubt, Proof};
use refute_prover::Query;
use refute_space::Bits;

use crate::Tester;
use crate::facts::{Context, Facts, Scan};

/// A program that runs out of steps on so many goals is taken to prove all that are left.
const PATIENCE: usize = 4;
/// About what a join takes for a block of goals, in steps of a proof.
const STEPS_A_BLOCK: u64 = 40;

pub struct Sample {
    queries: Vec<Query>,
    facts: Facts,
}

/// The goals of the sample that a program proves, or on which it throws or does not end.
#[derive(Clone, Default)]
pub struct Hits {
    pub goals: Bits,
    /// Those that it proves.
    pub proved: Bits,
    /// With more steps, or in another order, it might have fewer.
    pub is_in_doubt: bool,
}

impl Tester<'_> {
    pub fn take_sample(&mut self, goals: &[Term]) {
        let queries = goals.iter().map(|it| self.prover.query(it)).collect();
        self.sample = Some(Sample { queries, facts: Facts::new(goals.len(), 0) });
    }

    /// It may stop once there are more than `most`.
    pub fn hits(&mut self, most: usize) -> Hits {
        let Some(mut sample) = self.sample.take() else { return Hits::default() };
        let hits = match self.hits_of_join(&mut sample) {
            Some(proved) => Hits { goals: proved.clone(), proved, is_in_doubt: false },
            None => self.hits_by_proof(&sample.queries, most),
        };
        self.sample = Some(sample);
        hits
    }

    fn hits_of_join(&mut self, Sample { queries, facts }: &mut Sample) -> Option<Bits> {
        let scan = &mut Scan::new(self.scan.as_ref()?.rule.clone(), None);
        let mut proved = Bits::full(queries.len());
        self.prover.steps_taken += STEPS_A_BLOCK * proved.words().len() as u64;
        let (language, prover, steps) = (self.language, &self.prover, self.budgets.steps);
        let context = &Context { language, prover, queries, positives: queries.len(), steps };
        for (number, word) in proved.words_mut().iter_mut().enumerate() {
            let block = context.positive_block(number);
            *word = facts.holds_on(context, scan, (block, *word), 0).or_else(|| {
                (0..block.queries.len()).try_fold(0, |word, at| {
                    Some(word | u64::from(facts.holds(context, scan, 64 * number + at, 0)?) << at)
                })
            })?;
        }
        Some(proved)
    }

    fn hits_by_proof(&mut self, queries: &[Query], most: usize) -> Hits {
        if let Some(scan) = self.scan.take() {
            let ordered = self.ordered(&[scan.rule]);
            self.load_in_order(&ordered, self.effort);
        }
        // These proofs are no part of the search that a user is told about.
        let (budget, undecided) = (self.budgets.of_any_goal(), self.prover.undecided.clone());
        let none = Bits::empty(queries.len());
        let mut hits =
            Hits { goals: none.clone(), proved: none, is_in_doubt: self.doubts_failures };
        let (mut count, mut patience) = (0, PATIENCE);
        for (at, query) in queries.iter().enumerate() {
            self.poll();
            let attempt =
                (patience > 0 && !self.interrupted).then(|| self.prover.prove(query, budget));
            let proof = attempt.map_or(Proof::Undecided(Doubt::Budget), |it| it.proof);
            patience -= usize::from(attempt.is_some_and(|it| it.exhausted));
            hits.is_in_doubt |= matches!(proof, Proof::Undecided(_));
            if proof == Proof::Proved {
                hits.proved.insert(at);
            }
            if proof == Proof::Proved || attempt.is_none_or(|it| it.halts()) {
                hits.goals.insert(at);
                count += 1;
            }
            if count > most {
                break;
            }
        }
        self.prover.undecided = undecided;
        hits
    }
}
