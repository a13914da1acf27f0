//! The places in a run, and the moves between them. Moving never touches the search.

use refute_events::map::Moment;
use refute_events::{Rule, Step, Strategy};
use refute_share::{Position, Stage};

use crate::{Phase, Run};

/// Where the user wants to be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Cursor {
    #[default]
    Start,
    At(Position),
    /// Follows the search to its answer.
    End,
}

/// What that comes to, with the events so far.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shown {
    Start,
    Awaited(u64),
    At(Position),
    End,
}

impl Cursor {
    /// Step 0 is the start.
    pub fn at(step: u64, stage: Stage) -> Self {
        if step == 0 { Self::Start } else { Self::At(Position { step, stage }) }
    }

    pub fn shown(self, run: &Run) -> Shown {
        match self {
            _ if run.phase == Phase::Idle => Shown::Start,
            Self::Start => Shown::Start,
            Self::End => Shown::End,
            Self::At(Position { step: number, stage }) => match run.step(number.max(1)) {
                Some(step) => Shown::At(shown_as(step, stage)),
                None if run.has_all_steps() => Shown::End,
                None => Shown::Awaited(number),
            },
        }
    }
}

impl Shown {
    /// The step's hypothesis, or at the end the answer.
    pub fn program(self, run: &Run) -> &[Rule] {
        match self {
            Self::At(at) => run.step(at.step).map_or(&[], |step| &step.program),
            Self::End if run.phase == Phase::Ended => run.best().map_or(&[], |best| &best.program),
            _ => &[],
        }
    }

    /// This place, if what happens there can be asked for in predict mode.
    pub fn question(self, run: &Run) -> Option<Position> {
        let Self::At(at) = self else { return None };
        (!run.aim.is_list()).then_some(())?;
        // A template is neither too general nor too specific until it has values.
        let is_template = run.step(at.step)?.values.is_some();
        (at.stage == Stage::Constrain || at.stage == Stage::Test && !is_template).then_some(at)
    }

    /// How far the run may be shown. While a question is open, that is a stage behind.
    pub fn revealed(self, is_asking: bool) -> Position {
        let (step, stage) = match self {
            Self::Start => (0, Stage::Constrain),
            Self::Awaited(step) => (step, Stage::Generate),
            Self::At(at) if !is_asking => (at.step, at.stage),
            Self::At(Position { step, stage: Stage::Test }) => (step, Stage::Generate),
            Self::At(Position { step, .. }) => (step, Stage::Combine),
            Self::End => (u32::MAX.into(), Stage::Constrain),
        };
        Position { step, stage }
    }

    /// The step that the timeline points at: 0 at the start, one past the last at the end.
    pub fn step_number(self, run: &Run) -> u64 {
        self.revealed(false).step.min(run.last_step() + 1)
    }

    pub fn next_stage(self, run: &Run) -> Option<Cursor> {
        Some(match self {
            Self::Start => Cursor::at(1, Stage::Generate),
            Self::At(at) => match self.stages(run).into_iter().find(|&next| next > at.stage) {
                Some(stage) => Cursor::at(at.step, stage),
                None => Cursor::at(at.step + 1, Stage::Generate),
            },
            // Every step has a test stage, so a quick second press need not be lost.
            Self::Awaited(step) => Cursor::at(step, Stage::Test),
            Self::End => return None,
        })
    }

    pub fn previous_stage(self, run: &Run) -> Cursor {
        let at = self.revealed(false);
        match self.stages(run).into_iter().rfind(|&other| other < at.stage) {
            Some(stage) => Cursor::at(at.step, stage),
            None => self.previous_hypothesis(run),
        }
    }

    pub fn next_hypothesis(self) -> Option<Cursor> {
        match self {
            Self::Start => Some(Cursor::at(1, Stage::Constrain)),
            Self::At(at) => Some(Cursor::at(at.step + 1, Stage::Constrain)),
            Self::Awaited(_) | Self::End => None,
        }
    }

    pub fn previous_hypothesis(self, run: &Run) -> Cursor {
        Cursor::at(self.step_number(run).saturating_sub(1), Stage::Constrain)
    }

    fn stages(self, run: &Run) -> Vec<Stage> {
        let Self::At(at) = self else { return Vec::new() };
        run.step(at.step).map(|step| stages_of(step)).unwrap_or_default()
    }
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
pub fn shown_as(step: &Step, stage: Stage) -> Position {
    let stage = stages_of(step).into_iter().rfind(|&other| other <= stage);
    Position { step: step.number, stage: stage.unwrap_or(Stage::Generate) }
}

/// The same place, as the map tells places apart.
pub fn moment(Position { step, stage }: Position) -> Moment {
    Moment { step, is_constrained: stage == Stage::Constrain }
}
