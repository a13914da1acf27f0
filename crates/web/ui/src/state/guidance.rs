//! What a helper tries once a run has ended, or has long found nothing, and the edits that result.

use leptos::prelude::*;
use refute::unstable::policy::{Help, Standing};
use refute_events::File;
use refute_events::guidance::{Advice, Change, Offers, Rivals};
use refute_messages::Request;
use refute_replay::{Cursor, Phase, Run, Shown};

use super::{Answer, Base, Editing, Origin, Player, Reading, Search, Task};
use crate::glue;
use crate::reactive::effect;
use crate::workers::Lane;

fn standing(run: &Run) -> Option<Standing> {
    let Some(outcome) = &run.outcome else {
        let is_solved = run.best().is_some_and(|it| it.solution);
        return (run.is_slow && !is_solved).then_some(Standing::StillEmptyHanded);
    };
    let has_begun = run.positives > 0 || run.is_inferring;
    Standing::after(outcome).filter(|_| has_begun)
}

pub struct Guidance {
    task: &'static Task,
    search: &'static Search,
    player: &'static Player,
    reading: &'static Reading,
    editing: &'static Editing,
    /// Whether [`Self::advice`] has been asked for, for want of a solution.
    pub seeks_a_cure: RwSignal<bool>,
    pub advice: RwSignal<Answer<Advice>>,
    pub offers: RwSignal<Answer<Offers>>,
    pub rivals: RwSignal<Answer<Rivals>>,
}

impl Guidance {
    pub(super) fn new(
        Base { task, .. }: Base,
        player: &'static Player,
        reading: &'static Reading,
        editing: &'static Editing,
    ) -> Self {
        Self {
            task,
            player,
            reading,
            editing,
            search: player.search,
            seeks_a_cure: RwSignal::default(),
            advice: RwSignal::default(),
            offers: RwSignal::default(),
            rivals: RwSignal::default(),
        }
    }

    pub(super) fn watch(&'static self) {
        // Someone who steps through a run is not waiting for its result.
        let asked = Memo::new(|earlier: Option<&(u32, Option<Standing>)>| {
            let id = self.search.run_id.get();
            let is_wanted = self.player.shown.get() == Shown::End
                || earlier.is_some_and(|it| it.0 == id && it.1.is_some());
            (id, standing(&self.search.run.read()).filter(|_| is_wanted))
        });
        let outcome = || self.search.run.read_untracked().outcome.clone();
        let due = move || Some(self.wanted().due(asked.get().1?));
        let Self { seeks_a_cure, advice, offers, rivals, .. } = *self;
        effect(move || seeks_a_cure.set(asked.get().1.is_some_and(|it| it != Standing::Solved)));
        self.search.answer_into(offers, Lane::Guide, "offers", move || {
            let is_wanted = due()?.offers;
            Some(Request::Offers { outcome: outcome().filter(|_| is_wanted)? })
        });
        self.search.answer_into(advice, Lane::Guide, "advice", move || {
            due()?.advice.then(|| Request::Advice { outcome: outcome() })
        });
        self.search.answer_into(rivals, Lane::Guide, "rivals", move || {
            let is_wanted = due()?.rivals;
            Some(Request::Rivals { outcome: outcome().filter(|_| is_wanted)? })
        });
    }

    /// A lesson has its own things to say, and a bundled task needs no mending.
    fn wanted(&'static self) -> Help {
        untrack(|| {
            let is_bundled = matches!(*self.task.origin.read(), Origin::Example(_))
                || self.reading.lesson.read().as_ref().is_some_and(|it| it.exercise.is_some());
            match !is_bundled && self.search.phase.get() == Phase::Ended {
                true => Help::unasked(self.search.run.read().examples().len()),
                false => Help::default(),
            }
        })
    }

    /// Edits the task, as typing would, and learns it afresh.
    pub fn make_change(&'static self, change: &Change) {
        if let Some(bias) = &change.bias {
            glue::replace_text(File::Bias.name(), bias);
        }
        glue::append_lines(File::Bk.name(), &change.bk);
        glue::append_lines(File::Examples.name(), &change.examples);
        if let Some(new) = &change.settings {
            self.editing.change_settings(|settings| settings.clone_from(new));
        }
        self.player.run_to(Cursor::End);
    }
}
