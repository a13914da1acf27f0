//! What the steps of a run tested. Only some of them have a place on the map.

use refute_events::Step;

use crate::{count, list, number};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sort {
    Hypothesis,
    Partial,
    Values,
    Repeat,
    Heuristic,
}

/// For one, and for several.
const NOUNS: [(Sort, &str, &str); 5] = [
    (Sort::Hypothesis, "hypothesis", "hypotheses"),
    (Sort::Partial, "start of a hypothesis", "starts of hypotheses"),
    (Sort::Values, "choice of values", "choices of values"),
    (Sort::Repeat, "second try", "second tries"),
    (Sort::Heuristic, "program ahead of its turn", "programs ahead of their turn"),
];

/// How many steps there have been of each sort.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Effort([u32; 5]);

impl Effort {
    pub fn with(mut self, step: &Step) -> Self {
        let sort = match step {
            _ if step.first_tested.is_some() => Sort::Repeat,
            _ if step.template.is_some() => Sort::Values,
            _ if step.detour.is_some() || step.is_greedy() => Sort::Heuristic,
            _ if step.partial => Sort::Partial,
            _ => Sort::Hypothesis,
        };
        self.0[sort as usize] += 1;
        self
    }

    fn counts(self) -> Vec<String> {
        let counted = |(sort, one, several): (Sort, &str, &str)| match self.0[sort as usize] {
            0 => None,
            1 => Some(format!("1 {one}")),
            many => Some(format!("{} {several}", number(many))),
        };
        NOUNS.into_iter().filter_map(counted).collect()
    }

    /// Nothing, if all were hypotheses.
    pub fn breakdown(self) -> Option<String> {
        self.0[1..].iter().any(|&it| it > 0).then(|| list(self.counts()))
    }

    /// Why the map has only so many `tested` cells, if there were more steps.
    pub fn beside_the_map(self, tested: u64) -> Option<String> {
        let steps = u64::from(self.0.iter().sum::<u32>());
        let breakdown = self.breakdown().map_or(String::new(), |it| format!(": {it}"));
        let is_all_drawn = tested >= u64::from(self.0[Sort::Hypothesis as usize]);
        let which =
            if is_all_drawn { "Only a hypothesis has a cell" } else { "Not all of them are drawn" };
        (steps > tested)
            .then(|| format!("{} tested so far{breakdown}. {which}.", count(steps, "program")))
    }
}
