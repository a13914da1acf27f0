//! Tries the stages in rounds, each with more work than the last. A stage takes the place of another
//! only if it gives a simpler program.

use refute_events::notes::{Note, Scouted};
use refute_learner::subsearch::{Goal, WORK_A_SECOND};
use refute_task::infer::{Features, Outline, Sort, Survey};

use crate::advice::with_tables;
use crate::inference::load;
use crate::stages::{Stage, stages};
use crate::trial::{Solution, is_recursive};
use crate::twins::twins;
use crate::{Case, Tools};

/// A dozen stages then take a second or two between them, if none ends early.
const USUAL_WORK: u64 = WORK_A_SECOND / 6;
/// For a task with few examples, whose author is waiting: with a short answer, and with any other.
const MOST_WORK_WITH_AN_ANSWER: [u64; 2] = [5 * WORK_A_SECOND / 2, 6 * WORK_A_SECOND];
/// An answer with no more clauses is probably the right one, so later stages get less.
const FEW_CLAUSES: usize = 2;

/// How much work each stage gets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub enum Round {
    /// An easy answer from a late stage spares the earlier ones their larger programs.
    Glance,
    Usual,
    /// From here on, a stage that is exhausted gets higher limits.
    Long,
    Longest,
}

impl Round {
    fn work_budget(self) -> u64 {
        match self {
            Self::Glance => USUAL_WORK / 8,
            Self::Usual => USUAL_WORK,
            Self::Long => USUAL_WORK * 6,
            Self::Longest => USUAL_WORK * 36,
        }
    }
}

pub struct Widening<'a> {
    case: Case<'a>,
    survey: &'a Survey,
    stages: Vec<Stage>,
    /// That of the best solution or, until there is one, the last that is proved to have none.
    pub chosen: Outline,
    pub best: Option<Solution>,
    is_of_last_resort: bool,
    tries: u32,
    spent: u64,
}

impl<'a> Widening<'a> {
    pub fn new(case: Case<'a>, survey: &'a Survey, prefers_specific: bool) -> Option<Self> {
        let first = Outline { prefers_specific, ..survey.first_outline()? };
        let stages = stages(first, survey, !case.task.examples.negative.is_empty());
        Some(Self {
            case,
            survey,
            stages,
            chosen: first,
            best: None,
            is_of_last_resort: false,
            tries: 0,
            spent: 0,
        })
    }

    pub fn round(&mut self, round: Round, is_wanted: impl Fn(Features) -> bool, tools: &mut Tools) {
        for at in 0..self.stages.len() {
            while let Some(work) = self.prepare(at, round, &is_wanted) {
                self.try_stage(at, work, tools);
                if !self.stages[at].is_exhausted {
                    break;
                }
            }
        }
    }

    /// The work that a stage is to get, if it is worth a try.
    fn prepare(
        &mut self,
        at: usize,
        round: Round,
        is_wanted: impl Fn(Features) -> bool,
    ) -> Option<u64> {
        let is_convinced = self.has_short_answer() && !self.is_of_last_resort;
        let most = MOST_WORK_WITH_AN_ANSWER[usize::from(!self.has_short_answer())];
        let stage = &mut self.stages[at];
        let is_spared = stage.is_last_resort && (is_convinced || round == Round::Glance)
            || is_convinced && round >= Round::Long;
        if is_spared || !is_wanted(stage.outline.features) {
            return None;
        }
        if stage.is_exhausted && round >= Round::Long {
            stage.grow(self.survey);
        }
        let divisor = if is_convinced { 3 } else { 1 };
        let left = match self.best.is_some() && stage.outline.prefers_specific {
            true => most.saturating_sub(self.spent),
            false => u64::MAX,
        };
        let work = left.min(round.work_budget() * stage.shares / divisor);
        (!stage.is_exhausted && work > 0).then_some(work)
    }

    fn try_stage(&mut self, at: usize, work: u64, tools: &mut Tools) {
        let Self { case, survey, stages, chosen, best, is_of_last_resort, tries, spent } = self;
        let stage = &mut stages[at];
        if tools.host.stop_requested() {
            return;
        }
        let Some(task) = load(*case, survey, stage.outline, tools) else { return };
        let goal = if stage.outline.prefers_specific { Goal::Whole } else { Goal::Best };
        let (is_improved, found) =
            tools.improve(best, (&task, survey), case.settings, (goal, work));
        stage.is_exhausted = found.is_exhausted;
        *spent += found.spent;
        *tries += 1;
        tools.host.note(Note::Tried(*tries));
        if let Some(Solution { best, outcome, appraisal, .. }) =
            best.clone().filter(|_| is_improved)
        {
            let bias = outcome.bias.unwrap_or_default();
            tools.host.note(Note::Scouted(Box::new(Scouted { best, appraisal, bias })));
            (*chosen, *is_of_last_resort) = (stage.outline, stage.is_last_resort);
        } else if best.is_none() && stage.is_exhausted && !stage.is_last_resort {
            *chosen = stage.outline;
        }
    }

    /// Goes on while there is no answer, or one that is likely a coincidence.
    pub fn persevere(&mut self, tools: &mut Tools) {
        if self.best.is_none() && self.has_cure_outside_the_bias(tools) {
            return;
        }
        let is_plain =
            |it: Features| it == Features { inequality: it.inequality, ..Features::default() };
        if self.best.is_none() || self.is_of_last_resort && !self.has_short_answer() {
            self.round(Round::Long, is_plain, tools);
        }
        if self.best.is_none() {
            self.round(Round::Long, |it| !is_plain(it), tools);
        } else if self.is_patchwork() {
            let only_recurs = |it: Features| is_plain(Features { recursion: None, ..it });
            self.round(Round::Long, only_recurs, tools);
        }
        if self.best.is_none() {
            self.round(Round::Longest, |_| true, tools);
        }
    }

    fn has_short_answer(&self) -> bool {
        self.best.as_ref().is_some_and(|it| it.clauses.len() <= FEW_CLAUSES && it.errors() == 0)
    }

    /// Many rules over lists or trees, with no recursion, seldom hold beyond the examples.
    fn is_patchwork(&self) -> bool {
        let takes = |sort| self.survey.takes(self.survey.targets(), sort);
        !self.has_short_answer()
            && self.best.as_ref().is_some_and(|it| !is_recursive(&it.clauses))
            && (takes(Sort::List) || takes(Sort::Structure))
    }

    /// Whether more work would be wasted, since the task needs another edit.
    fn has_cure_outside_the_bias(&self, tools: &mut Tools) -> bool {
        twins(self.case.task).is_some()
            || with_tables(self.case, self.survey, None, tools).is_some()
    }
}
