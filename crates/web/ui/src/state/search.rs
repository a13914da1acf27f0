//! The run on show: starts and stops its search, takes in what its worker tells, and holds the
//! answers to questions about it.

use std::rc::Rc;
use std::time::Duration;

use gloo_timers::callback::Timeout;
use leptos::prelude::*;
use refute_events::{Check, Outcome, Status};
use refute_messages::{Reply, Request};
use refute_replay::{Phase, Run, Shared};

use super::{Answer, Base, LOSS, Notices, Task};
use crate::browser::{Local, local, now, timer};
use crate::reactive::{effect, spawn_local};
use crate::workers::{Engines, Heard, Lane, News, RunHelpers, Searcher, typed};

/// While events pour in, the page is redrawn no more often than this, which leaves time to read them.
const REDRAW: Duration = Duration::from_millis(60);
/// Or than this while it only shows how far the search is, which the drawing would slow.
const PROGRESS_REDRAW: Duration = Duration::from_millis(300);
/// How long past its time limit a search has to stop by itself, which gives a fuller outcome.
const GRACE: Duration = Duration::from_secs(4);
/// Most tasks are solved by then, so advice is not sought for them.
const SLOW: Duration = Duration::from_secs(3);

pub struct Search {
    notices: &'static Notices,
    task: &'static Task,
    engines: &'static Engines,
    searcher: Searcher,
    pub(super) helpers: RunHelpers,
    pub run: RwSignal<Run>,
    /// Changes with each new run, and not as one grows.
    pub run_id: Memo<u32>,
    pub phase: Memo<Phase>,
    /// The run's number and its outcome but for the status, which Scryer's check may change later.
    pub settled: Memo<(u32, Option<Outcome>)>,
    timers: Local<Timers>,
}

/// They end with their run.
#[derive(Default)]
struct Timers {
    stuck: Option<Timeout>,
    slow: Option<Timeout>,
    redraw: Option<Timeout>,
}

/// What a search needs of whoever shows it.
pub(super) trait Viewer {
    /// Whether only its progress is on show.
    fn awaits_the_end(&self) -> bool;
    fn stop(&'static self);
}

impl Search {
    pub(super) fn new(Base { notices, task, engines, .. }: Base) -> Self {
        let run = RwSignal::new(Run::default());
        Self {
            notices,
            task,
            engines,
            searcher: Searcher::new(engines),
            helpers: RunHelpers::new(engines),
            run,
            run_id: Memo::new(move |_| run.read().id),
            phase: Memo::new(move |_| run.read().phase),
            settled: Memo::new(move |_| {
                let run = run.read();
                (run.id, run.outcome.clone().map(|it| Outcome { status: Status::Solution, ..it }))
            }),
            timers: local(),
        }
    }

    /// Whether the run on show is of the task in the editors.
    pub fn is_current(&self) -> bool {
        self.phase.get() != Phase::Idle && !self.task.stale.get()
    }

    /// Call [`Self::close`] first.
    pub(super) fn start(&'static self, viewer: &'static dyn Viewer, keeps_going: bool) {
        let (task, id) = (self.task, self.run_id.get_untracked() + 1);
        self.run.set(Run::new(id, &task.settings.get_untracked(), now()));
        let (job, revision) = (task.search(keeps_going), task.revision.get_untracked());
        let time_limit = Duration::from_secs(untrack(|| task.seconds()) as u64);
        let hear = move |heard: Result<News, String>| {
            if let Ok(News::Diagnostics(diagnostics)) = &heard {
                // The worker has read the task, and starts its own clock now.
                self.start_timers(time_limit, viewer);
                if revision == task.revision.get_untracked() {
                    task.show_diagnostics(diagnostics.clone());
                }
            }
            match heard {
                Ok(news) => self.hear(news, viewer),
                Err(cause) => self.break_off(cause),
            }
        };
        self.engines.end_rehearsal();
        self.helpers.open(job.clone());
        self.searcher.start(job, Box::new(hear));
    }

    pub(super) fn close(&self) {
        self.searcher.stop();
        self.helpers.close();
        self.timers.replace(Timers::default());
        self.notices.dismiss(LOSS);
        self.run.update(|run| *run = Run::idle(run.id + 1));
        self.task.stale.set(false);
    }

    pub(super) fn stop(&'static self) {
        if self.is_searching() {
            self.searcher.stop();
            self.run.write().cut_off(now());
            self.complete_outcome();
        }
    }

    fn is_searching(&self) -> bool {
        self.run.read_untracked().phase == Phase::Searching
    }

    fn start_timers(&'static self, time_limit: Duration, viewer: &'static dyn Viewer) {
        let mut timers = self.timers.borrow_mut();
        // A worker cannot look at the clock in the middle of a long step, as while clingo grounds.
        timers.stuck = Some(timer(time_limit + GRACE, move || {
            if self.is_searching() {
                viewer.stop();
            }
        }));
        timers.slow = Some(timer(SLOW, || {
            if self.is_searching() {
                self.run.write().is_slow = true;
            }
        }));
    }

    fn hear(&'static self, news: News, viewer: &dyn Viewer) {
        self.helpers.overhear(&news);
        if matches!(news, News::Searched) {
            let id = self.run_id.get_untracked();
            spawn_local(async move {
                if self.may_check(id).await {
                    self.searcher.check();
                }
            });
        }
        let mut run = self.run.write_untracked();
        let had_no_steps = run.steps.is_empty();
        if let Err(cause) = run.hear(news, now()) {
            (self.engines.tell_of_loss)(&cause);
        }
        let is_urgent = run.phase == Phase::Ended || had_no_steps && !run.steps.is_empty();
        drop(run);
        if is_urgent {
            self.run.notify();
        } else if self.timers.borrow().redraw.is_none() {
            let wait = if viewer.awaits_the_end() { PROGRESS_REDRAW } else { REDRAW };
            self.timers.borrow_mut().redraw = Some(timer(wait, || {
                self.timers.borrow_mut().redraw = None;
                self.run.notify();
            }));
        }
    }

    fn break_off(&'static self, cause: String) {
        let was_searching = self.is_searching();
        self.run.write().break_off(cause.clone(), now());
        if was_searching {
            self.notices.say("moment", format!("The search broke off: {cause}."));
            self.complete_outcome();
        }
    }

    /// Waits until Scryer's check would not be felt. Whether that run is then still on show.
    async fn may_check(&self, id: u32) -> bool {
        self.helpers.until_a_core_is_free().await;
        self.run_id.get_untracked() == id
    }

    /// Has a helper do what the search's worker would have done last.
    fn complete_outcome(&'static self) {
        spawn_local(async {
            let Some(check) = self.complete_and_check().await else { return };
            let (check, sample) = check.unwrap_or_else(|message| (Check::Failed { message }, None));
            let mut run = self.run.write();
            run.sample_checked = sample;
            run.take_in(check);
        });
    }

    async fn complete_and_check(&'static self) -> Heard<(Check, Option<u32>)> {
        let id = self.run_id.get_untracked();
        let outcome = self.run.read_untracked().outcome.clone().filter(|it| it.best.is_some())?;
        let outcome = match self
            .ask::<Outcome>(Lane::Proofs, "outcome", Request::Complete { outcome })
            .await?
        {
            Ok(outcome) => outcome,
            Err(problem) => return Some(Err(problem)),
        };
        self.run.write().outcome = Some(outcome.clone());
        self.may_check(id).await.then_some(())?;
        self.ask(Lane::Check, "outcome", Request::Recheck { outcome }).await
    }

    pub(super) async fn ask<T: TryFrom<Box<Reply>>>(
        &'static self,
        lane: Lane,
        topic: &str,
        request: Request,
    ) -> Heard<T> {
        typed(self.put(lane, topic, Box::new(request)).await)
    }

    async fn put(&'static self, lane: Lane, topic: &str, request: Box<Request>) -> Heard {
        if lane == Lane::Map && self.run.read_untracked().has_gap {
            return Some(Err("This needs every step of the run, and one was lost.".into()));
        }
        if lane == Lane::Map && self.run.read_untracked().aim.is_list() {
            return Some(Err(
                "The search for a decision list keeps no account of the space.".into()
            ));
        }
        self.helpers.put(lane, topic, request).await
    }

    /// The answer to whatever `request` asks now. An answer to an earlier question never shows.
    pub fn query<T: TryFrom<Box<Reply>> + Send + Sync + 'static>(
        &'static self,
        lane: Lane,
        topic: &'static str,
        request: impl Fn() -> Option<Request> + 'static,
    ) -> RwSignal<Answer<T>> {
        let answer = RwSignal::new(None);
        self.answer_into(answer, lane, topic, request);
        answer
    }

    pub(super) fn answer_into<T: TryFrom<Box<Reply>> + Send + Sync + 'static>(
        &'static self,
        answer: RwSignal<Answer<T>>,
        lane: Lane,
        topic: &'static str,
        request: impl Fn() -> Option<Request> + 'static,
    ) {
        let take = move |reply: Heard| {
            if reply.is_some() || answer.read_untracked().is_some() {
                answer.set(typed(reply).map(|reply| reply.map(Shared::new)));
            }
        };
        self.keep_asking(lane, topic, Box::new(request), Rc::new(take));
    }

    /// Not generic, so that it is in the first download once.
    fn keep_asking(
        &'static self,
        lane: Lane,
        topic: &'static str,
        request: Box<dyn Fn() -> Option<Request>>,
        take: Rc<dyn Fn(Heard)>,
    ) {
        let asked = StoredValue::new(0_u32);
        effect(move || {
            self.run_id.track();
            let ticket = asked.get_value() + 1;
            asked.set_value(ticket);
            take(None);
            let (Some(request), take) = (request(), take.clone()) else { return };
            spawn_local(async move {
                let reply = self.put(lane, topic, Box::new(request)).await;
                if asked.try_get_value() == Some(ticket) {
                    take(reply);
                }
            });
        });
    }
}
