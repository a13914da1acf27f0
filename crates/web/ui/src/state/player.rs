//! Which moment of the run is on show, and the user's ways to move. crates/web/replay works out where
//! each move leads.

use std::time::Duration;

use gloo_timers::callback::Interval;
use leptos::prelude::*;
use refute_events::{Rule, Step, program_text};
use refute_replay::{Bookmark, Cursor, Run, Shared, Shown, absence};
use refute_share::{Position, Sight, Stage, Work};

use super::search::Viewer;
use super::{Base, Notices, Screen, Search, Tab, Task};
use crate::browser::after;
use crate::reactive::effect;

/// Stages a second: from time to read each sentence aloud, to a film of the map.
pub const SPEEDS: [f64; 5] = [0.5, 1.0, 2.0, 5.0, 20.0];
/// How often a place that the search has yet to reach is looked for. Events come no faster.
const POLL: Duration = Duration::from_millis(30);
/// Of a hypothesis in a notice, which has a few lines.
const QUOTED_CHARACTERS: usize = 300;

type Finder = Box<dyn FnMut(&Run) -> Option<Position>>;

/// Whether a guess was right, and the right answer.
type Score = (bool, String);

pub struct Player {
    notices: &'static Notices,
    screen: &'static Screen,
    task: &'static Task,
    pub(super) search: &'static Search,
    cursor: RwSignal<Cursor>,
    /// Counts the user's wishes to move, so that only the last is waited for.
    moves: StoredValue<u32>,
    pub shown: Memo<Shown>,
    pub step: Memo<Option<Shared<Step>>>,
    /// How far the run has been revealed. In predict mode that may be a stage behind `shown`.
    pub revealed: Memo<Position>,
    /// The step's hypothesis, or at the end the answer.
    pub program: Memo<Vec<Rule>>,
    pub playing: RwSignal<bool>,
    pub speed: RwSignal<f64>,
    pub predicting: RwSignal<bool>,
    /// The place whose question has been dealt with, and how that went, unless it was skipped.
    pub guess: RwSignal<Option<(Position, Option<Score>)>>,
    /// Each place that has been predicted in this run, and whether rightly.
    pub answers: RwSignal<Vec<(Position, bool)>>,
    /// The place that the user is asked to predict.
    pub question: Memo<Option<Position>>,
    /// The example whose proof is open.
    pub proof: RwSignal<Option<u32>>,
    /// Which of the step's explanations is highlighted.
    pub explanation: RwSignal<usize>,
    /// The constraint whose detail is open.
    pub constraint: RwSignal<Option<u64>>,
    /// These two stay as they are from step to step.
    pub shows_asp: RwSignal<bool>,
    pub shows_lattice: RwSignal<bool>,
}

impl Player {
    pub(super) fn new(Base { notices, screen, task, .. }: Base, search: &'static Search) -> Self {
        let (run, cursor) = (search.run, RwSignal::new(Cursor::Start));
        let (predicting, guess) = (RwSignal::new(false), RwSignal::new(None));
        let shown = Memo::new(move |_| cursor.get().shown(&run.read()));
        let step = Memo::new(move |_| match shown.get() {
            Shown::At(position) => run.read().step(position.step).cloned(),
            _ => None,
        });
        let question = Memo::new(move |_| {
            let position = shown.get().question(&run.read())?;
            let is_answered = guess.get().is_some_and(|(at, _)| at == position);
            (predicting.get() && !is_answered).then_some(position)
        });
        let revealed = Memo::new(move |_| shown.get().revealed(question.get().is_some()));
        let program = Memo::new(move |_| shown.get().program(&run.read()).to_vec());
        Self {
            notices,
            screen,
            task,
            search,
            cursor,
            shown,
            step,
            revealed,
            program,
            speed: RwSignal::new(1.0),
            predicting,
            guess,
            question,
            moves: StoredValue::default(),
            playing: RwSignal::default(),
            answers: RwSignal::default(),
            proof: RwSignal::default(),
            explanation: RwSignal::default(),
            constraint: RwSignal::default(),
            shows_asp: RwSignal::default(),
            shows_lattice: RwSignal::default(),
        }
    }

    /// Starts a new run, and shows this place in it as soon as it exists.
    pub fn run_to(&'static self, cursor: Cursor) {
        if let Some((_, then)) = &mut *self.task.fetching.write_value() {
            *then = Some(cursor);
            return;
        }
        self.close_run();
        self.search.start(self, false);
        self.go(cursor);
    }

    /// For a search that gave up. A run is deterministic, so this one goes the same way, and on.
    pub fn go_on(&'static self) {
        self.close_run();
        self.search.start(self, true);
        self.go(Cursor::End);
    }

    pub(super) fn close_run(&self) {
        self.search.close();
        self.cursor.set(Cursor::Start);
        self.playing.set(false);
        self.guess.set(None);
        self.answers.set(Vec::new());
        self.proof.set(None);
        self.screen.tab.set(Tab::Search);
    }

    pub fn stop(&'static self) {
        self.playing.set(false);
        self.search.stop();
    }

    pub fn change_speed(&self, by: isize) {
        let index = SPEEDS.iter().position(|&speed| speed == self.speed.get_untracked());
        if let Some(&speed) = index.and_then(|index| SPEEDS.get(index.checked_add_signed(by)?)) {
            self.speed.set(speed);
        }
    }

    pub fn go(&self, cursor: Cursor) {
        let step = self.revealed.get_untracked().step;
        if !matches!(cursor, Cursor::At(position) if position.step == step) {
            self.explanation.set(0);
        }
        *self.moves.write_value() += 1;
        self.proof.set(None);
        self.constraint.set(None);
        self.cursor.set(cursor);
        if self.screen.tab.get_untracked() != Tab::Search {
            self.screen.tab.set(Tab::Search);
        }
    }

    pub fn go_to(&self, step: u64, stage: Stage) {
        self.go(Cursor::at(step, stage));
    }

    pub fn go_to_constraint(&self, number: u64) {
        let step = self.search.run.read_untracked().constraint(number).map(|found| found.step);
        if let Some(step) = step {
            self.go_to(step, Stage::Constrain);
            self.constraint.set(Some(number));
        }
    }

    /// Moving on needs a run of the task as it now is.
    pub fn advance_to(&'static self, cursor: Cursor) {
        if untrack(|| self.search.is_current()) { self.go(cursor) } else { self.run_to(cursor) }
    }

    /// Where moving on starts from: a changed task starts over.
    fn footing(&self) -> Shown {
        if untrack(|| self.search.is_current()) { self.shown.get_untracked() } else { Shown::Start }
    }

    /// While a question is open, this skips it.
    pub fn next_stage(&'static self) {
        let footing = self.footing();
        if let (Shown::At(position), Some(_)) = (footing, self.question.get_untracked()) {
            return self.guess.set(Some((position, None)));
        }
        let next = footing.next_stage(&self.search.run.read_untracked());
        next.into_iter().for_each(|cursor| self.advance_to(cursor));
    }

    pub fn previous_stage(&self) {
        let previous = self.shown.get_untracked().previous_stage(&self.search.run.read_untracked());
        self.go(previous);
    }

    pub fn next_hypothesis(&'static self) {
        self.footing().next_hypothesis().into_iter().for_each(|cursor| self.advance_to(cursor));
    }

    pub fn previous_hypothesis(&self) {
        let shown = self.shown.get_untracked();
        let previous = shown.previous_hypothesis(&self.search.run.read_untracked());
        self.go(previous);
    }

    /// Goes to the next step that gave a better program, or to the end if none does.
    pub fn next_best(&'static self) {
        if self.footing() == Shown::Start {
            self.advance_to(Cursor::Start);
        }
        let step = self.revealed.get_untracked().step;
        self.seek(move |run| run.next_best(step), move || self.go(Cursor::End));
    }

    /// Goes to the place that `find` picks, as soon as the run has one. Moving or seeking again
    /// meanwhile calls it off.
    pub fn seek(
        &'static self,
        find: impl Fn(&Run) -> Option<Position> + 'static,
        absent: impl Fn() + 'static,
    ) {
        let arrive = move |found: Option<Position>| {
            // Steps come in between redraws, and a lesson must hear of them before the move.
            self.search.run.notify();
            found.map_or_else(&absent, |it| self.go(Cursor::At(it)));
        };
        self.await_place(Box::new(find), Box::new(arrive));
    }

    /// `arrive` gets nothing if the run ends without such a place.
    fn await_place(&'static self, mut find: Finder, arrive: Box<dyn Fn(Option<Position>)>) {
        let run = self.search.run;
        let (found, complete) = run.with_untracked(|run| (find(run), run.has_all_steps()));
        if found.is_some() || complete {
            return arrive(found);
        }
        *self.moves.write_value() += 1;
        let place = || (self.search.run_id.get_untracked(), self.moves.get_value());
        let before = place();
        after(POLL, move || {
            if place() == before {
                self.await_place(find, arrive);
            }
        });
    }

    /// Work with only a position and a sight. The end is the step after the last.
    pub(super) fn place(&self) -> Work {
        let (shown, proof) = (self.shown.get_untracked(), self.proof.get_untracked());
        let step = shown.step_number(&self.search.run.read_untracked());
        let first_stage = Position { step, stage: Stage::Generate };
        let (position, hypothesis) = match shown {
            _ if self.task.stale.get_untracked() => return Work::default(),
            Shown::Start => return Work::default(),
            Shown::At(position) => (position, Some(self.program.get_untracked())),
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
            return self.proof.set(proof);
        }
        self.run_to(Cursor::At(position));
        let text: String =
            program_text(&hypothesis).replace('\n', " ").chars().take(QUOTED_CHARACTERS).collect();
        let mut bookmark = Bookmark::new(position, hypothesis);
        let arrive = move |found: Option<Position>| {
            self.go(found.map_or(Cursor::End, Cursor::At));
            let run = self.search.run.read_untracked();
            match found {
                Some(_) => self.proof.set(proof.filter(|it| run.examples().contains(it))),
                None if run.errors.is_empty() => {
                    self.notices.say(
                        "moment",
                        format!("This was saved at the hypothesis {text} {}", absence(&run)),
                    );
                }
                None => {}
            }
        };
        self.await_place(Box::new(move |run| bookmark.find(run)), Box::new(arrive));
    }

    pub fn toggle_play(&'static self) {
        let playing = !self.playing.get_untracked();
        if playing {
            if self.footing() == Shown::End {
                self.go(Cursor::Start);
            }
            self.next_stage();
        }
        self.playing.set(playing);
    }

    pub(super) fn watch(&'static self) {
        let tick = move || match self.shown.get_untracked() {
            Shown::End => self.playing.set(false),
            Shown::Awaited(_) => {}
            _ if self.question.get_untracked().is_some() => {}
            _ => self.next_stage(),
        };
        let mut metronome = None;
        effect(move || {
            let milliseconds = (1000.0 / self.speed.get()) as u32;
            drop(metronome.take());
            metronome = self.playing.get().then(|| Interval::new(milliseconds, tick));
        });
    }
}

impl Viewer for Player {
    fn awaits_the_end(&self) -> bool {
        self.shown.get_untracked() == Shown::End
    }

    fn stop(&'static self) {
        Player::stop(self);
    }
}
