//! The views of FOIL, Progol and Golem, the workbench and Compare, as HTML. A worker writes them and the
//! page only inserts them, which keeps them out of the first download. `html!` escapes every text.

mod compare;
mod covering;
mod foil;
mod golem;
mod parts;
mod progol;
mod workbench;

use maud::{Markup, html};
use refute_events::Classic;
use refute_events::classic::Scene;
use refute_events::query::{Panel, Question};

pub use crate::compare::comparison;
pub use crate::workbench::workbench;

/// What is known of a run.
pub struct Story<'s> {
    pub learner: Classic,
    pub is_noisy: bool,
    /// It learns a decision list, so each positive is a row with its class.
    pub is_list: bool,
    /// One for each step.
    pub scenes: &'s [Scene],
    pub positives: u32,
    /// The text of an example.
    pub example: &'s dyn Fn(u32) -> String,
}

/// A step, before or after its outcome.
#[derive(Default)]
struct Shot {
    /// The learner's stage.
    phase: &'static str,
    clause: Markup,
    sentence: String,
    detail: Markup,
    /// What to ask before the outcome is shown.
    question: Option<Question>,
    pictures: Vec<u32>,
    is_tested: bool,
}

impl Story<'_> {
    /// Steps count from 1. Past the last one, there is only the program and what is left.
    pub fn panel(&self, step: u64, is_over: bool) -> Panel {
        let at =
            usize::try_from(step).unwrap_or(usize::MAX).saturating_sub(1).min(self.scenes.len());
        let scene = self.scenes.get(at).filter(|_| step > 0);
        let done = &self.scenes[..at + usize::from(is_over && scene.is_some())];
        let shot = scene.map(|it| self.shot(it, at, is_over)).unwrap_or_default();
        let phases: &[&str] = match self.learner {
            Classic::Foil => &["Grow", "Prune", "Cover"],
            Classic::Progol => &["Seed", "Saturate", "Search", "Cover"],
            Classic::Golem => &["Generalise", "Reduce", "Cover"],
        };
        let top = html! {
            ol.loop aria-label="The loop" {
                @for phase in phases {
                    li { span aria-current=[(*phase == shot.phase).then_some("step")] { (phase) } }
                }
            }
            (shot.clause)
        };
        Panel {
            step,
            top: top.into(),
            sentence: shot.sentence,
            detail: shot.detail.into(),
            side: covering::side(done, self).into(),
            question: shot.question,
            pictures: shot.pictures,
            is_tested: shot.is_tested && is_over && !self.is_list,
        }
    }

    fn shot(&self, scene: &Scene, at: usize, is_over: bool) -> Shot {
        let earlier = &self.scenes[..at];
        match scene {
            Scene::Gain(gain) => foil::gain(gain, is_over),
            Scene::Seed { example, atom } => progol::seed(*example, atom, is_over),
            Scene::Layer { depth, inputs, facts } => {
                progol::layer(*depth, inputs, facts, earlier, is_over)
            }
            Scene::Bottom { clause, variables } => {
                progol::bottom(clause, variables, earlier, is_over)
            }
            Scene::Candidate(candidate) => {
                progol::candidate(candidate, earlier, self.is_noisy, is_over)
            }
            Scene::Lgg(lgg) => golem::lgg(lgg, self, is_over),
            Scene::Reduction { clause, fates } => covering::reduction(clause, fates, self, is_over),
            Scene::Cover { clause, positives, negatives } => {
                covering::cover(clause, positives, *negatives, (earlier, self), is_over)
            }
            Scene::NoClause { seed, why } => covering::no_clause(*seed, why, self, is_over),
            Scene::Redundant { clause } => covering::redundant(clause, is_over),
        }
    }
}
