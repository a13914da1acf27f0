//! What a program does with each example, in a form that is quick to send.

use std::ops::Range;

use refute_events::query::Mark;
use serde::{Deserialize, Serialize};

/// A [`Mark`] for each example, as one digit, since there may be 100,000.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Marks(String);

const MARKS: [Mark; 6] =
    [Mark::Proved, Mark::Failed, Mark::OutOfBudget, Mark::Threw, Mark::Unbound, Mark::NotTried];

impl Marks {
    pub fn new(marks: &[Mark]) -> Self {
        Self(marks.iter().map(|&mark| char::from(digit(mark))).collect())
    }

    pub fn get(&self, example: u32) -> Mark {
        let digit = self.0.as_bytes().get(example as usize);
        digit.map_or(Mark::Failed, |digit| MARKS[usize::from(digit - b'0')])
    }

    pub fn all(&self) -> Vec<Mark> {
        (0..self.0.len() as u32).map(|example| self.get(example)).collect()
    }

    pub fn count(&self, examples: Range<u32>, mark: Mark) -> usize {
        let wanted = digit(mark);
        self.digits(&examples).iter().filter(|&&other| other == wanted).count()
    }

    /// These places of a list of the examples in which those marked `right` come last.
    pub fn wrong_first(&self, examples: Range<u32>, right: Mark, places: Range<usize>) -> Vec<u32> {
        let (marked, right) = (self.digits(&examples).iter().zip(examples), digit(right));
        let wrong = marked.clone().filter(|it| *it.0 != right);
        let all = wrong.chain(marked.filter(|it| *it.0 == right));
        all.skip(places.start).take(places.len()).map(|it| it.1).collect()
    }

    /// Those of the examples that have this mark.
    pub fn with(&self, examples: Range<u32>, mark: Mark) -> Vec<u32> {
        let marked = self.digits(&examples).iter().zip(examples);
        marked.filter(|it| *it.0 == digit(mark)).map(|it| it.1).collect()
    }

    fn digits(&self, examples: &Range<u32>) -> &[u8] {
        self.0.as_bytes().get(examples.start as usize..examples.end as usize).unwrap_or_default()
    }
}

fn digit(mark: Mark) -> u8 {
    b'0' + MARKS.iter().position(|&other| other == mark).expect("every mark is listed") as u8
}
