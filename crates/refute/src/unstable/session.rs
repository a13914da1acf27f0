//! A task that has loaded, and each stage that can be taken with it.

use std::rc::Rc;
use std::sync::Arc;

use refute_events::guidance::{Advice, Change, Offers, Rivals};
use refute_events::{Check, Classic, Diagnostic, Outcome, Settings, Setup, Sources};
use refute_guide::{Case, Inference, Tools, infer_bias, load_inferred, twins};
use refute_learner::{Host, learn, recheck_within_reason};
use refute_model::{Model, Schema, Scores};
use refute_task::Task;

use super::deadline::TimedHost;
use super::{Deadline, Milestone, Observer, Platform};

/// Up to this size, a task is checked for examples that cannot be told apart as soon as it is read.
const TYPED_BYTES: usize = 20_000;

#[derive(Clone)]
pub struct Session {
    pub(super) platform: Platform,
    pub sources: Arc<Sources>,
    pub setup: Setup,
    /// The part of that which the core reads.
    pub settings: Settings,
    pub task: Rc<Task>,
}

/// A search that has ended.
pub struct Run {
    /// With the bias that the outcome is about.
    pub task: Rc<Task>,
    pub outcome: Outcome,
    /// By its deadline or its observer, so the outcome depends on the machine.
    pub was_stopped: bool,
}

impl Platform {
    /// There is a session unless some diagnostic is an error.
    pub fn open(
        &self,
        sources: impl Into<Arc<Sources>>,
        setup: &Setup,
    ) -> (Option<Session>, Vec<Diagnostic>) {
        let (sources, settings) = (sources.into(), &setup.settings());
        let (task, mut found) = refute_task::load(&sources, settings, &mut *(self.first_clingo)());
        let is_small = sources.bk.len() + sources.examples.len() <= TYPED_BYTES;
        found.extend(task.as_ref().filter(|_| is_small && !settings.noisy).and_then(twins));
        (task.map(|task| self.session(sources, setup, task)), found)
    }

    /// Opens a task that has no bias under the one that an earlier run inferred.
    pub fn reopen(
        &self,
        sources: impl Into<Arc<Sources>>,
        setup: &Setup,
        bias: &str,
    ) -> Option<Session> {
        let sources = sources.into();
        let task = load_inferred(&sources, bias, &setup.settings(), &mut *(self.first_clingo)())?;
        Some(self.session(sources, setup, task))
    }

    fn session(&self, sources: Arc<Sources>, setup: &Setup, task: Task) -> Session {
        let (settings, setup) = (setup.settings(), setup.clone());
        Session { platform: *self, sources, setup, settings, task: Rc::new(task) }
    }

    /// Scryer's verdict on an answer, with the size of its sample if it did not check every example.
    pub fn recheck(
        &self,
        task: &Task,
        outcome: &Outcome,
        deadline: Deadline,
        observer: &mut dyn Observer,
    ) -> (Check, Option<u32>) {
        let mut host = TimedHost::new(deadline, observer);
        let mut report = |check: &Check, sample| {
            host.observer.milestone(Milestone::Checked { task, check, sample });
            !host.stop_requested()
        };
        report(&Check::Failed { message: "It was stopped before its first answer.".into() }, None);
        let (check, sample) = recheck_within_reason(task, outcome, &self.fallback, &mut report);
        report(&check, sample);
        (check, sample)
    }
}

impl Session {
    pub fn classic(&self) -> Option<Classic> {
        self.setup.strategy.classic()
    }

    /// The bias that [`Self::search`] would infer, if the task has none.
    pub fn inferred_bias(&self, deadline: Deadline) -> Option<String> {
        if let Some(learner) = self.classic() {
            return self.task_for(learner).bias.inferred.clone();
        }
        let inference = self.guide(deadline, &mut (), infer_bias);
        self.bias_of(inference.as_ref()).map(String::from)
    }

    /// Infers a bias if the task has none, and searches.
    pub fn search(self, deadline: Deadline, observer: &mut dyn Observer) -> Run {
        if let Some(learner) = self.classic() {
            return self.cover(learner, deadline, observer);
        }
        if self.task.bias.inferred.is_some() {
            observer.milestone(Milestone::Inferring);
        }
        let host = &mut TimedHost::new(deadline, observer);
        let inference = self.platform.with_tools(host, |tools| infer_bias(self.case(), tools));
        if let Some(bias) = self.bias_of(inference.as_ref()) {
            host.observer.milestone(Milestone::Inferred(bias));
        }

        let Self { platform, sources, settings, task, .. } = self;
        // The search may need the room that large texts take.
        drop(sources);
        let (outcome, task) = platform.with_tools(host, |tools| match inference {
            Some(inference) => (inference.learn(&settings, tools), Rc::new(inference.task)),
            None => {
                let limits = tools.limits;
                let (engines, host) = tools.engines(&task);
                (learn(&task, &settings, limits, engines, host), task)
            }
        });
        Run { task, outcome, was_stopped: host.has_stopped }
    }

    /// `outcome` is `None` while the search has yet to find anything.
    pub fn advice(
        &self,
        outcome: Option<&Outcome>,
        deadline: Deadline,
        observer: &mut dyn Observer,
    ) -> Advice {
        if self.classic().is_some() {
            return Advice::default();
        }
        self.guide(deadline, observer, |case, tools| refute_guide::advise(case, outcome, tools))
    }

    /// `work` is the work budget for finding them.
    pub fn rivals(
        &self,
        outcome: &Outcome,
        work: u64,
        deadline: Deadline,
        observer: &mut dyn Observer,
    ) -> Rivals {
        if self.is_beyond_the_guide() {
            return Rivals::default();
        }
        self.guide(deadline, observer, |case, tools| {
            refute_guide::rivals(case, outcome, work, tools)
        })
    }

    pub fn offers(&self, outcome: &Outcome) -> Offers {
        if self.is_beyond_the_guide() {
            return Offers::default();
        }
        self.without_search(|case, tools| refute_guide::offers(case, outcome, tools))
    }

    pub fn change_to_admit(&self, program: &str) -> Option<Change> {
        (!self.is_beyond_the_guide()).then_some(())?;
        self.without_search(|case, tools| refute_guide::change_to_admit(case, program, tools))
    }

    /// How the columns were read, if the task is an imported table.
    pub fn schema(&self) -> Result<Option<Schema>, String> {
        Schema::read(&self.sources.bk)
    }

    pub fn scores(&self, outcome: &Outcome) -> Scores {
        Scores::of(
            &self.task,
            self.schema().ok().flatten().as_ref(),
            outcome,
            &self.platform.fallback,
        )
    }

    pub fn model(&self, outcome: &Outcome) -> Result<Model, String> {
        Model::of(&self.task, self.schema()?.as_ref(), outcome)
            .ok_or_else(|| "There is no program.".into())
    }

    /// Beyond its advice, the guide knows only the exact search for a set of rules.
    fn is_beyond_the_guide(&self) -> bool {
        self.task.bias.is_for_a_list() || self.classic().is_some()
    }

    fn guide<T>(
        &self,
        deadline: Deadline,
        observer: &mut dyn Observer,
        ask: impl FnOnce(Case, &mut Tools) -> T,
    ) -> T {
        let host = &mut TimedHost::new(deadline, observer);
        self.platform.with_tools(host, |tools| ask(self.case(), tools))
    }

    /// Only a search looks at the time.
    pub(super) fn without_search<T>(&self, ask: impl FnOnce(Case, &mut Tools) -> T) -> T {
        self.guide(self.platform.stopwatch().until(f64::INFINITY), &mut (), ask)
    }

    fn case(&self) -> Case<'_> {
        Case { sources: &self.sources, settings: &self.settings, task: &self.task }
    }

    /// Loading gives a task with no bias a first one, which stands if no other was chosen.
    fn bias_of<'a>(&'a self, inference: Option<&'a Inference>) -> Option<&'a str> {
        inference.map_or(&*self.task, |it| &it.task).bias.inferred.as_deref()
    }
}
