//! Makes a course of the lessons that the user has written.

use leptos::prelude::*;
use refute_share::Work;
use refute_share::lesson::Outline;

use super::{Origin, State};

impl State {
    /// Each lesson is told its course and its number, so that a corrected one finds its place.
    pub fn make_course(
        &'static self,
        name: &str,
        drafts: &[String],
        is_own: bool,
    ) -> Result<(), String> {
        self.save();
        let mut lessons = Vec::<Work>::new();
        for (id, number) in drafts.iter().zip(1..) {
            let mut work = self.task.drafts.read(id)?;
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
                *self.writing.form.write() += 1;
            } else {
                self.task.drafts.replace(id, work.clone());
            }
            lessons.push(work);
        }
        self.export_course(name, &lessons, is_own);
        Ok(())
    }

    pub(super) fn export_course(&'static self, name: &str, lessons: &[Work], is_own: bool) {
        let copy = |it: &Work| {
            let work = if is_own { it.exported() } else { it.handout().into_work() };
            Work { example: None, ..work }
        };
        self.export_zip(name, lessons.iter().map(copy).collect());
    }
}
