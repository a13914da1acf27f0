//! The four strategies on the open task, one after another, each in a fresh worker.

use std::time::Duration;

use gloo_timers::callback::Timeout;
use leptos::prelude::*;
use refute_events::notes::{Aim, Note};
use refute_events::{Best, Event, Progress, Settings, StageSeconds, Status, Strategy};
use refute_messages::read_events;
use refute_replay::has_stage;
use refute_share::Stage;

use super::parts::{aside, button, live, percent};
use crate::browser::{Local, local, timer};
use crate::reactive::effect;
use crate::state::App;
use crate::words::{self, duration, number};
use crate::workers::{News, Searcher};

/// All four are then over in under a minute, which a class will wait.
const SECONDS_EACH: f64 = 10.0;
/// A search that is stuck in one long solver call does not see its time limit.
const GRACE: Duration = Duration::from_secs(30);
const STAGES: [(Stage, &str); 5] = [
    (Stage::Generate, "generate"),
    (Stage::Test, "test"),
    (Stage::Explain, "explain"),
    (Stage::Combine, "combine"),
    (Stage::Constrain, "constrain"),
];

#[derive(Clone)]
struct Trial {
    strategy: Strategy,
    progress: Progress,
    /// How it ended, once it has.
    ending: Option<String>,
}

struct Comparison {
    app: App,
    searcher: Searcher,
    trials: RwSignal<Vec<Trial>>,
    watchdog: Local<Option<Timeout>>,
    aim: RwSignal<Aim>,
}

impl Comparison {
    fn is_busy(&self) -> bool {
        self.trials.read().last().is_some_and(|trial| trial.ending.is_none())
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
        let Some(&strategy) = Strategy::ALL.get(self.trials.read_untracked().len()) else { return };
        self.trials.write().push(Trial { strategy, progress: Progress::default(), ending: None });
        self.aim.set(Aim::default());
        let task = &self.app.task;
        let settings = Settings { strategy, ..task.settings.get_untracked() };
        let job = task.trial(settings, SECONDS_EACH);
        self.searcher.start(job, Box::new(|heard| self.hear(heard)));
        self.watchdog.replace(Some(timer(GRACE, || self.end("out of time".into()))));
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
            Ok(News::Searched) => self.end("the task has errors".into()),
            Ok(News::Note(Note::Aim(aim))) if aim.is_list() => {
                self.end("no strategy applies to a decision list".into())
            }
            Ok(News::Note(Note::Aim(aim))) => self.aim.set(aim),
            Ok(_) => {}
            Err(cause) => self.end(format!("broke off: {cause}")),
        }
    }

    fn record(&'static self, event: Event) {
        let note =
            |progress| _ = self.trials.write().last_mut().map(|trial| trial.progress = progress);
        match event {
            Event::Progress(progress) => note(progress),
            Event::Finished(outcome) => {
                note(outcome.progress);
                let is_late = outcome.progress.seconds >= SECONDS_EACH;
                let measure = match outcome.best {
                    Some(Best { size, confusion, .. })
                        if self.app.task.settings.read_untracked().noisy =>
                    {
                        let aim = self.aim.get_untracked();
                        format!(
                            "cost {}",
                            words::cost(size, aim.weigh(confusion.fn_, confusion.fp), aim)
                        )
                    }
                    best => format!("size {}", best.map_or(0, |best| best.size)),
                };
                self.end(match outcome.status {
                    Status::Optimal => format!("{measure}, proved"),
                    Status::Solution if is_late => format!("{measure}, not proved in time"),
                    Status::Solution => format!("{measure}, not proved"),
                    Status::NoSolution => "no program fits".into(),
                    Status::Timeout if is_late => "out of time".into(),
                    Status::Timeout => "none found, and no proof".into(),
                    Status::Error => outcome.advice.join(" "),
                });
            }
            _ => {}
        }
    }

    fn end(&'static self, ending: String) {
        self.halt();
        if let Some(trial) = self.trials.write().last_mut() {
            trial.ending = Some(ending);
        }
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
        aim: RwSignal::default(),
    }));
    // Which strategy is chosen makes no difference here.
    let task = Memo::new(move |_| {
        let settings = Settings { strategy: Strategy::default(), ..app.task.settings.get() };
        (app.task.opened.get(), app.task.edits.get(), settings)
    });
    effect(move || {
        _ = task.get();
        comparison.clear();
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
        <section class="compare" aria-label="Compare" data-testid="compare" aria-busy=move || busy.get().to_string()>
            <p class="sentence">"How much work does each strategy need for this task?"</p>
            <div class="card-actions">{action} {aside(format!("Each gets {SECONDS_EACH} seconds."))}</div>
            {live(move || chart(&comparison.trials.read()))}
        </section>
    }
    .into_any()
}

fn chart(trials: &[Trial]) -> AnyView {
    let most =
        |read: fn(&Progress) -> f64| trials.iter().map(|t| read(&t.progress)).fold(0.0, f64::max);
    let (most_tested, longest) = (most(|p| p.programs_tested as f64), most(|p| p.seconds));
    let rows = Strategy::ALL.map(|strategy| {
        let (name, about) = words::strategy(strategy);
        let trial = trials.iter().find(|trial| trial.strategy == strategy);
        let cells = trial.map(|Trial { progress, ending, .. }| {
            let tested = progress.programs_tested;
            view! {
                <td data-testid="tested">
                    <div class="bar"><span style:width=percent(tested as f64, most_tested) /></div>
                    {number(tested)}
                </td>
                <td>{stage_bar(strategy, progress.stages, longest)} {duration(progress.seconds)}</td>
                <td>{ending.clone().unwrap_or("searching…".into())}</td>
            }
        });
        view! { <tr><th scope="row">{name} {aside(about)}</th>{cells}</tr> }
    });
    let key = STAGES
        .map(|(_, stage)| view! { <span><span class=format!("swatch {stage}") /> {stage}</span> });
    view! {
        <table>
            <thead>
                <tr>
                    <th scope="col">"Strategy"</th>
                    <th scope="col">"Programs tested"</th>
                    <th scope="col">"Time by stage"</th>
                    <th scope="col">"Result"</th>
                </tr>
            </thead>
            <tbody>{rows}</tbody>
        </table>
        <p class="aside stage-key">{key}</p>
    }
    .into_any()
}

fn stage_bar(strategy: Strategy, stages: StageSeconds, longest: f64) -> AnyView {
    let StageSeconds { generate, test, explain, combine, constrain } = stages;
    let parts = STAGES.into_iter().zip([generate, test, explain, combine, constrain]);
    let parts = parts.filter_map(|((stage, name), seconds)| {
        has_stage(strategy, stage).then_some((name, seconds))
    });
    let said = |(stage, seconds)| format!("{stage} {}", duration(seconds));
    let label = parts.clone().map(said).collect::<Vec<_>>().join(", ");
    let parts = parts.map(|(stage, seconds)| {
        view! { <span class=format!("swatch {stage}") title=said((stage, seconds)) style:width=percent(seconds, longest) /> }
    });
    view! { <div class="bar" role="img" aria-label=label>{parts.collect_view()}</div> }.into_any()
}
