//! The four strategies on the open task, one after another, each in a fresh worker.

use leptos::prelude::*;
use refute_events::{Best, Event, Progress, Settings, StageSeconds, Status, Strategy};
use refute_messages::read_event;
use refute_share::Stage;

use super::parts::{aside, button, live, percent};
use crate::glue::{self, callback};
use crate::reactive::effect;
use crate::state::{App, has_stage};
use crate::words::{self, duration, number};

const SECONDS_EACH: f64 = 10.0;
/// A search that is stuck in one long solver call does not see its time limit.
const GRACE: std::time::Duration = std::time::Duration::from_secs(30);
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

#[derive(Clone, Copy)]
struct Comparison {
    app: App,
    trials: RwSignal<Vec<Trial>>,
    watchdog: StoredValue<Option<TimeoutHandle>>,
}

impl Comparison {
    fn is_busy(self) -> bool {
        self.trials.read().last().is_some_and(|trial| trial.ending.is_none())
    }

    fn halt(self) {
        glue::stop_trial();
        if let Some(watchdog) = self.watchdog.get_value() {
            watchdog.clear();
        }
    }

    fn clear(self) {
        self.halt();
        self.trials.set(Vec::new());
    }

    fn start_next(self) {
        let Some(&strategy) = Strategy::ALL.get(self.trials.read_untracked().len()) else { return };
        self.trials.write().push(Trial { strategy, progress: Progress::default(), ending: None });
        let task = &self.app.task;
        let settings = Settings { strategy, ..task.settings.get_untracked() };
        let job = task.trial(settings, SECONDS_EACH);
        let listener = move |kind: String, text: String| self.hear(&kind, &text);
        glue::start_trial(&job, callback::<glue::Listener>(Box::new(listener)));
        let give_up = move || self.end("out of time".into());
        self.watchdog.set_value(set_timeout_with_handle(give_up, GRACE).ok());
    }

    fn hear(self, kind: &str, text: &str) {
        match kind {
            "events" => text
                .lines()
                .filter_map(|line| read_event(line).ok())
                .for_each(|event| self.record(event)),
            "died" => self.end(format!("broke off: {text}")),
            // A search that starts is ended at its last event, before it can say this.
            "searched" => self.end("the task has errors".into()),
            _ => {}
        }
    }

    fn record(self, event: Event) {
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
                        format!("cost {}", words::cost(size, confusion.fn_ + confusion.fp))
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

    fn end(self, ending: String) {
        self.halt();
        if let Some(trial) = self.trials.write().last_mut() {
            trial.ending = Some(ending);
        }
        self.start_next();
    }
}

pub fn compare(app: App) -> AnyView {
    let comparison =
        Comparison { app, trials: RwSignal::default(), watchdog: StoredValue::default() };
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
