//! Checks a lesson before it is handed out.

use refute_share::lesson::{Fault, Field, Target, Verdict, links, target};
use refute_share::marks::Review;

use crate::attempt::Attempt;
use crate::evidence::read_examples;
use crate::{Assignment, Marker};

/// As many steps and constraints as the page keeps.
const DETAIL: u64 = 60_000;

impl Marker {
    pub fn review(&self, assignment: &Assignment) -> Review {
        let Assignment { work, lesson } = assignment;
        let moments = links(work.lesson.as_deref().unwrap_or_default()).filter_map(|link| {
            match target(link)? {
                Target::Moment(name) => Some(name),
                _ => None,
            }
        });
        let moments = Vec::from_iter(moments);
        let start = match assignment.needs_run() || !moments.is_empty() || !lesson.claims.is_empty()
        {
            true => self.run(work, if moments.is_empty() { 0 } else { DETAIL }),
            false => Attempt::with_outcome(work, None),
        };
        let mut faults = Vec::new();
        let mut fault = |field, sentence: &str| {
            faults.push(Fault { field, sentence: sentence.trim_end().into() });
        };
        for name in moments.into_iter().filter(|name| lesson.moment(name, &start.steps).is_none()) {
            let text =
                format!("The moment `{name}` does not come in the run of the starting task.");
            fault(Field::Text, &text);
        }
        for Verdict { wanted, .. } in
            self.verdicts(assignment, &start, &lesson.claims).iter().filter(|it| !it.met)
        {
            fault(Field::Other, &format!("The claim `{wanted}` is not true of the starting task."));
        }
        let Some(exercise) = lesson.exercise.as_ref().filter(|it| !it.goals.is_empty()) else {
            return Review { faults, ..Review::default() };
        };

        for (at, goal) in exercise.goals.iter().enumerate() {
            let texts = goal.examples().filter(|it| !it.is_empty());
            for problem in texts.filter_map(|it| read_examples(it, &work.sources.bk).err()) {
                fault(Field::Goal(at), &format!("Goal {}: {problem}", at + 1));
            }
        }
        for (file, text) in
            exercise.looks.iter().filter(|it| !work.sources.text(it.0).contains(&it.1))
        {
            fault(Field::Other, &format!("{} has no `{text}` to look at.", file.name()));
        }
        let start = self.verdicts(assignment, &start, &exercise.goals);
        let seen = Vec::from_iter(start.iter().zip(&exercise.goals).filter(|it| !it.1.is_secret));
        if start.iter().all(|it| it.met) {
            fault(Field::Other, "The starting task meets every goal already.");
        } else if !seen.is_empty() && seen.iter().all(|it| it.0.met) {
            fault(
                Field::Other,
                "The starting task already meets every goal that students can see.",
            );
        }
        let model = exercise.has_model_answer().then(|| {
            let solved = work.solved(lesson);
            self.mark(assignment, &solved, Default::default()).verdicts
        });
        if model.is_none() {
            let text = "There is no model answer yet, to show that the goals can be met.";
            fault(Field::ModelAnswer, text);
        }
        for (at, verdict) in model.iter().flatten().enumerate().filter(|it| !it.1.met) {
            let text = format!("The model answer does not meet goal {}. {}", at + 1, verdict.why);
            fault(Field::Goal(at), &text);
        }
        Review { start, model, faults }
    }
}
