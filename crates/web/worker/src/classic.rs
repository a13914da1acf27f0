//! What a helper knows of a run of FOIL, Progol or Golem.

use refute::unstable::Session;
use refute_classic::Prolog;
use refute_events::classic::{FRAME_LINE, Frame, Scene};
use refute_events::query::{Mark, Panel};
use refute_events::{Classic, Rule};
use refute_scenes::Story;

/// The page shows no more of an example than this.
const EXAMPLE_CHARACTERS: usize = 160;

pub struct ClassicRun {
    learner: Classic,
    scenes: Vec<Scene>,
    prolog: Option<Prolog>,
}

impl ClassicRun {
    pub fn new(learner: Classic) -> Self {
        Self { learner, scenes: Vec::new(), prolog: None }
    }

    pub fn observe(&mut self, lines: &str) {
        let frames = lines.lines().filter(|it| it.starts_with(FRAME_LINE));
        for Frame { step, scene } in frames.flat_map(serde_json::from_str) {
            self.scenes.extend((step == self.scenes.len() as u64 + 1).then_some(scene));
        }
    }

    pub fn panel(
        &self,
        step: u64,
        is_over: bool,
        Session { task, settings, .. }: &Session,
    ) -> Panel {
        let example = &|at: u32| {
            let atom = task.examples.atoms().nth(at as usize);
            atom.map_or(String::new(), |it| format!("{it:.EXAMPLE_CHARACTERS$}"))
        };
        let (learner, positives) = (self.learner, task.examples.positive.len() as u32);
        Story {
            learner,
            is_noisy: settings.noisy,
            is_list: task.bias.is_for_a_list(),
            scenes: &self.scenes,
            positives,
            example,
        }
        .panel(step, is_over)
    }

    pub fn marks(&mut self, program: &[Rule], session: &Session) -> Vec<Mark> {
        self.prolog.get_or_insert_with(|| session.prolog()).marks(program, &session.task)
    }
}
