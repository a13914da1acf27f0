//! The bias that stands in for a blank one while a task is loaded.

use refute_events::File;
use refute_logic::{Indicator, Term};
use rustc_hash::FxHashMap;

use super::Survey;
use crate::background::Knowledge;
use crate::examples::Labelled;
use crate::report::{Place, Report};
use crate::spelling::is_misspelling;

/// Each is compared with each other.
const MAX_NAMES_COMPARED: usize = 500;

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
    warn_of_slips(goals.iter().copied(), report);
    warn_of_slips(clauses.filter(|it| it.0.body.is_empty()).map(|it| (&it.0.head, it.1)), report);

    let atoms = Vec::from_iter(goals.iter().map(|it| it.0));
    let survey = Survey::new(&knowledge.background, &atoms, Vec::new());
    let outline = survey.first_outline();
    if outline.is_none() && report.errors_in(File::Bk) == 0 {
        let message = "There is no background knowledge to build a rule from. Add facts about the \
                       things in the examples, such as `parent(ann,bob).`";
        report.error(Place::top_of(File::Bk), message);
    }
    Some((survey.bias(outline?), first))
}

/// With no bias to check it against, a mistyped name would pass for one more predicate.
fn warn_of_slips<'t>(atoms: impl Iterator<Item = (&'t Term, Place)>, report: &mut Report) {
    let (mut uses, mut order) = (FxHashMap::<Indicator, usize>::default(), Vec::new());
    for (predicate, place) in atoms.filter_map(|it| Some((it.0.indicator()?, it.1))) {
        order.extend((!uses.contains_key(&predicate)).then(|| (predicate.clone(), place)));
        *uses.entry(predicate).or_default() += 1;
    }
    order.truncate(MAX_NAMES_COMPARED);
    for (typed, place) in order.iter().filter(|it| uses[&it.0] == 1) {
        let is_meant = |meant: &&Indicator| {
            let is_alike = typed.name == meant.name
                || typed.arity == meant.arity && is_misspelling(&typed.name, &meant.name);
            uses[*meant] > 1 && is_alike
        };
        if let Some(meant) = order.iter().map(|it| &it.0).find(is_meant) {
            report.warn(*place, format!("`{typed}` occurs only here. Did you mean `{meant}`?"));
        }
    }
}
