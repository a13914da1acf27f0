//! Cross-validation. Each fold is a run of its own, from texts that do not have its examples.

use refute_events::{Setup, Sources, Status, program_text};
use refute_model::folds::{Fold, Folds};

use super::policy::work_in;
use super::{Deadline, Observer, Platform, Session, first_error};
use refute_events::notes::Note;

/// A fold's search is limited by counted work, which gives the same result on any machine. The clock
/// only stops one that takes so many times longer than its work should.
const CLOCK_MARGIN: f64 = 4.0;

impl Session {
    pub fn folds(&self, wanted: usize, seed: u64) -> Result<Folds, String> {
        Folds::new(&self.task, wanted, seed)
    }

    /// For [`Platform::learn_fold`], perhaps on another thread.
    pub fn without_fold(&self, folds: &Folds, fold: usize) -> Sources {
        folds.sources(fold, &self.task, &self.sources)
    }
}

impl Platform {
    /// The search gets the work that a laptop does in about `seconds`.
    pub fn learn_fold(
        &self,
        sources: Sources,
        setup: &Setup,
        seconds: f64,
    ) -> Result<Fold, String> {
        let (session, found) = self.open(sources, setup);
        let session = session.ok_or_else(|| {
            format!("Without one of its folds, the task has an error. {}", first_error(&found))
        })?;
        let work = Some(work_in(seconds));
        let deadline = Deadline { work, ..self.stopwatch().until(longest_fold(seconds)) };
        let mut ending = Ending::default();
        let run = session.clone().search(deadline, &mut ending);
        if run.outcome.status == Status::Error {
            return Err(format!(
                "The search broke down in a fold. {}",
                run.outcome.advice.join(" ")
            ));
        }
        let (scores, best) = (session.scores(&run.outcome), run.outcome.best);
        Ok(Fold {
            status: run.outcome.status,
            program: best.as_ref().map(|it| program_text(&it.program)).unwrap_or_default(),
            size: best.map_or(0, |it| it.size),
            noun: scores.noun(),
            score: scores.held_out.unwrap_or_default(),
            out_of_work: ending.is_out_of_work,
            out_of_time: run.was_stopped,
        })
    }
}

/// By the clock.
pub fn longest_fold(seconds: f64) -> f64 {
    CLOCK_MARGIN * (seconds + 1.0)
}

#[derive(Default)]
struct Ending {
    is_out_of_work: bool,
}

impl Observer for Ending {
    fn note(&mut self, note: Note) {
        self.is_out_of_work |= note == Note::OutOfWork;
    }
}
