//! The steps of the search for a decision list.

use refute_events::Step;

use crate::{Record, code};

pub fn arrival(step: &Step) -> &'static str {
    match step.number {
        1 => {
            "The search starts from a list with no rules, which gives every row the class that matters most."
        }
        _ => {
            "A heuristic found this better list. It grows a rule from the conditions that best tell \
              the classes apart, and then tries adding, dropping and swapping rules and conditions."
        }
    }
}

pub fn test(step: &Step, run: &dyn Record) -> String {
    match step.test.missed {
        None => "It gives every row its class.".into(),
        Some(example) => format!(
            "It does not give every row its class: it misses {}.",
            code(run.example(example))
        ),
    }
}
