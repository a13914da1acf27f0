//! A whole run, in order: infer and search, advise, seek rivals, re-check.

use refute_events::guidance::{Advice, Offers};
use refute_events::{Event, Outcome};
use refute_task::{Objective, Task};

use super::policy::{Help, Standing, advice_deadline, recheck_deadline};
use super::{Deadline, Milestone, Observer, Run, Session};

#[derive(Clone, Copy)]
pub struct Agenda {
    /// That of the search. Those of the later stages follow from it.
    pub deadline: Deadline,
    pub rivals: bool,
    pub recheck: bool,
}

impl Session {
    /// What the stages after the search find goes to the observer, as soon as it is known.
    pub fn run(mut self, agenda: Agenda, observer: &mut dyn Observer) -> Run {
        let run = self.clone().search(agenda.deadline, observer);
        self.task = run.task.clone();
        observer.milestone(Milestone::Searched(&self, &run));

        if let Some(standing) = Standing::after(&run.outcome) {
            self.help(&run.outcome, standing, agenda, observer);
        }
        if agenda.recheck && run.outcome.best.is_some() && !observer.is_interrupted() {
            let deadline = recheck_deadline(agenda.deadline);
            observer.milestone(Milestone::Checking { until: deadline.until });
            let (check, _) = self.platform.recheck(&run.task, &run.outcome, deadline, observer);
            observer.event(Event::Checked(check));
        }
        run
    }

    fn help(
        &self,
        outcome: &Outcome,
        standing: Standing,
        agenda: Agenda,
        observer: &mut dyn Observer,
    ) {
        // Of the offers, only that of negatives is put into words.
        let offers = self.task.examples.negative.is_empty();
        let due = Help { advice: true, offers, rivals: agenda.rivals }.due(standing);
        if due.advice && !observer.is_interrupted() {
            let deadline = advice_deadline(agenda.deadline, standing);
            observer.milestone(Milestone::Advising { until: deadline.until });
            let advice = self.advice(Some(outcome), deadline, observer);
            observer.milestone(Milestone::Advised(advice));
            if due.offers {
                let notes = Vec::from_iter(about_negatives(&self.offers(outcome), &self.task));
                observer.milestone(Milestone::Advised(Advice { notes, remedies: Vec::new() }));
            }
        }
        if due.rivals && !observer.is_interrupted() {
            observer.milestone(Milestone::SeekingRivals { until: agenda.deadline.until });
            let rivals = self.rivals(outcome, u64::MAX, agenda.deadline, observer);
            observer.milestone(Milestone::FoundRivals(rivals));
        }
    }
}

fn about_negatives(Offers { closed_world, .. }: &Offers, task: &Task) -> Option<String> {
    let preference = match Objective::of(&task.bias).prefers_specific {
        true => "",
        false => "`prefer_specific.` in the bias makes such a program cost more. ",
    };
    let sample = &closed_world.as_ref()?.change.lines.first()?.text;
    Some(format!(
        "There is no negative example to rule out a program that proves too much. {preference}Add \
         some that are false, in this form: {sample}"
    ))
}
