//! How a run ended, in a title and a sentence.

use refute_events::notes::Aim;
use refute_events::{Check, Outcome, Status};
use refute_replay::Run;

const FITS: &str = "This program fits the examples";

pub fn headline(run: &Run, outcome: &Outcome) -> (&'static str, &'static str) {
    let is_in_doubt = matches!(run.check, Some(Check::Disagreed { .. }));
    let has_covered = run.classic.is_some() && !run.cut_off;
    match outcome.status {
        _ if run.death.is_some() => (
            "The search broke off",
            "Your text and the steps so far are kept, and you can run again.",
        ),
        Status::Solution if has_covered && !is_in_doubt => (
            "Found a program",
            "Not proved best: this learner takes a clause at a time, and never goes back.",
        ),
        Status::Timeout if has_covered => (
            "No program that fits was found",
            "This is no proof: the learner is greedy, and another may find one.",
        ),
        Status::Optimal if run.aim == Aim::Specific => (
            FITS,
            "Proved: within the bias, none that fits costs fewer bits. It may still not be what you meant.",
        ),
        Status::Optimal if run.settings.noisy && run.aim.is_list() => (
            "Found the list of least cost",
            "Proved: within the bias, none describes itself and its errors in fewer bits.",
        ),
        Status::Optimal if run.settings.noisy && run.aim.weights().is_some() => (
            "Found the program of least cost",
            "Proved: within the bias, none has a lower size plus weighted errors.",
        ),
        Status::Optimal if run.settings.noisy => (
            "Found the program of least cost",
            "Proved: within the bias, none has a lower size plus errors.",
        ),
        Status::Optimal if outcome.undecided.programs > 0 => (
            "Found the smallest program",
            "Proved: within the bias and the budget, no smaller program fits the examples.",
        ),
        Status::Optimal => (
            "Found the smallest program",
            "Proved: within the bias, no smaller program fits the examples.",
        ),
        Status::Solution if is_in_doubt => (
            "Found a program that is in doubt",
            "Nothing is proved, since two Prologs disagree on what it does.",
        ),
        Status::Solution if run.aim == Aim::Specific => (
            FITS,
            "It is the cheapest that was found, but not proved best. It may not be what you meant.",
        ),
        Status::Solution if outcome.undecided.open_calls => ("Found a program", "Not proved best."),
        Status::Timeout if outcome.undecided.open_calls => {
            ("No program was found", "This is no proof that none fits.")
        }
        Status::Solution if outcome.undecided.values => (
            "Found a program",
            "Not proved best: a better one might have values that could not be tried.",
        ),
        Status::Solution if run.gave_up => (
            "Found a program",
            "Not proved best: the search stopped when nothing better had come for a while.",
        ),
        Status::Solution => {
            ("Found a program", "Not proved best: the search stopped before it had finished.")
        }
        Status::NoSolution if outcome.undecided.programs > 0 => (
            "No program fits within the budget",
            "Every program that the bias allows was tested or ruled out.",
        ),
        Status::NoSolution => {
            ("No program fits", "Every program that the bias allows was tested or ruled out.")
        }
        Status::Timeout if outcome.undecided.values => (
            "No program was found",
            "This is no proof: one might fit, with values that could not be tried.",
        ),
        Status::Timeout => ("Stopped", "No program that fits every example had been found."),
        Status::Error if run.errors.is_empty() => ("The search could not go on", ""),
        Status::Error => ("The task has errors", "Click a place to go there."),
    }
}
