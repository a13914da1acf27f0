//! Scores as sentences and grids, which the terminal and the page each lay out.

use refute_events::Status;
use refute_import::excerpt;
use refute_words::{count, number};

use crate::Score;
use crate::folds::{Evaluation, Fold};
use crate::score::Matrix;

/// With more, a grid has a line for each class and no column.
const MAX_CLASSES_ACROSS: usize = 30;
/// If the names come to more characters, the columns are numbered.
const MAX_NAMES_ACROSS: usize = 60;

/// Its first row has the headings, and the first cell of each other row names that.
pub struct Grid(pub Vec<Vec<Cell>>);

pub struct Cell {
    pub text: String,
    /// It counts errors.
    pub is_wrong: bool,
}

fn cells<T: Into<String>>(texts: impl IntoIterator<Item = T>) -> Vec<Cell> {
    texts.into_iter().map(|it| Cell { text: it.into(), is_wrong: false }).collect()
}

/// Only all is 100 %, and only none is 0 %.
pub fn percent(share: Option<f64>) -> String {
    match share {
        None => "–".into(),
        Some(share) if share == 0.0 || share == 1.0 => format!("{}\u{a0}%", 100.0 * share),
        Some(share) => format!("{:.1}\u{a0}%", (100.0 * share).clamp(0.1, 99.9)),
    }
}

impl Score {
    /// As in "234 of 450 rows right, accuracy 52.0 %".
    pub fn share_right(&self, noun: &str) -> String {
        format!(
            "{} of {} right, accuracy {}",
            number(self.right()),
            count(self.total(), noun),
            percent(self.accuracy())
        )
    }

    pub fn about_guessing(&self) -> String {
        format!("Always guessing “{}” gets {}.", excerpt(&self.guess), percent(self.baseline()))
    }

    /// The confusion matrix, with each class's recall at its right and its precision below.
    pub fn grid(&self) -> Grid {
        let matrix @ Matrix { classes, counts } = &self.matrix();
        if classes.len() > MAX_CLASSES_ACROSS {
            return by_line(matrix);
        }
        let names = Vec::from_iter(classes.iter().map(|it| excerpt(it)));
        let are_numbered =
            names.iter().map(|it| it.chars().count()).sum::<usize>() > MAX_NAMES_ACROSS;
        let lacks_some = counts.iter().any(|row| row[classes.len()] > 0);
        let across = (0..classes.len())
            .map(|at| if are_numbered { (at + 1).to_string() } else { names[at].clone() });
        let mut header = cells(["predicted →".into()].into_iter().chain(across));
        header.extend(cells(lacks_some.then_some("no class").into_iter().chain(["recall"])));
        let line = |at: usize| {
            let name =
                if are_numbered { format!("{} {}", at + 1, names[at]) } else { names[at].clone() };
            let own = counts[at].iter().take(classes.len() + usize::from(lacks_some)).enumerate();
            let own =
                own.map(|(other, &it)| Cell { text: number(it), is_wrong: other != at && it > 0 });
            cells([name])
                .into_iter()
                .chain(own)
                .chain(cells([percent(matrix.recall(at))]))
                .collect()
        };
        let precisions = (0..classes.len()).map(|at| percent(matrix.precision(at)));
        let footer = cells(["precision".into()].into_iter().chain(precisions));
        Grid([header].into_iter().chain((0..classes.len()).map(line)).chain([footer]).collect())
    }
}

fn by_line(matrix @ Matrix { classes, counts }: &Matrix) -> Grid {
    let line = |at: usize| {
        let others = (0..=classes.len()).rev().filter(|&it| it != at && counts[at][it] > 0);
        let mistaken = others.max_by_key(|&it| counts[at][it]).map_or_else(String::new, |it| {
            format!(
                "{} ({})",
                excerpt(classes.get(it).unwrap_or(&"no class")),
                number(counts[at][it])
            )
        });
        let (all, right) = (number(counts[at].iter().sum::<u64>()), number(counts[at][at]));
        cells([
            excerpt(classes[at]),
            all,
            right,
            percent(matrix.precision(at)),
            percent(matrix.recall(at)),
            mistaken,
        ])
    };
    let header = cells(["class", "rows", "right", "precision", "recall", "most often taken for"]);
    Grid([header].into_iter().chain((0..classes.len()).map(line)).collect())
}

impl Evaluation {
    pub fn headline(&self) -> String {
        format!(
            "Accuracy {} on average over {}, with a standard deviation of {:.1} points. {}",
            percent(Some(self.mean)),
            count(self.folds.len(), "fold"),
            100.0 * self.standard_deviation,
            self.pooled.about_guessing()
        )
    }

    pub fn caveats(&self) -> Vec<String> {
        let caveat = |applies: fn(&Fold) -> bool, what: &str| {
            let folds = self.folds.iter().filter(|it| applies(it)).count();
            (folds > 0).then(|| format!("In {}, {what}", count(folds, "fold")))
        };
        let is_unsolved = |it: &Fold| !matches!(it.status, Status::Optimal | Status::Solution);
        let all = [
            caveat(
                is_unsolved,
                "no solution was found. The best partial program was scored, or none.",
            ),
            caveat(
                |it| it.out_of_work,
                "the search used all the work that it was allowed. More might change the score.",
            ),
            caveat(
                |it| it.out_of_time,
                "the clock stopped the search, so another run may give another score.",
            ),
        ];
        all.into_iter().flatten().collect()
    }

    pub fn grid(&self) -> Grid {
        let line = |(Fold { score, size, .. }, at): (&Fold, u32)| {
            cells([
                at.to_string(),
                number(score.total()),
                number(score.right()),
                percent(score.accuracy()),
                number(*size),
            ])
        };
        let header = cells(["fold", "held out", "right", "accuracy", "size"]);
        Grid([header].into_iter().chain(self.folds.iter().zip(1..).map(line)).collect())
    }

    pub fn noun(&self) -> &'static str {
        self.folds.first().map_or("example", |it| it.noun)
    }
}
