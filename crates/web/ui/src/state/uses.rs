//! What is done with an answer: its scores, cross-validation, predictions, and its model's file.

use std::time::Duration;

use leptos::prelude::*;
use refute::unstable::longest_fold;
use refute::unstable::policy::USUAL_SECONDS_A_FOLD;
use refute_events::Outcome;
use refute_events::tables::DateOrder;
use refute_messages::{Bytes, Part, Reply, Request, Usage};
use refute_share::marks::Files;

use super::exports::file_name;
use super::{Answer, Base, Dialog, Notices, Screen, Search, Task};
use crate::browser::files::download;
use crate::reactive::spawn_local;
use crate::workers::{FILE_PATIENCE, Heard, Lane, TextHelpers};

/// A count and some HTML, or why there is none. It is `None` until it is here.
pub type Markup = RwSignal<Heard<(usize, String)>>;

pub struct Uses {
    notices: &'static Notices,
    screen: &'static Screen,
    task: &'static Task,
    helpers: &'static TextHelpers,
    search: &'static Search,
    /// For a table, once its run has ended.
    pub usage: RwSignal<Answer<Usage>>,
    pub folds: Markup,
    /// The new rows, the model that is applied to them, and what it makes of them.
    pub(super) files: StoredValue<Files>,
    model: StoredValue<String>,
    pub dates: StoredValue<Option<DateOrder>>,
    pub predictions: Markup,
}

impl Uses {
    pub(super) fn new(
        Base { notices, screen, task, helpers, .. }: Base,
        search: &'static Search,
    ) -> Self {
        Self {
            notices,
            screen,
            task,
            helpers,
            search,
            usage: RwSignal::default(),
            folds: RwSignal::default(),
            files: StoredValue::default(),
            model: StoredValue::default(),
            dates: StoredValue::default(),
            predictions: RwSignal::default(),
        }
    }

    pub(super) fn watch(&'static self) {
        let settled = self.search.settled;
        self.search.answer_into(self.usage, Lane::Proofs, "usage", move || {
            let is_wanted = |_: &Outcome| self.search.run.read_untracked().is_of_a_table;
            Some(Request::Usage { outcome: settled.get().1.filter(is_wanted)? })
        });
    }

    /// Empty unless a table has been learned.
    pub(super) fn model_of_a_table(&self) -> String {
        let usage = self.usage.get_untracked().and_then(Result::ok);
        usage.and_then(|it| it.model.clone().ok()).unwrap_or_default()
    }

    async fn model(&'static self) -> Heard<String> {
        let outcome = self.search.settled.get_untracked().1?;
        Some(
            self.search
                .ask::<Usage>(Lane::Proofs, "model", Request::Usage { outcome })
                .await?
                .and_then(|it| it.model),
        )
    }

    pub fn export_model(&'static self) {
        spawn_local(async {
            match self.model().await {
                Some(Ok(text)) => download(
                    &file_name(&self.task.title.read_untracked(), "model.json"),
                    text.as_bytes(),
                ),
                Some(Err(problem)) => self.notices.say("task", problem),
                None => {}
            }
        });
    }

    /// Of the task in the editors. It goes on for as long as its dialog is open.
    pub fn cross_validate(&'static self) {
        let (helper, job) = (&self.helpers.folds, self.task.job());
        let patience =
            FILE_PATIENCE + Duration::from_secs(longest_fold(USUAL_SECONDS_A_FOLD) as u64);
        self.folds.set(None);
        self.screen.dialog.set(Some(Dialog::Folds));
        spawn_local(async move {
            for done in 0.. {
                let heard =
                    helper.ask("folds", job.clone(), Request::Folds { done }, patience).await;
                let goes_on = matches!(heard, Some(Ok((1.., _))));
                self.folds.set(heard);
                if !goes_on {
                    break;
                }
            }
        });
    }

    pub fn open_predictions(&self) {
        self.files.set_value(Files::new());
        self.predictions.set(Some(Ok((0, String::new()))));
        self.screen.dialog.set(Some(Dialog::Predictions));
    }

    pub(super) fn awaits_rows(&self) -> bool {
        self.screen.dialog.get_untracked() == Some(Dialog::Predictions)
    }

    pub fn has_files(&self) -> bool {
        !self.files.read_value().is_empty()
    }

    pub(super) fn refuse(&self, problem: String) {
        self.predictions.set(Some(Err(problem)));
    }

    pub(super) fn predict(&'static self, files: Files) {
        if !self.awaits_rows() {
            self.open_predictions();
        }
        self.files.set_value(files);
        self.dates.set_value(None);
        self.predict_again();
    }

    pub fn predict_again(&'static self) {
        self.predictions.set(None);
        spawn_local(async {
            match self.model().await {
                Some(Ok(model)) => self.model.set_value(model),
                Some(Err(problem)) => return self.refuse(problem),
                None => return,
            }
            if let heard @ Some(_) = self.ask("overview", Part::Overview).await {
                self.predictions.set(heard);
            }
        });
    }

    pub async fn ask<T: TryFrom<Box<Reply>>>(&'static self, topic: &str, part: Part) -> Heard<T> {
        let (model, dates) = (self.model.get_value(), self.dates.get_value());
        self.helpers
            .ask(topic, self.files.get_value(), Request::Predictions { model, dates, part })
            .await
    }

    pub fn download_predictions(&'static self) {
        spawn_local(async {
            match self.ask::<Bytes>("download", Part::Download).await {
                Some(Ok(bytes)) => download("predictions.csv", &bytes.get()),
                Some(Err(problem)) => self.refuse(problem),
                None => {}
            }
        });
    }
}
