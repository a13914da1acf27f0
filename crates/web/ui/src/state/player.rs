//! Which moment of the run is on show. Moving never touches the search: it only changes an index.

use std::time::Duration;

use leptos::prelude::*;
use refute_events::{Rule, Step, Strategy};
use refute_share::{Position, Stage};

use super::{Phase, Run, Shared, State, Tab};

/// Stages a second.
pub const SPEEDS: [f64; 5] = [0.5, 1.0, 2.0, 5.0, 20.0];

/// Where the user wants to be.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Cursor {
    #[default]
    Start,
    At(Position),
    /// Follows the search to its answer.
    End,
}

/// What that comes to, with the events so far.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shown {
    Start,
    Awaited(u64),
    At(Position),
    End,
}

type Finder = Box<dyn Fn(&Run) -> Option<Position>>;

/// Whether a guess was right, and the right answer.
type Marking = (bool, &'static str);

pub struct Player {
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
    pub guess: RwSignal<Option<(Position, Option<Marking>)>>,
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

/// The stages at which something happened, in order.
pub fn stages_of(step: &Step) -> Vec<Stage> {
    let stages = [
        (Stage::Generate, true),
        (Stage::Test, true),
        (Stage::Explain, !step.explanations.is_empty()),
        (Stage::Combine, step.promising || step.combination.is_some()),
        (Stage::Constrain, !step.constraints.is_empty()),
    ];
    stages.into_iter().filter_map(|(stage, happened)| happened.then_some(stage)).collect()
}

pub fn has_stage(strategy: Strategy, stage: Stage) -> bool {
    match stage {
        Stage::Explain => matches!(strategy, Strategy::Hempel | Strategy::Combo),
        Stage::Combine => strategy == Strategy::Combo,
        Stage::Generate | Stage::Test | Stage::Constrain => true,
    }
}

/// A stage at which nothing happened shows as the one before it.
pub(super) fn shown_as(step: &Step, stage: Stage) -> Position {
    let stage = stages_of(step).into_iter().rfind(|&other| other <= stage);
    Position { step: step.number, stage: stage.unwrap_or(Stage::Generate) }
}

fn resolve(cursor: Cursor, run: &Run) -> Shown {
    match cursor {
        _ if run.phase == Phase::Idle => Shown::Start,
        Cursor::Start => Shown::Start,
        Cursor::End => Shown::End,
        Cursor::At(Position { step: number, stage }) => match run.step(number.max(1)) {
            Some(step) => Shown::At(shown_as(step, stage)),
            None if run.has_all_steps() => Shown::End,
            None => Shown::Awaited(number),
        },
    }
}

fn first_stage(step: u64) -> Position {
    Position { step, stage: Stage::Generate }
}

fn last_stage(step: u64) -> Position {
    Position { step, stage: Stage::Constrain }
}

impl Player {
    pub fn new(run: RwSignal<Run>) -> Self {
        let cursor = RwSignal::new(Cursor::Start);
        let (predicting, guess) = (RwSignal::new(false), RwSignal::new(None));
        let shown = Memo::new(move |_| resolve(cursor.get(), &run.read()));
        let step = Memo::new(move |_| match shown.get() {
            Shown::At(position) => run.read().step(position.step).cloned(),
            _ => None,
        });
        let question = Memo::new(move |_| {
            let Shown::At(position) = shown.get() else { return None };
            let answered = guess.get().is_some_and(|(at, _)| at == position);
            // A template is neither too general nor too specific until it has values.
            let is_template = step.read().as_ref().is_some_and(|step| step.values.is_some());
            let is_asked =
                position.stage == Stage::Constrain || position.stage == Stage::Test && !is_template;
            let open = is_asked && !answered;
            (open && predicting.get()).then_some(position)
        });
        let revealed = Memo::new(move |_| match (shown.get(), question.get()) {
            (_, Some(Position { step, stage: Stage::Test })) => first_stage(step),
            (_, Some(Position { step, .. })) => Position { step, stage: Stage::Combine },
            (Shown::Start, _) => last_stage(0),
            (Shown::Awaited(step), _) => first_stage(step),
            (Shown::At(position), _) => position,
            (Shown::End, _) => last_stage(u32::MAX.into()),
        });
        let program = Memo::new(move |_| {
            let (at_end, step) = (shown.get() == Shown::End, step.get());
            let run = run.read();
            match (step, run.best()) {
                (Some(step), _) => step.program.clone(),
                (_, Some(best)) if at_end && run.phase == Phase::Ended => best.program.clone(),
                _ => Vec::new(),
            }
        });
        Self {
            cursor,
            moves: StoredValue::new(0),
            shown,
            step,
            revealed,
            program,
            playing: RwSignal::new(false),
            speed: RwSignal::new(1.0),
            predicting,
            guess,
            question,
            proof: RwSignal::new(None),
            explanation: RwSignal::new(0),
            constraint: RwSignal::new(None),
            answers: RwSignal::default(),
            shows_asp: RwSignal::new(false),
            shows_lattice: RwSignal::new(false),
        }
    }

    pub(super) fn reset(&self) {
        self.cursor.set(Cursor::Start);
        self.playing.set(false);
        self.guess.set(None);
        self.answers.set(Vec::new());
        self.proof.set(None);
    }

    pub fn change_speed(&self, by: isize) {
        let index = SPEEDS.iter().position(|&speed| speed == self.speed.get_untracked());
        if let Some(&speed) = index.and_then(|index| SPEEDS.get(index.checked_add_signed(by)?)) {
            self.speed.set(speed);
        }
    }

    /// The step that the timeline points at: 0 at the start, one past the last at the end.
    pub fn step_number(&self, run: &Run) -> u64 {
        self.revealed.get().step.min(run.last_step() + 1)
    }
}

impl State {
    pub fn go(&self, cursor: Cursor) {
        let player = &self.player;
        let step = player.revealed.get_untracked().step;
        if !matches!(cursor, Cursor::At(position) if position.step == step) {
            player.explanation.set(0);
        }
        *player.moves.write_value() += 1;
        player.proof.set(None);
        player.constraint.set(None);
        player.cursor.set(cursor);
        if self.tab.get_untracked() != Tab::Search {
            self.tab.set(Tab::Search);
        }
    }

    pub fn go_to(&self, step: u64, stage: Stage) {
        self.go(if step == 0 { Cursor::Start } else { Cursor::At(Position { step, stage }) });
    }

    pub fn go_to_constraint(&self, number: u64) {
        let step = self.run.read_untracked().constraint(number).map(|found| found.step);
        if let Some(step) = step {
            self.go_to(step, Stage::Constrain);
            self.player.constraint.set(Some(number));
        }
    }

    /// Moving on needs a run of the task as it now is.
    pub fn advance_to(&'static self, cursor: Cursor) {
        if untrack(|| self.is_current()) { self.go(cursor) } else { self.run_to(cursor) }
    }

    /// The stages of the step on show.
    fn stages(&self) -> Vec<Stage> {
        self.player.step.get_untracked().map(|step| stages_of(&step)).unwrap_or_default()
    }

    /// Where moving on starts from: a changed task starts over.
    fn footing(&self) -> Shown {
        if untrack(|| self.is_current()) { self.player.shown.get_untracked() } else { Shown::Start }
    }

    pub fn next_stage(&'static self) {
        match self.footing() {
            Shown::Start => self.advance_to(Cursor::At(first_stage(1))),
            Shown::At(position) if self.player.question.get_untracked().is_some() => {
                self.player.guess.set(Some((position, None)));
            }
            Shown::At(Position { step, stage }) => {
                match self.stages().into_iter().find(|&next| next > stage) {
                    Some(stage) => self.go_to(step, stage),
                    None => self.go_to(step + 1, Stage::Generate),
                }
            }
            // Every step has a test stage, so a quick second press need not be lost.
            Shown::Awaited(step) => self.go_to(step, Stage::Test),
            Shown::End => {}
        }
    }

    pub fn previous_stage(&self) {
        let stage = match self.player.shown.get_untracked() {
            Shown::At(position) => self.stages().into_iter().rfind(|&other| other < position.stage),
            _ => None,
        };
        match stage {
            Some(stage) => self.go_to(self.player.revealed.get_untracked().step, stage),
            None => self.previous_hypothesis(),
        }
    }

    pub fn next_hypothesis(&'static self) {
        match self.footing() {
            Shown::Start => self.advance_to(Cursor::At(last_stage(1))),
            Shown::At(position) => self.go_to(position.step + 1, Stage::Constrain),
            Shown::Awaited(_) | Shown::End => {}
        }
    }

    pub fn previous_hypothesis(&self) {
        let step = untrack(|| self.player.step_number(&self.run.read()));
        self.go_to(step.saturating_sub(1), Stage::Constrain);
    }

    /// Goes to the next step that gave a better program, or to the end if none does.
    pub fn next_best(&'static self) {
        if self.footing() == Shown::Start {
            self.advance_to(Cursor::Start);
        }
        let after = self.player.revealed.get_untracked().step;
        self.seek(
            move |run| {
                let best = run.improvements.iter().find(|best| best.step > after)?;
                Some(Position { step: best.step, stage: Stage::Combine })
            },
            move || self.go(Cursor::End),
        );
    }

    /// Goes to the place that `find` picks, as soon as the run has one. Moving or seeking again
    /// meanwhile calls it off.
    pub fn seek(
        &'static self,
        find: impl Fn(&Run) -> Option<Position> + 'static,
        absent: impl Fn() + 'static,
    ) {
        let arrive =
            move |found: Option<Position>| found.map_or_else(&absent, |it| self.go(Cursor::At(it)));
        self.await_place(Box::new(find), Box::new(arrive));
    }

    /// `arrive` gets nothing if the run ends without such a place.
    pub(super) fn await_place(&'static self, find: Finder, arrive: Box<dyn Fn(Option<Position>)>) {
        const POLL: Duration = Duration::from_millis(30);
        let (found, complete) = self.run.with_untracked(|run| (find(run), run.has_all_steps()));
        if found.is_some() || complete {
            return arrive(found);
        }
        *self.player.moves.write_value() += 1;
        let place = || (self.run_id.get_untracked(), self.player.moves.get_value());
        let before = place();
        let again = move || {
            if place() == before {
                self.await_place(find, arrive);
            }
        };
        set_timeout(again, POLL);
    }

    pub fn toggle_play(&'static self) {
        let playing = !self.player.playing.get_untracked();
        if playing {
            if self.footing() == Shown::End {
                self.go(Cursor::Start);
            }
            self.next_stage();
        }
        self.player.playing.set(playing);
    }

    pub(super) fn watch_play(&'static self) {
        let player = &self.player;
        let tick = move || match player.shown.get_untracked() {
            Shown::End => player.playing.set(false),
            Shown::Awaited(_) => {}
            _ if player.question.get_untracked().is_some() => {}
            _ => self.next_stage(),
        };
        Effect::new(move |earlier: Option<Option<IntervalHandle>>| {
            if let Some(interval) = earlier.flatten() {
                interval.clear();
            }
            let period = Duration::from_secs_f64(1.0 / player.speed.get());
            player.playing.get().then(|| set_interval_with_handle(tick, period).ok()).flatten()
        });
    }
}
