//! What to tell someone whose run did not end with a proved solution.

use refute_events::Strategy;
use refute_task::Example;

use crate::generate::Stop;
use crate::learner::Learner;
use refute_space::Bits;

const EXAMPLES_NAMED: usize = 3;

impl Learner<'_> {
    pub fn advice(&self, stop: Option<&Stop>) -> Vec<String> {
        let mut advice = Vec::new();
        match stop {
            Some(Stop::Broken(message)) => return vec![message.clone()],
            Some(Stop::OutOfMemory) => advice.push(format!(
                "The search stopped at its memory limit of {} MB. A lower max_vars or max_body, or \
                 types and directions, make the space smaller.",
                self.reporter.limits.memory_bytes >> 20
            )),
            _ => {}
        }
        if self.noisy && self.combiner.champion.is_none() && stop.is_none() {
            advice.push("No rule covers enough positive examples to be worth its size.".into());
        }
        if stop.is_none() && !self.combiner.is_proved() {
            advice.push("Every rule has been considered, but there are too many promising ones to prove that no union of them costs less.".into());
        }
        if let Some(example) = self.combiner.champion.as_ref().and_then(|it| it.coverage.loops_on) {
            let Example { atom, line } =
                &self.task.examples.negative[example - self.tester.positives];
            advice.push(format!("This program does not end on the negative example {atom} (line {line}), which counts as not proving it."));
        }
        if self.combiner.bound().is_some() {
            return advice;
        }
        let is_empty = !self.reporter.saw_hypothesis && stop.is_none();
        let no_hypothesis = is_empty.then(|| self.why_no_hypothesis()).flatten();
        advice.extend(no_hypothesis.clone());
        if no_hypothesis.is_none() {
            advice.extend(self.uncovered());
            advice.push(self.what_to_change(stop.is_none()));
            advice.push(
                "If some examples may be mislabelled, learn with noise (--noisy, or the Noisy \
                 switch), which trades size against errors."
                    .into(),
            );
        }

        advice
    }

    /// Names the limit that leaves the bias without any program.
    fn why_no_hypothesis(&self) -> Option<String> {
        let limit = self.language.obstacle()?;
        Some(format!("The bias allows no program at all. {limit}"))
    }

    fn uncovered(&self) -> Option<String> {
        let (combiner, positives) = (&self.combiner, self.tester.positives);
        let (covered, by) = match (&combiner.champion, self.strategy) {
            (_, Strategy::Combo) => {
                (combiner.pool.covered.clone(), "No rule that avoids the negative examples covers")
            }
            (Some(best), _) => {
                (best.coverage.positives.clone(), "The best program found does not cover")
            }
            (None, _) => {
                (Bits::empty(positives), "No program that avoids the negative examples covers")
            }
        };
        let missing = Bits::full(positives).minus(&covered);
        let name = |at: usize| {
            let example = &self.task.examples.positive[at];
            format!("{} (line {})", example.atom, example.line)
        };
        let named: Vec<String> = missing.iter().take(EXAMPLES_NAMED).map(name).collect();
        let more = match missing.count().saturating_sub(EXAMPLES_NAMED) {
            0 => String::new(),
            more => format!(" and {more} more"),
        };
        (!named.is_empty()).then(|| format!("{by} {}{more}.", named.join(", ")))
    }

    fn what_to_change(&self, exhausted: bool) -> String {
        let bias = self.language.bias;
        if !exhausted {
            return "Allow more time, or make the space smaller with types, directions or a lower \
                    max_vars."
                .into();
        }
        let mut raise =
            format!("max_body (now {}) or max_vars (now {})", bias.max_body, bias.max_vars);
        if self.strategy != Strategy::Combo || self.language.has_non_separable() {
            raise = format!("max_clauses (now {}), {raise}", bias.max_clauses);
        }
        let recursion = if bias.recursion { "" } else { " or enable_recursion" };
        format!("No program within the bias fits. Raise {raise}, or add a body_pred{recursion}.")
    }
}
