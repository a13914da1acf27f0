//! What came of learning. All is behind accessors, so that more can be added.

use std::sync::Arc;

use refute_events::{Check, Confusion, Diagnostic, Outcome, Status, guidance, program_text};

use crate::unstable::{Milestone, Observer};
use crate::{Options, Task};

/// The best program that was found, and what is known of it.
#[derive(Clone, Debug)]
pub struct Answer {
    outcome: Outcome,
    findings: Findings,
    warnings: Vec<Diagnostic>,
}

/// What a run finds out after its search.
#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    notes: Vec<String>,
    remedies: Vec<Remedy>,
    check: Option<Check>,
    sample: Option<u32>,
}

impl Observer for Findings {
    fn milestone(&mut self, milestone: Milestone) {
        match milestone {
            Milestone::Advised(advice) => {
                self.notes.extend(advice.notes);
                self.remedies.extend(advice.remedies.into_iter().map(Remedy));
            }
            Milestone::Checked { check, sample, .. } => {
                (self.check, self.sample) = (Some(check.clone()), sample);
            }
            _ => {}
        }
    }
}

impl Answer {
    pub(crate) fn new(outcome: Outcome, findings: Findings, warnings: Vec<Diagnostic>) -> Self {
        Self { outcome, findings, warnings }
    }

    /// What was proved. It is never [`Status::Optimal`] if the re-check disagrees.
    pub fn status(&self) -> Status {
        self.check().map_or(self.outcome.status, |check| self.outcome.status.after(check))
    }

    /// As Prolog, a clause to a line. Without a solution it is the best partial program, or empty.
    pub fn program(&self) -> String {
        self.outcome.best.as_ref().map(|it| program_text(&it.program)).unwrap_or_default()
    }

    /// Clauses that the program needs and the BK lacks, such as the definition of `leq/2`.
    pub fn support(&self) -> &str {
        &self.outcome.support
    }

    /// The literals of the program, heads included.
    pub fn size(&self) -> usize {
        self.outcome.best.as_ref().map_or(0, |it| it.size as usize)
    }

    /// How the program does on the examples, if there is a program.
    pub fn training(&self) -> Option<Confusion> {
        self.outcome.best.as_ref().map(|it| it.confusion)
    }

    /// How it does on those of [`Task::with_held_out`].
    pub fn held_out(&self) -> Option<Confusion> {
        self.outcome.held_out
    }

    /// If the task has no bias, the text of the one that the status is about.
    pub fn inferred_bias(&self) -> Option<&str> {
        self.outcome.bias.as_deref()
    }

    /// Sentences on why the search stopped or found nothing, and what to try. Their words may change.
    pub fn advice(&self) -> impl Iterator<Item = &str> {
        self.outcome.advice.iter().chain(&self.findings.notes).map(String::as_str)
    }

    /// Edits of the task that were tried and give a better answer, the likeliest first.
    pub fn remedies(&self) -> &[Remedy] {
        &self.findings.remedies
    }

    /// Scryer Prolog's second opinion, if there is a program and [`Options::recheck`] was left on.
    pub fn check(&self) -> Option<&Check> {
        self.findings.check.as_ref()
    }

    /// How many examples that opinion is about, if there were too many to check them all.
    pub fn check_sample(&self) -> Option<usize> {
        self.findings.sample.map(|it| it as usize)
    }

    /// Likely mistakes in the task that did not prevent a search.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}

/// An edit of a task or of its options that has been seen to give a program.
#[derive(Clone, Debug)]
pub struct Remedy(guidance::Remedy);

impl Remedy {
    /// What the edit allows, as in "it fits with negation". The words may change.
    pub fn allows(&self) -> &str {
        &self.0.allows
    }

    /// The program that it gave.
    pub fn program(&self) -> String {
        program_text(&self.0.program)
    }

    /// Makes the edit. Give it the task and the options that were learned.
    pub fn apply(&self, task: &mut Task, options: &mut Options) {
        self.0.change.apply(Arc::make_mut(&mut task.sources), &mut options.settings);
    }
}
