//! What "New task" opens, and how a task with no name of its own gets one.

use leptos::prelude::*;
use refute_events::Sources;
use refute_share::Work;

use super::State;
use crate::glue;

const UNTITLED: &str = "Untitled task";

const BK: &str = "% What is known. Replace it with your own.
parent(ann,bob).
parent(bob,cat).
parent(bob,dan).
parent(cat,eve).
";

const EXAMPLES: &str = "% What the rule must prove,
pos(grandparent(ann,cat)).
pos(grandparent(ann,dan)).
pos(grandparent(bob,eve)).
% and what it must not.
neg(grandparent(ann,bob)).
neg(grandparent(ann,eve)).
neg(grandparent(bob,cat)).
neg(grandparent(bob,bob)).
neg(grandparent(cat,ann)).
neg(grandparent(cat,eve)).
";

impl State {
    pub fn open_template(&'static self) {
        let sources = Sources { bk: BK.into(), examples: EXAMPLES.into(), ..Sources::default() };
        self.open_new(Work { sources, ..Work::default() });
        self.editors_open.set(true);
        glue::reveal(".task-pane");
    }

    /// A title that is missing, or is the target's name, follows the target.
    pub(super) fn follow_target(&self) {
        let (task, target) = (&self.task, glue::target_name());
        let title = task.title.get_untracked();
        let follows = ["", UNTITLED, &task.target.read_value()].contains(&&*title);
        if !target.is_empty() {
            task.target.set_value(target);
        }
        let name = Some(task.target.get_value()).filter(|it| !it.is_empty());
        let name = name.unwrap_or_else(|| UNTITLED.into());
        if follows && name != title {
            task.title.set(name);
        }
    }
}
