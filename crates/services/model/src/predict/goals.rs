//! Predictions for goals.

use refute_import::excerpt;
use refute_logic::Term;
use refute_task::Background;

use super::{Job, Prediction};
use crate::decide::{Decider, asking_for};
use crate::scoring::class_name;

pub fn predict(
    job: &mut Job,
    background: Background,
    goals: &[(Term, Option<bool>)],
) -> Result<(), String> {
    let model = job.model;
    if goals.is_empty() {
        let target = &model.targets[0];
        return Err(format!(
            "There is no goal to answer. Write each as `?- Goal.`, where Goal is of `{target}`."
        ));
    }
    let mut decider = Decider::new(background, &model.clauses(), model.budget, job.fallback);
    let ([yes, no], column) =
        (model.signs(), model.tables.as_ref().and_then(|it| it.target()).map(|it| it.1));
    job.sink.start(&["goal".into()], &[0])?;
    for (goal, label) in goals {
        let class_in = |it: &Term| {
            Some(class_name(
                it.children().nth(model.class_argument?).filter(|it| it.is_ground())?,
                column,
            ))
        };
        // Such a negative only repeats what its row's positive says.
        if model.class_argument.is_some() && *label == Some(false) {
            continue;
        }
        let decided = decider
            .decide(&model.class_argument.map_or_else(|| goal.clone(), |at| asking_for(at, goal)));
        let (class, actual) = match (&decided, model.class_argument) {
            (_, Some(_)) => (
                decided.iter().flatten().find_map(|it| class_in(&it.goal)),
                class_in(goal).filter(|_| label.is_some()),
            ),
            (_, None) => {
                let sign = |holds| String::from(if holds { yes } else { no });
                (decided.as_ref().ok().map(|it| sign(it.is_some())), label.map(sign))
            }
        };
        if let Err(cause) = &decided {
            job.note_undecided(|| format!("`{}`", excerpt(&goal.to_string())), cause);
        }
        actual.inspect(|it| job.score.add(it, class.as_deref(), 1));
        let decision = decided.ok().flatten();
        // A goal with variables asks for their values.
        let answer =
            decision.as_ref().filter(|_| model.class_argument.is_none() && !goal.is_ground());
        let class = answer.map(|it| it.goal.to_string()).or(class);
        let evidence = || {
            let body = decision
                .iter()
                .flat_map(|it| &it.body)
                .filter(|it| it.args_of("!").or(it.args_of("=")).is_none());
            body.map(|it| (it.to_string(), "holds".into())).collect()
        };
        let rule = decision.as_ref().map(|it| it.rule);
        job.sink.take(&Prediction {
            cells: vec![&goal.to_string()],
            class: class.as_deref(),
            rule,
            evidence: &evidence,
        })?;
    }
    Ok(())
}
