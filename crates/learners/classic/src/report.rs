//! Numbers the steps of a run, and tells the audience of it.

use refute_events::classic::{self, Frame, Scene};
use refute_events::{Event, Progress, Rule, StageSeconds, Step, Test};

use crate::Audience;
use crate::covering::Stop;

const SECONDS_BETWEEN_PROGRESS: f64 = 0.1;
/// The clock is read once in so many polls, or after so much work.
const POLLS_BETWEEN_LOOKS: u32 = 64;
const WORK_BETWEEN_LOOKS: u64 = 20_000;
/// So many literals in a step count as another step towards the audience's limit.
const LITERALS_A_STEP: u64 = 4;

pub struct Reporter<'a> {
    pub audience: &'a mut dyn Audience,
    /// The same whether or not they are shown.
    pub steps: u64,
    detail_left: u64,
    started: f64,
    last_progress: f64,
    polls: u32,
    looked_at: u64,
}

impl<'a> Reporter<'a> {
    pub fn new(audience: &'a mut dyn Audience) -> Self {
        let (started, detail_left) = (audience.seconds(), audience.detail());
        Self {
            audience,
            steps: 0,
            detail_left,
            started,
            last_progress: started,
            polls: 0,
            looked_at: 0,
        }
    }

    pub fn is_watched(&self) -> bool {
        self.detail_left > 0
    }

    /// `shown` is needed while the run [`Self::is_watched`].
    pub fn step(&mut self, shown: Option<(Vec<Rule>, Test, Scene)>) {
        self.steps += 1;
        let Some((program, test, scene)) = shown.filter(|_| self.is_watched()) else { return };
        let (number, size) = (self.steps, size_of(&program));
        self.audience.classic(classic::Event::Frame(Box::new(Frame { step: number, scene })));
        self.audience.event(Event::Step(Step {
            number,
            program,
            size,
            partial: false,
            first_tested: None,
            values: None,
            template: None,
            detour: None,
            well_typed: false,
            generator: None,
            test,
            explanations: Vec::new(),
            promising: false,
            combination: None,
            constraints: Vec::new(),
        }));
        self.detail_left = self.detail_left.saturating_sub(1 + u64::from(size) / LITERALS_A_STEP);
        if !self.is_watched() {
            self.audience.event(Event::Summarised { after_step: number });
        }
    }

    pub fn poll(&mut self, work: u64, tested: u64) -> Result<(), Stop> {
        self.polls += 1;
        if self.polls < POLLS_BETWEEN_LOOKS && work - self.looked_at < WORK_BETWEEN_LOOKS {
            return Ok(());
        }
        (self.polls, self.looked_at) = (0, work);
        if self.audience.seconds() - self.last_progress > SECONDS_BETWEEN_PROGRESS {
            self.last_progress = self.audience.seconds();
            self.audience.event(Event::Progress(self.progress(tested)));
        }
        if self.audience.must_stop(work) { Err(Stop::Asked) } else { Ok(()) }
    }

    pub fn progress(&self, programs_tested: u64) -> Progress {
        let seconds = self.audience.seconds() - self.started;
        let stages = StageSeconds { test: seconds, ..StageSeconds::default() };
        Progress { programs_tested, seconds, stages, ..Progress::default() }
    }
}

pub fn size_of(program: &[Rule]) -> u32 {
    program.iter().map(|it| 1 + it.conditions().len() as u32).sum()
}
