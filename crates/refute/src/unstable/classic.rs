//! A session's stages under FOIL, Progol or Golem.

use std::rc::Rc;

use refute_classic::{Prolog, bottom_clause, learn};
use refute_events::{Classic, Rule};
use refute_guide::infer_for_classic;
use refute_task::Task;

use super::deadline::TimedHost;
use super::{Deadline, Milestone, Observer, Run, Session};

impl Session {
    pub(super) fn cover(
        self,
        learner: Classic,
        deadline: Deadline,
        observer: &mut dyn Observer,
    ) -> Run {
        let task = self.task_for(learner);
        task.bias.inferred.as_deref().inspect(|bias| observer.milestone(Milestone::Inferred(bias)));
        let (fallback, host) =
            ((self.platform.fallback)(&task.background), &mut TimedHost::new(deadline, observer));
        let outcome = learn(learner, &task, &self.settings, fallback, host);
        Run { task, outcome, was_stopped: host.has_stopped }
    }

    /// That of the positive with this number, from 0, as Progol builds it.
    pub fn bottom_clause(&self, example: usize, deadline: Deadline) -> Result<Rule, String> {
        let task = self.task_for(Classic::Progol);
        let fallback = (self.platform.fallback)(&task.background);
        bottom_clause(
            example,
            &task,
            &self.settings,
            fallback,
            &mut TimedHost::new(deadline, &mut ()),
        )
    }

    /// It runs any program of theirs.
    pub fn prolog(&self) -> Prolog {
        Prolog::new(&self.task, &self.settings, (self.platform.fallback)(&self.task.background))
    }

    pub(super) fn task_for(&self, learner: Classic) -> Rc<Task> {
        let inferred = self.without_search(|case, tools| infer_for_classic(learner, case, tools));
        inferred.map_or_else(|| self.task.clone(), Rc::new)
    }
}
