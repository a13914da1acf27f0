//! The seven strategies on the open task, one after another, each in a fresh worker.

use std::time::Duration;

use gloo_timers::callback::Timeout;
use leptos::prelude::*;
use refute_events::notes::Note;
use refute_events::query::Trial;
use refute_events::{Event, Method, Setup};
use refute_messages::{Request, SECONDS_A_TRIAL, read_events};
use refute_replay::Shared;

use super::parts::{answered, aside, button, live, markup};
use crate::browser::{Local, local, timer};
use crate::reactive::{effect, spawn_local};
use crate::state::{Answer, App, Tab};
use crate::workers::{News, Searcher};

/// A search that is stuck in one long solver call does not see its time limit.
const GRACE: Duration = Duration::from_secs(30);

struct Comparison {
    app: App,
    searcher: Searcher,
    trials: RwSignal<Vec<Trial>>,
    watchdog: Local<Option<Timeout>>,
}

impl Comparison {
    fn is_busy(&self) -> bool {
        self.trials
            .read()
            .last()
            .is_some_and(|trial| trial.outcome.is_none() && trial.mishap.is_none())
    }

    fn halt(&self) {
        self.searcher.stop();
        self.watchdog.replace(None);
    }

    fn clear(&self) {
        self.halt();
        self.trials.set(Vec::new());
    }

    fn start_next(&'static self) {
        let Some(&strategy) = Method::ALL.get(self.trials.read_untracked().len()) else { return };
        self.trials.write().push(Trial::default());
        let task = &self.app.task;
        let job = task.trial(Setup { strategy, ..task.settings.get_untracked() }, SECONDS_A_TRIAL);
        self.searcher.start(job, Box::new(|heard| self.hear(heard)));
        self.watchdog.replace(Some(timer(GRACE, || self.give_up("out of time".into()))));
    }

    fn note(&self, change: impl FnOnce(&mut Trial)) {
        self.trials.write().last_mut().map(change);
    }

    fn hear(&'static self, heard: Result<News, String>) {
        match heard {
            Ok(News::Events(lines)) => {
                for event in read_events(&String::from(lines)) {
                    match event {
                        Ok(event) => self.record(event),
                        Err(cause) => (self.app.engines.tell_of_loss)(&cause),
                    }
                }
            }
            // A search that starts is ended at its last event, before it can say this.
            Ok(News::Searched) => self.give_up("the task has errors".into()),
            Ok(News::Note(Note::Aim(aim)))
                if aim.is_list()
                    && self.trials.read_untracked().len() <= Method::Combo as usize =>
            {
                self.give_up("For a decision list, this is the same search as Combo's.".into())
            }
            Ok(News::Note(Note::Aim(aim))) => self.note(|it| it.aim = aim),
            Ok(_) => {}
            Err(cause) => self.give_up(format!("broke off: {cause}")),
        }
    }

    fn record(&'static self, event: Event) {
        match event {
            Event::Progress(progress) => self.note(|it| it.progress = progress),
            Event::Finished(outcome) => {
                self.note(|it| (it.progress, it.outcome) = (outcome.progress, Some(outcome)));
                self.halt();
                self.start_next();
            }
            _ => {}
        }
    }

    fn give_up(&'static self, why: String) {
        self.note(|it| it.mishap = Some(why));
        self.halt();
        self.start_next();
    }
}

pub fn compare(app: App) -> AnyView {
    let searcher = Searcher::new(app.engines);
    // The tab is drawn once, and lasts as long as the page.
    let comparison = &*Box::leak(Box::new(Comparison {
        app,
        searcher,
        trials: RwSignal::default(),
        watchdog: local(),
    }));
    // Which strategy is chosen makes no difference here.
    let task = Memo::new(move |_| {
        let settings = Setup { strategy: Method::default(), ..app.task.settings.get() };
        (app.task.opened.get(), app.task.edits.get(), settings)
    });
    effect(move || {
        _ = task.get();
        comparison.clear();
    });
    // The last table stays up while the next is on its way.
    let (table, pending) = (RwSignal::<Answer<String>>::default(), RwSignal::new(0_u32));
    effect(move || {
        if app.screen.tab.get() == Tab::Compare {
            let is_noisy = app.task.settings.read_untracked().noisy;
            let request = Request::Comparison { trials: comparison.trials.get(), is_noisy };
            *pending.write() += 1;
            spawn_local(async move {
                if let Some(reply) = app.helpers.ask("comparison", Vec::new(), request).await {
                    table.set(Some(reply.map(Shared::new)));
                }
                *pending.write() -= 1;
            });
        }
    });
    let busy = Memo::new(move |_| comparison.is_busy());
    let start = move || {
        comparison.clear();
        comparison.start_next();
    };
    let action = move || match busy.get() {
        true => button("", "Cancel", move || comparison.clear()),
        false => button("strong", "Compare the strategies", start),
    };
    view! {
        <section class="compare" aria-label="Compare" data-testid="compare" aria-busy=move || (busy.get() || pending.get() > 0).to_string()>
            <p class="sentence">"What does each strategy learn from this task, and with how much work?"</p>
            <div class="card-actions">{action} {aside(format!("Each gets {SECONDS_A_TRIAL} seconds."))}</div>
            {live(move || answered(table.get(), |html| markup("", html)))}
        </section>
    }
    .into_any()
}
