//! The place on show, as a link or a reload keeps it, and the way back to it. The order of the search
//! may differ between releases, so the hypothesis decides and the step's number is only tried first.

use std::cell::Cell;

use leptos::prelude::*;
use refute_events::{Status, program_text};
use refute_share::lesson::same_program;
use refute_share::{Position, Sight, Stage, Work};

use super::{Cursor, Run, Shown, State};
use crate::words::number;

/// Of a hypothesis in a notice.
const QUOTED_CHARACTERS: usize = 300;

impl State {
    /// Work with only a position and a sight. The end is the step after the last.
    pub(super) fn place(&self) -> Work {
        let player = &self.player;
        let (step, proof) =
            (untrack(|| player.step_number(&self.run.read())), player.proof.get_untracked());
        let first_stage = Position { step, stage: Stage::Generate };
        let (position, hypothesis) = match player.shown.get_untracked() {
            _ if self.task.stale.get_untracked() => return Work::default(),
            Shown::Start => return Work::default(),
            Shown::At(position) => (position, Some(player.program.get_untracked())),
            Shown::Awaited(step) => (Position { step, ..first_stage }, None),
            Shown::End => (first_stage, Some(Vec::new())),
        };
        let sight = hypothesis.map(|hypothesis| Sight { hypothesis, proof });
        Work { position: Some(position), sight, ..Work::default() }
    }

    /// Starts a run, and goes to the place in it.
    pub(super) fn revisit(&'static self, position: Position, sight: Option<Sight>) {
        let Some(Sight { hypothesis, proof }) = sight else {
            return self.run_to(Cursor::At(position));
        };
        if hypothesis.is_empty() {
            self.run_to(Cursor::End);
            return self.player.proof.set(proof);
        }
        self.run_to(Cursor::At(position));
        let text: String =
            program_text(&hypothesis).replace('\n', " ").chars().take(QUOTED_CHARACTERS).collect();
        let searched = Cell::new(0);
        let find = move |run: &Run| {
            let tests_it = |step: &u64| {
                run.step(*step).is_some_and(|it| same_program(&it.program, &hypothesis))
            };
            if run.last_step() < position.step && !run.has_all_steps() {
                return None;
            }
            let unsearched = searched.replace(run.last_step()) + 1..=run.last_step();
            let step = [position.step].into_iter().chain(unsearched).find(tests_it)?;
            Some(Position { step, ..position })
        };
        let arrive = move |found: Option<Position>| {
            self.go(found.map_or(Cursor::End, Cursor::At));
            let run = self.run.read_untracked();
            match found {
                Some(_) => self.player.proof.set(proof.filter(|it| run.examples().contains(it))),
                None if run.errors.is_empty() => {
                    self.notices.say(
                        "moment",
                        format!("This was saved at the hypothesis {text} {}", absence(&run)),
                    );
                }
                None => {}
            }
        };
        self.await_place(Box::new(find), Box::new(arrive));
    }
}

fn absence(run: &Run) -> String {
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
