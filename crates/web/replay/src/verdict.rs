//! Whether a program is right about an example.

use refute_events::query::Mark;
use refute_messages::Marks;

use crate::Run;

/// Worst last. web/glue/example-marks.ts knows these numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Right = 1,
    Undecided = 2,
    Wrong = 3,
}

impl Verdict {
    pub fn of(example: u32, marks: &Marks, run: &Run) -> Self {
        Self::given(marks.get(example), run.is_positive(example))
    }

    pub fn given(mark: Mark, is_positive: bool) -> Self {
        match (mark, is_positive) {
            (Mark::Proved, true) | (Mark::Failed, false) => Self::Right,
            (Mark::Proved, false) | (Mark::Failed, true) => Self::Wrong,
            _ => Self::Undecided,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Undecided => "undecided",
            Self::Wrong => "wrong",
        }
    }
}

/// For each line of `exs.pl`, the worst verdict on an example there, or 0 if it has none.
pub fn verdict_by_line(marks: &Marks, run: &Run) -> Vec<u8> {
    let mut verdicts = Vec::new();
    for example in run.examples() {
        let line = run.example_line(example);
        if verdicts.len() <= line {
            verdicts.resize(line + 1, 0);
        }
        verdicts[line] = verdicts[line].max(Verdict::of(example, marks, run) as u8);
    }
    verdicts
}
