//! The bias of FOIL, Progol or Golem for a task that has none. They do not go through a whole space, so
//! they get one wide bias, and no search chooses it for them.

use refute_events::Classic;
use refute_task::Task;
use refute_task::infer::{Constants, Features, Outline, Survey};

use crate::inference::load;
use crate::{Case, Tools};

const MAX_BODY: usize = 6;
const MORE_VARIABLES: usize = 2;

/// `None` if the task has a bias of its own.
pub fn infer_for_classic(learner: Classic, case: Case, tools: &mut Tools) -> Option<Task> {
    case.task.bias.inferred.as_ref()?;
    let survey = Survey::of(case.task);
    let first = survey.first_outline()?;
    // FOIL's paper has these in every task. They would swamp a bottom clause.
    let has_tests = learner == Classic::Foil && !case.task.examples.negative.is_empty();
    let features = Features {
        recursion: survey.successors().next().and(survey.modings().first().copied()),
        constants: Constants::Categories,
        thresholds: survey.has_numbers() && learner != Classic::Golem,
        negation: has_tests,
        inequality: has_tests && survey.body().next().is_some(),
        repeated_variables: survey.may_hand_on_a_term(),
        ..first.features
    };
    let max_vars = survey.variables(MORE_VARIABLES);
    load(case, &survey, Outline { features, max_vars, max_body: MAX_BODY, ..first }, tools)
}
