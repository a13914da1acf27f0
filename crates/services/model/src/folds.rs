//! Cross-validation: splits a task's examples into folds, and sums up how each was predicted by what
//! was learned from the others.

use refute_events::{Sources, Status};
use refute_logic::{Reader, Term};
use refute_task::{Example, Task};
use rustc_hash::FxHashMap;
use serde::Serialize;

use crate::decide::asking_for;
use crate::{Score, class_argument};

pub const USUAL_FOLDS: usize = 10;

/// The fold of each example, the positives first.
pub struct Folds {
    pub count: usize,
    of: Vec<usize>,
}

fn examples(task: &Task) -> impl Iterator<Item = (&Example, bool)> {
    let positive = task.examples.positive.iter().map(|it| (it, true));
    positive.chain(task.examples.negative.iter().map(|it| (it, false)))
}

impl Folds {
    /// Each class is shuffled and dealt round, so that a fold has its share of it. The examples about
    /// one row stay together, as do copies of an example. There are no more folds than rows.
    pub fn new(task: &Task, wanted: usize, seed: u64) -> Result<Self, String> {
        let (class_argument, mut random) = (class_argument(task), fastrand::Rng::with_seed(seed));
        let (mut units, mut classes, mut deck) =
            (FxHashMap::default(), FxHashMap::default(), Vec::new());
        let mut unit_of = |(Example { atom, .. }, is_positive): (&Example, bool)| {
            let subject = class_argument.map_or_else(|| atom.clone(), |at| asking_for(at, atom));
            *units.entry(subject).or_insert_with(|| {
                let class =
                    class_argument.and_then(|at| atom.children().nth(at)).filter(|_| is_positive);
                let next = classes.len();
                let class =
                    *classes.entry((is_positive, atom.indicator(), class.cloned())).or_insert(next);
                // `u32`, since `usize` would differ between a browser and a terminal.
                deck.push((class, random.u32(..), deck.len()));
                deck.len() - 1
            })
        };
        let unit_of = Vec::from_iter(examples(task).map(&mut unit_of));
        if unit_of[..task.examples.positive.len()].iter().all(|&it| it == 0) {
            return Err("Cross-validation needs two different positive examples: one to learn from while the other is held out.".into());
        }
        deck.sort_unstable();
        // A fold is scored by its positives if rows have classes, so each needs one.
        let scored = if class_argument.is_some() {
            unit_of[..task.examples.positive.len()].iter().max().map_or(0, |it| it + 1)
        } else {
            deck.len()
        };
        let (count, mut folds) = (wanted.clamp(2, scored), vec![0; deck.len()]);
        deck.iter().enumerate().for_each(|(place, it)| folds[it.2] = place % count);
        Ok(Self { count, of: unit_of.into_iter().map(|it| folds[it]).collect() })
    }

    /// The task with this fold as its test. Its own test is left out, and so is any trace of the fold in
    /// `exs.pl`, so that not even an inferred bias can depend on it.
    pub fn sources(&self, fold: usize, task: &Task, sources: &Sources) -> Sources {
        let mut texts = [String::new(), String::new()];
        for ((Example { atom, .. }, is_positive), &own) in examples(task).zip(&self.of) {
            let names = Vec::from_iter((0..atom.var_count()).map(|it| format!("_{it}").into()));
            let labelled = Term::apply(if is_positive { "pos" } else { "neg" }, vec![atom.clone()]);
            texts[usize::from(own == fold)].extend([&labelled.with_names(&names), ".\n"]);
        }
        let [training, test] = texts;
        Sources {
            bk: sources.bk.clone(),
            bias: sources.bias.clone(),
            examples: training + &without_examples(sources),
            test: Some(test),
        }
    }
}

/// What else `exs.pl` says.
fn without_examples(Sources { bk, examples, .. }: &Sources) -> String {
    let mut operators = Reader::new(if bk.contains("op(") { bk } else { "" });
    operators.by_ref().for_each(drop);
    let (mut kept, mut copied) = (String::new(), 0);
    for sentence in operators.continue_with(examples).flatten() {
        let head = sentence.term.args_of(":-").map_or(&sentence.term, |it| &it[0]);
        if matches!(head.args_of("pos").or(head.args_of("neg")), Some([_])) {
            kept += examples[copied..sentence.span.start].trim_end_matches('\n');
            kept += if kept.is_empty() || kept.ends_with('\n') { "" } else { "\n" };
            copied = sentence.span.end;
        }
    }
    kept + &examples[copied..]
}

/// What came of learning without one fold.
#[derive(Clone, Debug, Serialize)]
pub struct Fold {
    pub status: Status,
    pub program: String,
    pub size: u32,
    /// On the fold.
    pub score: Score,
    /// The search had used up its work, or its time. Only the second depends on the machine.
    pub out_of_work: bool,
    pub out_of_time: bool,
    #[serde(skip)]
    pub noun: &'static str,
}

#[derive(Serialize)]
pub struct Evaluation {
    pub mean: f64,
    /// Of the folds' accuracies, as a sample.
    pub standard_deviation: f64,
    pub pooled: Score,
    pub folds: Vec<Fold>,
}

impl Evaluation {
    pub fn of(folds: Vec<Fold>) -> Self {
        let (count, scores) = (folds.len() as f64, || folds.iter().map(|it| &it.score));
        let mean = scores().filter_map(Score::accuracy).sum::<f64>() / count;
        let squares: f64 =
            scores().filter_map(Score::accuracy).map(|it| (it - mean) * (it - mean)).sum();
        Self {
            mean,
            standard_deviation: (squares / (count - 1.0)).sqrt(),
            pooled: Score::pooled(scores()),
            folds,
        }
    }
}
