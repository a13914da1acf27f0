//! The way back to a place that a link or a reload has kept. The order of the search may differ
//! between releases, so the hypothesis decides and the step's number is only tried first.

use refute_events::{Rule, Status};
use refute_share::Position;
use refute_share::lesson::same_program;
use refute_words::number;

use crate::Run;

pub struct Bookmark {
    position: Position,
    hypothesis: Vec<Rule>,
    /// How many steps have been looked through.
    searched: u64,
}

impl Bookmark {
    pub fn new(position: Position, hypothesis: Vec<Rule>) -> Self {
        Self { position, hypothesis, searched: 0 }
    }

    /// To be called again as the run grows, until it has the place.
    pub fn find(&mut self, run: &Run) -> Option<Position> {
        if run.last_step() < self.position.step && !run.has_all_steps() {
            return None;
        }
        let unsearched = self.searched + 1..=run.last_step();
        self.searched = run.last_step();
        let tests_it = |step: &u64| {
            run.step(*step).is_some_and(|it| same_program(&it.program, &self.hypothesis))
        };
        let step = [self.position.step].into_iter().chain(unsearched).find(tests_it)?;
        Some(Position { step, ..self.position })
    }
}

/// Why a run that has all its steps has no such place.
pub fn absence(run: &Run) -> String {
    match run.outcome.as_ref().map(|it| it.status) {
        _ if run.summarised => {
            format!("It is not among the {} steps that this page keeps.", number(run.last_step()))
        }
        Some(Status::Optimal | Status::NoSolution) => {
            "This version of Refute does not test it.".into()
        }
        _ => "This version of Refute had not tested it when the search ended.".into(),
    }
}
