//! A confusion matrix by class, and what always guessing one class would score.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};
use serde_json::json;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Score {
    /// By the true class and the predicted one, if there is one.
    counts: BTreeMap<(String, Option<String>), u64>,
    /// The commonest class in training.
    pub guess: String,
    /// It is listed first.
    positive: Option<String>,
}

/// A score laid out by class.
pub struct Matrix<'s> {
    pub classes: Vec<&'s str>,
    /// A row for each true class and a column for each predicted one, then one for no class.
    pub counts: Vec<Vec<u64>>,
}

impl Score {
    pub fn new(guess: &str, positive: Option<&str>) -> Self {
        Self { guess: guess.into(), positive: positive.map(String::from), ..Self::default() }
    }

    pub fn add(&mut self, actual: &str, predicted: Option<&str>, count: u64) {
        *self.counts.entry((actual.into(), predicted.map(String::from))).or_default() += count;
    }

    /// Its guess is the commonest class of all. That of the other folds would be unfair to guessing:
    /// holding out a row makes its class rarer among the rest.
    pub fn pooled<'s>(scores: impl Iterator<Item = &'s Self>) -> Self {
        let mut all = Self::default();
        for score in scores {
            all.positive.clone_from(&score.positive);
            for ((actual, predicted), &count) in &score.counts {
                all.add(actual, predicted.as_deref(), count);
            }
        }
        let Matrix { classes, counts } = all.matrix();
        let commonest = classes.iter().zip(counts).rev().max_by_key(|it| it.1.iter().sum::<u64>());
        Self { guess: commonest.map_or_else(String::new, |it| (*it.0).into()), ..all }
    }

    pub fn total(&self) -> u64 {
        self.counts.values().sum()
    }

    pub fn right(&self) -> u64 {
        self.counts
            .iter()
            .filter(|((actual, predicted), _)| Some(actual) == predicted.as_ref())
            .map(|it| it.1)
            .sum()
    }

    /// `None` if nothing was scored.
    pub fn accuracy(&self) -> Option<f64> {
        share(self.right(), self.total())
    }

    pub fn baseline(&self) -> Option<f64> {
        let guessed = self.counts.iter().filter(|((actual, _), _)| *actual == self.guess);
        share(guessed.map(|it| it.1).sum(), self.total())
    }

    pub fn matrix(&self) -> Matrix<'_> {
        let named = self
            .counts
            .keys()
            .flat_map(|(actual, predicted)| [actual].into_iter().chain(predicted));
        let mut classes = Vec::from_iter(named.map(String::as_str));
        let order = |one: &&str, other: &&str| {
            let is_later = |it: &str| Some(it) != self.positive.as_deref();
            let number = |it: &str| it.parse().unwrap_or(f64::INFINITY);
            is_later(one)
                .cmp(&is_later(other))
                .then(number(one).total_cmp(&number(other)))
                .then(one.cmp(other))
        };
        classes.sort_by(order);
        classes.dedup();
        let place =
            |class: &str| classes.binary_search_by(|it| order(it, &class)).unwrap_or_default();
        let mut counts = vec![vec![0; classes.len() + 1]; classes.len()];
        for ((actual, predicted), &count) in &self.counts {
            counts[place(actual)][predicted.as_deref().map_or(classes.len(), place)] = count;
        }
        Matrix { classes, counts }
    }
}

impl Matrix<'_> {
    /// Of those that are given this class, the share that have it.
    pub fn precision(&self, class: usize) -> Option<f64> {
        share(self.counts[class][class], self.counts.iter().map(|row| row[class]).sum())
    }

    /// Of those that have this class, the share that are given it.
    pub fn recall(&self, class: usize) -> Option<f64> {
        share(self.counts[class][class], self.counts[class].iter().sum())
    }
}

fn share(part: u64, whole: u64) -> Option<f64> {
    (whole > 0).then(|| part as f64 / whole as f64)
}

impl Serialize for Score {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let matrix = self.matrix();
        let class = |(at, class): (usize, &&str)| {
            let (unclassified, predicted) = matrix.counts[at].split_last().unwrap_or((&0, &[]));
            json!({
                "class": class, "precision": matrix.precision(at), "recall": matrix.recall(at),
                "predicted": predicted, "unclassified": unclassified,
            })
        };
        let score = json!({
            "right": self.right(), "total": self.total(), "accuracy": self.accuracy(),
            "baseline": { "class": self.guess, "accuracy": self.baseline() },
            "classes": Vec::from_iter(matrix.classes.iter().enumerate().map(class)),
        });
        score.serialize(out)
    }
}
