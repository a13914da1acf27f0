//! Checks a lesson before it is handed out.

use refute_share::lesson::{Target, Verdict, links, target};
use refute_share::marks::Review;

use crate::attempt::Attempt;
use crate::evidence::read_examples;
use crate::{Assignment, Marker};

/// As many steps and constraints as the page keeps.
const DETAIL: u64 = 60_000;

impl Marker<'_> {
    pub fn review(&mut self, assignment: &Assignment) -> Review {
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
        for name in moments.into_iter().filter(|name| lesson.moment(name, &start.steps).is_none()) {
            faults.push(format!(
                "The moment `{name}` does not come in the run of the starting task."
            ));
        }
        for Verdict { wanted, .. } in
            self.verdicts(assignment, &start, &lesson.claims).iter().filter(|it| !it.met)
        {
            faults.push(format!("The claim `{wanted}` is not true of the starting task."));
        }
        let Some(exercise) = lesson.exercise.as_ref().filter(|it| !it.goals.is_empty()) else {
            return Review { faults, ..Review::default() };
        };

        for (goal, number) in exercise.goals.iter().zip(1..) {
            let texts = goal.examples().filter(|it| !it.is_empty());
            let problems = texts.filter_map(|it| read_examples(it, &work.sources.bk).err());
            faults.extend(problems.map(|problem| format!("Goal {number}: {problem}")));
        }
        for (file, text) in
            exercise.looks.iter().filter(|it| !work.sources.text(it.0).contains(&it.1))
        {
            faults.push(format!("{} has no `{text}` to look at.", file.name()));
        }
        let start = self.verdicts(assignment, &start, &exercise.goals);
        let seen = Vec::from_iter(start.iter().zip(&exercise.goals).filter(|it| !it.1.is_secret));
        if start.iter().all(|it| it.met) {
            faults.push("The starting task meets every goal already.".into());
        } else if !seen.is_empty() && seen.iter().all(|it| it.0.met) {
            faults.push("The starting task already meets every goal that students can see.".into());
        }
        let model = exercise.has_model_answer().then(|| {
            let solved = work.solved(lesson);
            self.mark(assignment, &solved, Default::default()).verdicts
        });
        match &model {
            None => faults
                .push("There is no model answer yet, to show that the goals can be met.".into()),
            Some(verdicts) => {
                for (verdict, number) in verdicts.iter().zip(1..).filter(|it| !it.0.met) {
                    faults.push(
                        format!("The model answer does not meet goal {number}. {}", verdict.why)
                            .trim_end()
                            .into(),
                    );
                }
            }
        }
        Review { start, model, faults }
    }
}
