//! Pictures of a task's examples, bare or with a program's match on them.

use std::rc::Rc;

use refute_events::Rule;
use refute_events::query::{Gallery, Illustration};
use refute_picture::{Artist, Highlights};
use refute_task::{Example, Examples, Task};

use crate::Inspector;
use crate::tree::Naming;

pub struct Illustrator {
    task: Rc<Task>,
    artist: Artist,
}

impl Illustrator {
    /// `bk` is the text of the task's background knowledge.
    pub fn new(task: Rc<Task>, bk: &str) -> Self {
        Self { artist: Artist::new(bk, task.background.clauses.clone()), task }
    }

    pub fn example(
        &self,
        example: u32,
        matched: Option<(&mut Inspector, &[Rule])>,
    ) -> Result<Illustration, String> {
        let Examples { positive, negative } = &self.task.examples;
        let found = positive.iter().chain(negative).nth(example as usize);
        let Example { atom, .. } = found.ok_or("There is no such example.")?;
        let witness =
            matched.map(|(inspector, program)| inspector.witness(program, example)).transpose()?;
        let bare = Highlights::default();
        Ok(Illustration {
            example,
            text: Naming::new(0).spell(atom),
            is_positive: (example as usize) < positive.len(),
            figure: self.artist.draw(atom, witness.as_ref().map_or(&bare, |it| &it.highlights)),
            outcome: witness.map(|it| (it.mark, it.sentence)),
        })
    }

    /// So many positives and so many negatives, after leaving out the first of each.
    pub fn gallery(&self, skipped: u32, each: u32) -> Result<Gallery, String> {
        let Examples { positive, negative } = &self.task.examples;
        let (positives, negatives) = (positive.len() as u32, negative.len() as u32);
        let signs = [0..positives, positives..positives + negatives].into_iter();
        let shown = signs.flat_map(|examples| examples.skip(skipped as usize).take(each as usize));
        let illustrations =
            shown.map(|example| self.example(example, None)).collect::<Result<_, _>>()?;
        Ok(Gallery { positives, negatives, illustrations })
    }
}
