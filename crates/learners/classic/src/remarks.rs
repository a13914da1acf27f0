//! What a classic learner has to say beside its answer.

use refute_events::{Classic, Outcome};
use refute_logic::Term;
use refute_task::{Objective, Role, Task};

use crate::MAX_LITERALS;
use crate::covering::Stop;

#[derive(Default)]
pub struct Remarks {
    /// The positives that were left without a clause, and why the first was.
    pub uncovered: usize,
    pub first_failure: Option<String>,
    /// The examples that it could not learn from.
    pub left_out: usize,
    pub has_long_lgg: bool,
    pub has_hard_test: bool,
    pub is_recursive: bool,
    pub trouble: Option<(Term, String)>,
    pub stop: Option<Stop>,
}

impl Remarks {
    pub fn sentences(&self, learner: Classic, task: &Task, outcome: &Outcome) -> Vec<String> {
        let (name, mut all) = (learner.name(), Vec::new());
        all.extend(self.stop.as_ref().map(Stop::to_string));
        if let Some(why) = self.first_failure.as_ref().filter(|_| self.uncovered > 0) {
            let plural = if self.uncovered == 1 { "" } else { "s" };
            all.push(format!(
                "{name} found no clause for {} positive{plural}. {why}",
                self.uncovered
            ));
        }
        if self.is_recursive && outcome.best.as_ref().is_some_and(|it| it.confusion.fp > 0) {
            all.push(format!(
                "{name} looks a recursive call up among the positives. Prolog runs it, and so proves more."
            ));
        }
        if task.examples.negative.is_empty() && !task.bias.is_for_a_list() {
            all.push(format!(
                "{name} needs negative examples. With none, the most general clause will do."
            ));
        }
        if self.has_long_lgg {
            all.push(format!(
                "An lgg grew past the limit of {MAX_LITERALS} literals, and was not used. A lower \
                 `max_depth` or `recall` in the bias keeps them shorter."
            ));
        }
        if self.has_hard_test {
            all.push("Some clauses were too hard to test, and were taken to be wrong.".into());
        }
        all.extend(self.trouble.as_ref().map(|(goal, cause)| {
            format!("Some goals threw or did not end, and were taken to fail. The first was `{goal:.200}`: {cause}.")
        }));
        if self.left_out > 0 {
            all.push(format!(
                "{name} learns only from ground examples of a target. It left out {} of the examples, \
                 which are still scored.",
                self.left_out
            ));
        }
        let unused = unused(learner, task);
        if !unused.is_empty() {
            all.push(format!(
                "{name} does not use these parts of the bias: {}.",
                unused.join(", ")
            ));
        }
        all
    }
}

fn unused(learner: Classic, Task { bias, .. }: &Task) -> Vec<&'static str> {
    let objective = Objective::of(bias);
    let any = |has: fn(&refute_task::Predicate) -> bool| bias.predicates.iter().any(has);
    let has_constraints = bias.restrictions.as_ref().is_none_or(|it| {
        !it.type_counts.is_empty()
            || !it.max_uses.is_empty()
            || !it.banned_predicates.is_empty()
            || !it.banned_literals.is_empty()
    });
    let is_golem = learner == Classic::Golem;
    let parts = [
        (bias.invention, "predicate invention"),
        (any(|it| matches!(it.role, Role::HigherOrder { .. })), "higher-order predicates"),
        (!bias.metarules.is_empty(), "metarules"),
        (has_constraints, "constraints"),
        (bias.functional, "`functional`"),
        (objective.prefers_specific, "`prefer_specific`"),
        (objective.has_weights(), "weights"),
        (any(|it| it.numerical.is_some_and(|it| !it.operation.is_threshold())), "`add` and `mult`"),
        (
            is_golem && any(|it| it.numerical.is_some_and(|it| it.operation.is_threshold())),
            "thresholds",
        ),
        (is_golem && any(|it| it.negatable), "negation"),
    ];
    parts.into_iter().filter(|it| it.0 && bias.inferred.is_none()).map(|it| it.1).collect()
}
