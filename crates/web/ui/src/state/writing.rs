//! Writing lessons, and making a course of them.
//! A lesson's text is all that there is of it, so each field is an edit of that.

use std::time::Duration;

use leptos::prelude::*;
use refute_events::Setup;
use refute_messages::Request;
use refute_replay::{Shared, Shown};
use refute_share::lesson::{Lesson, Mistake, Outline, moment_for};
use refute_share::marks::{GRACE_SECONDS, Review, USUAL_SECONDS};
use refute_share::{Role, Work};

use super::{
    Answer, Base, Drafts, Editing, LessonForm, Opener, Origin, Player, Reading, Search, Sharing,
    Task,
};
use crate::glue;
use crate::reactive::{effect, spawn_local};
use crate::words::number;
use crate::workers::{TextHelpers, job_of};

const USUAL_GROUP: &str = "Homework";
/// A review runs the starting task and the model answer.
const REVIEW_PATIENCE: Duration = Duration::from_secs(2 * (USUAL_SECONDS + GRACE_SECONDS) as u64);

pub struct Writing {
    task: &'static Task,
    form: &'static LessonForm,
    helpers: &'static TextHelpers,
    search: &'static Search,
    player: &'static Player,
    sharing: &'static Sharing,
    reading: &'static Reading,
    drafts: &'static Drafts,
    editing: &'static Editing,
    opener: &'static Opener,
    pub review: RwSignal<Answer<Review>>,
    /// The exercise that the review is of, or will be.
    reviewed: StoredValue<Option<Work>>,
}

impl Writing {
    pub(super) fn new(
        Base { task, form, helpers, .. }: Base,
        player: &'static Player,
        sharing: &'static Sharing,
        reading: &'static Reading,
        drafts: &'static Drafts,
        editing: &'static Editing,
        opener: &'static Opener,
    ) -> Self {
        Self {
            task,
            form,
            helpers,
            player,
            sharing,
            reading,
            drafts,
            editing,
            opener,
            search: player.search,
            review: RwSignal::default(),
            reviewed: StoredValue::default(),
        }
    }

    pub(super) fn watch(&'static self) {
        effect(move || {
            self.editing.pauses.track();
            untrack(|| self.review_lesson());
        });
    }

    /// The task on show becomes the starting task. It is edited in a copy, unless it is a draft that
    /// would lose nothing.
    pub fn write_lesson(&'static self) {
        self.form.is_hidden.set(false);
        glue::reveal_at_top(".writing");
        if self.task.role.get_untracked() == Role::Author {
            return;
        }
        let Work { position, sight, .. } = self.player.place();
        let own = self.task.work();
        let origin = self.task.origin.get_untracked();
        // Someone who has the private copy is no student, whose attempt would have to be kept.
        let is_no_attempt = own.start.as_ref().is_none_or(|start| {
            start.program == own.program && (start.sources == own.sources || own.is_private())
        });
        let has_only_the_task = own.example.is_none() && [&own.student, &own.answer] == ["", ""];
        let can_become_it = matches!(origin, Origin::Draft(_))
            && own.role == Role::Reader
            && is_no_attempt
            && has_only_the_task
            && (own.lesson.is_some() || own.program.is_empty());
        let is_on_answer = own.role == Role::Shown;
        let own = if is_on_answer { own.exercise() } else { own };
        let (position, sight) = if is_on_answer { (None, None) } else { (position, sight) };
        let mut outline = Outline::parse(own.lesson.as_deref().unwrap_or_default());
        outline.has_header = true;
        for (key, value) in
            [("title", own.title.as_str()), ("about", "An exercise."), ("group", USUAL_GROUP)]
        {
            if outline.values(key).is_empty() {
                outline.set(key, [value.into()]);
            }
        }
        let (is_new, lesson) = (own.lesson.is_none(), Some(outline.to_string()));
        let Work { title, sources, settings, note, program, start, .. } = own;
        // What was typed under "Your program" is likelier an answer than a start for students.
        let program = if is_new { String::new() } else { start.map_or(program, |it| it.program) };
        let work = Work {
            title,
            sources,
            settings,
            note,
            program,
            lesson,
            position,
            sight,
            role: Role::Author,
            ..Work::default()
        };
        if can_become_it {
            self.opener.open(work, origin);
            self.editing.keep_edit();
        } else {
            self.opener.open_new(work);
        }
    }

    pub fn outline(&self) -> Outline {
        Outline::parse(self.task.lesson.read_untracked().as_deref().unwrap_or_default())
    }

    pub fn edit_lesson(&'static self, edit: &dyn Fn(&mut Outline)) {
        let mut outline = Outline { has_header: true, ..self.outline() };
        edit(&mut outline);
        self.task.lesson.set(Some(outline.to_string()));
        self.editing.keep_edit();
    }

    /// The task takes the title and the settings of the text.
    pub fn set_lesson(&'static self, text: String) {
        let outline = Outline::parse(&text);
        self.task.lesson.set(Some(text));
        outline.values("title").pop().into_iter().for_each(|it| self.task.title.set(it.into()));
        let mut settings = Setup::default();
        outline.apply_settings(&mut settings);
        if settings != self.task.settings.get_untracked()
            && self.task.start.read_untracked().is_none()
        {
            self.editing.change_settings(|it| *it = settings);
        }
        self.editing.keep_edit();
    }

    /// With the title and the settings that the task now has.
    pub fn lesson_text(&self) -> String {
        let has_lesson = self.task.lesson.read_untracked().is_some();
        has_lesson.then(|| self.task.work().exercise().lesson).flatten().unwrap_or_default()
    }

    /// Puts the model answer in the editors, or the starting task. The difference is what is kept.
    pub fn edit_model_answer(&'static self, is_wanted: bool) {
        let work = self.task.work();
        if work.is_on_model_answer() == is_wanted {
            return;
        }
        let mut exercise = Work { position: None, sight: None, ..work.exercise() };
        if is_wanted {
            exercise =
                exercise.solved(&Lesson::read(exercise.lesson.as_deref().unwrap_or_default()));
        }
        self.opener.open_version(
            Work { role: Role::Author, ..exercise },
            self.task.origin.get_untracked(),
        );
        self.reading.turn_to_end();
        self.editing.keep_edit();
    }

    /// Names the moment on show in the header. Gives that name, or why it cannot be named.
    pub fn add_moment(&'static self) -> Result<String, String> {
        let at = match self.player.shown.get_untracked() {
            _ if self.task.start.read_untracked().is_some() => {
                return Err("Moments are of the starting task. Switch to that first.".into());
            }
            Shown::At(at) if !self.task.stale.get_untracked() => at,
            _ => {
                return Err(
                    "First press Step, until the page shows the moment that you mean.".into()
                );
            }
        };
        let run = self.search.run.read_untracked();
        let steps = Vec::from_iter(run.steps.iter().take(at.step as usize).map(|it| &**it));
        let moment = moment_for(&steps, at.stage).map_err(|earlier| match earlier {
            0 => "A lesson has no way to name this step. Pick another.".into(),
            _ => format!(
                "A lesson cannot tell this step from step {}. Pick that one.",
                number(earlier)
            ),
        })?;
        let outline = self.outline();
        let is_free = |name: &String| {
            outline.values(&format!("moment {name}")).iter().all(|it| *it == moment)
        };
        let name = (1..).map(|number| format!("m{number}")).find(is_free).unwrap_or_default();
        self.edit_lesson(&|outline| outline.set(&format!("moment {name}"), [moment.clone()]));
        Ok(name)
    }

    /// Starts a review of an author's exercise, unless it is as it was at the last.
    pub fn review_lesson(&'static self) {
        let Self { review, reviewed, .. } = *self;
        let exercise =
            (self.task.role.get_untracked() == Role::Author).then(|| self.task.work().exercise());
        if *reviewed.read_value() == exercise {
            return;
        }
        reviewed.set_value(exercise.clone());
        review.set(None);
        let Some(exercise) = exercise else { return };
        let mistakes = Lesson::read(exercise.lesson.as_deref().unwrap_or_default()).mistakes;
        if !mistakes.is_empty() {
            let faults = mistakes.iter().map(Mistake::in_the_form).collect();
            return review.set(Some(Ok(Shared::new(Review { faults, ..Review::default() }))));
        }
        spawn_local(async move {
            let request =
                Request::Review { exercise: Box::new(exercise.clone()), seconds: USUAL_SECONDS };

            let answer = self
                .helpers
                .reviewer
                .ask("review", job_of(Vec::new()), request, REVIEW_PATIENCE)
                .await;
            if *reviewed.read_value() == Some(exercise) {
                review.set(answer.map(|it| it.map(Shared::new)));
            }
        });
    }

    /// Each lesson is told its course and its number, so that a corrected one finds its place.
    pub fn make_course(
        &'static self,
        name: &str,
        drafts: &[String],
        is_own: bool,
    ) -> Result<(), String> {
        self.drafts.save();
        let mut lessons = Vec::<Work>::new();
        for (id, number) in drafts.iter().zip(1..) {
            let mut work = self.drafts.read(id)?;
            if lessons.iter().any(|it| it.title == work.title) {
                return Err(format!("Two lessons are called “{}”. Rename one.", work.title));
            }
            let place = |outline: &mut Outline| {
                outline.set("group", [name.into()]);
                outline.set("order", [u32::to_string(&number)]);
            };
            work.edit_lesson(place);
            if self.task.origin.get_untracked() == Origin::Draft(id.clone()) {
                self.edit_lesson(&place);
                *self.form.version.write() += 1;
            } else {
                self.drafts.replace(id, work.clone());
            }
            lessons.push(work);
        }
        self.sharing.export_course(name, &lessons, is_own);
        Ok(())
    }
}
