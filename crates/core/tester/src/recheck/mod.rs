//! A second opinion on the answer, from another Prolog.

mod relevant;

use refute_events::{Check, Outcome, program_text};
use refute_logic::fallback::{Fallback, Proof};
use refute_logic::{Clause, Term, read_clauses};
use refute_task::{Background, Examples, Task};

/// Scryer counts steps in its own way, so it gets more of them than the search had.
const MARGIN: u64 = 5;
/// However few the search had.
const LEAST_BUDGET: u64 = 1_000_000;
/// Enough to meet a fault that touches one example in some thousands.
const LARGEST_SAMPLE: usize = 20_000;
/// Scryer cannot be stopped within a batch, so they start small.
const FIRST_BATCH: usize = 4;
const LARGEST_BATCH: usize = 500;
/// Scryer takes seconds to load more clauses than this, and about a kilobyte for each.
const MANY_CLAUSES: usize = 25_000;
const TOO_MANY_CLAUSES: usize = 400_000;

/// Has Scryer try the answer, as printed, on every example.
pub fn recheck(task: &Task, outcome: &Outcome, scryer: &mut dyn Fallback) -> Check {
    let all = Vec::from_iter(0..count(&task.examples));
    let disputed = Answer::of(task, outcome).and_then(|answer| answer.disputed(&all, scryer));
    disputed.map_or_else(|message| Check::Failed { message }, verdict)
}

/// The same in bounded time and memory, on a sample where the whole is too much. The verdict comes with
/// the size of the sample, if it is one. `goes_on` is shown that after each batch of examples.
pub fn recheck_within_reason(
    task: &Task,
    outcome: &Outcome,
    fallback: &dyn Fn(&Background) -> Box<dyn Fallback>,
    goes_on: &mut dyn FnMut(&Check, Option<u32>) -> bool,
) -> (Check, Option<u32>) {
    let checked = Answer::of(task, outcome).and_then(|it| it.check_sample(fallback, goes_on));
    checked.unwrap_or_else(|message| (Check::Failed { message }, None))
}

struct Answer<'a> {
    task: &'a Task,
    outcome: &'a Outcome,
    program: Vec<Clause>,
}

impl<'a> Answer<'a> {
    fn of(task: &'a Task, outcome: &'a Outcome) -> Result<Self, String> {
        let text = outcome.best.as_ref().map(|best| program_text(&best.program));
        let program = read_clauses(&text.unwrap_or_default()).map_err(|it| it.to_string())?;
        Ok(Self { task, outcome, program })
    }

    fn check_sample(
        &self,
        fallback: &dyn Fn(&Background) -> Box<dyn Fallback>,
        goes_on: &mut dyn FnMut(&Check, Option<u32>) -> bool,
    ) -> Result<(Check, Option<u32>), String> {
        let (sample, total) = (sample(&self.task.examples), count(&self.task.examples));
        let (mut done, mut disputed) = (0, Vec::new());
        let (mut scryer, mut loaded_for) = self.load(&sample, fallback)?;
        loop {
            let end = loaded_for.min(done + done.clamp(FIRST_BATCH, LARGEST_BATCH));
            disputed.extend(self.disputed(&sample[done..end], &mut *scryer)?);
            done = end;
            let (check, size) = (verdict(disputed.clone()), (done < total).then_some(done as u32));
            if done == sample.len() || !goes_on(&check, size) {
                return Ok((check, size));
            }
            if done == loaded_for {
                drop(scryer);
                (scryer, loaded_for) = self.load(&sample[done..], fallback)?;
                loaded_for += done;
            }
        }
    }

    /// A Scryer with the BK that the first so many of these examples need.
    fn load(
        &self,
        examples: &[usize],
        fallback: &dyn Fn(&Background) -> Box<dyn Fallback>,
    ) -> Result<(Box<dyn Fallback>, usize), String> {
        let (mut background, mut served) = (self.task.background.clone(), examples.len());
        let mut wanted = served;
        while background.clauses.count() > MANY_CLAUSES && wanted > 0 {
            let goals = self.goals(&examples[..wanted]);
            let Some(part) = relevant::background(self.task, &self.program, &goals) else { break };
            let clauses = part.clauses.count();
            // Fewer examples are no help where they all need the same facts.
            if served < examples.len() && 4 * clauses > 3 * background.clauses.count() {
                break;
            }
            (background, served) = (part, wanted);
            wanted = (wanted / 2).min(wanted.div_ceil(clauses / MANY_CLAUSES + 1));
        }
        match background.clauses.count() {
            clauses if clauses > TOO_MANY_CLAUSES => {
                Err(format!("It would have to load {clauses} clauses, which is too many."))
            }
            _ => Ok((fallback(&background), served)),
        }
    }

    fn goals(&self, examples: &[usize]) -> Vec<&'a Term> {
        let Examples { positive, negative } = &self.task.examples;
        let example =
            |at: usize| positive.get(at).unwrap_or_else(|| &negative[at - positive.len()]);
        examples.iter().map(|&at| &example(at).atom).collect()
    }

    /// Those of the examples that Scryer judges otherwise.
    fn disputed(&self, examples: &[usize], scryer: &mut dyn Fallback) -> Result<Vec<u32>, String> {
        let Outcome { best, misclassified, undecided, .. } = self.outcome;
        let budget = undecided.budget.saturating_mul(MARGIN).max(LEAST_BUDGET);
        let proofs = scryer.prove(&self.program, &self.goals(examples), budget);
        let differs = |(&at, proof): (&usize, Proof)| {
            let is_positive = at < self.task.examples.positive.len();
            let is_wrong = misclassified.binary_search(&(at as u32)).is_ok();
            let we_proved = best.is_some() && is_positive != is_wrong;
            (we_proved != (proof == Proof::Proved)).then_some(at as u32)
        };
        Ok(examples.iter().zip(proofs.map_err(|it| it.to_string())?).filter_map(differs).collect())
    }
}

fn count(examples: &Examples) -> usize {
    examples.positive.len() + examples.negative.len()
}

fn verdict(mut examples: Vec<u32>) -> Check {
    examples.sort_unstable();
    if examples.is_empty() { Check::Agreed } else { Check::Disagreed { examples } }
}

/// Positives and negatives in turn. Wherever it is cut off, it is spread over the whole of both.
fn sample(examples: &Examples) -> Vec<usize> {
    let positives = examples.positive.len();
    let negatives = spread(examples.negative.len()).map(|(turn, at)| (turn, positives + at));
    let mut both = Vec::from_iter(spread(positives).chain(negatives));
    both.sort_unstable();
    both.into_iter().map(|it| it.1).take(LARGEST_SAMPLE).collect()
}

/// Numbers below `count`, each with its turn. Reversing the bits of the turns halves the gaps.
fn spread(count: usize) -> impl Iterator<Item = (usize, usize)> {
    let bits = count.max(2).next_power_of_two().ilog2();
    let reversed = (0..1usize << bits).map(move |it| it.reverse_bits() >> (usize::BITS - bits));
    reversed.filter(move |&at| at < count).take(LARGEST_SAMPLE).enumerate()
}
