//! The bias that stands in for a blank one while a task is loaded.

use std::borrow::Cow;

use refute_events::File;
use refute_logic::Term;

use super::Survey;
use crate::background::Knowledge;
use crate::examples::Labelled;
use crate::report::{Place, Report};
use crate::slips;

/// Its text, and the first example. Without one there is an error to mend first.
pub(crate) fn first_bias(
    knowledge: &Knowledge,
    training: &Labelled,
    report: &mut Report,
) -> Option<(String, Place)> {
    // A negative of another predicate is likelier a slip than a target.
    let targets = training.targets();
    let is_of_target = |atom: &Term| atom.indicator().is_some_and(|it| targets.contains(&it));
    let goals = Vec::from_iter(training.goals().filter(|it| is_of_target(it.0)));
    let first = goals.first()?.1;
    let clauses = knowledge.predicates().into_iter().flat_map(|it| knowledge.clauses_of(it));
    slips::in_predicates(goals.iter().copied(), report);
    slips::in_predicates(
        clauses.filter(|it| it.0.body.is_empty()).map(|it| (&it.0.head, it.1)),
        report,
    );

    let atoms = Vec::from_iter(goals.iter().map(|it| it.0));
    let accessors = knowledge.accessors(&Vec::from_iter(training.goals().map(|it| it.0)));
    let mut background = Cow::Borrowed(&knowledge.background);
    for clause in accessors {
        background.to_mut().support.push(clause.clone());
        background.to_mut().clauses.push(clause);
    }
    let survey = Survey::new(&background, &atoms, Vec::new());
    let outline = survey.first_outline();
    if outline.is_none() && report.errors_in(File::Bk) == 0 {
        let message = "There is no background knowledge to build a rule from. Add facts about the \
                       things in the examples, such as `parent(ann,bob).`";
        report.error(Place::top_of(File::Bk), message);
    }
    Some((survey.bias(outline?), first))
}
