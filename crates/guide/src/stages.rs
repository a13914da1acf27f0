//! The biases that are worth trying for a task that has none, the likeliest first.

use refute_inspect::affirmed;
use refute_logic::{Clause, Term};
use refute_task::infer::{Constants, Features, Outline, Survey};

use crate::trial::{is_recursive, literals};

const RATIONS_FOR_THE_LIKELIEST_RECURSION: u64 = 6;
/// How far an exhausted stage may grow.
const MAX_BODY: usize = 8;
const MORE_VARIABLES: usize = 3;

pub struct Stage {
    pub outline: Outline,
    pub rations: u64,
    /// It could find a program by coincidence, so it is not tried against a short answer.
    pub is_last_resort: bool,
    /// It has no better program within its present limits.
    pub is_exhausted: bool,
}

impl Stage {
    /// Allows one more literal, and as many variables as literals.
    pub fn grow(&mut self, survey: &Survey) {
        let Outline { max_vars, max_body, .. } = &mut self.outline;
        if *max_body < MAX_BODY {
            *max_body += 1;
            *max_vars = (*max_body).clamp(*max_vars, survey.variables(MORE_VARIABLES));
            self.is_exhausted = false;
        }
    }
}

pub fn stages(first: Outline, survey: &Survey, has_negatives: bool) -> Vec<Stage> {
    let mut all: Vec<Stage> = Vec::new();
    let mut add = |features: Features, rations, is_last_resort| {
        let outline = Outline { features, ..first };
        if all.iter().all(|it| survey.bias(it.outline) != survey.bias(outline)) {
            all.push(Stage { outline, rations, is_last_resort, is_exhausted: false });
        }
    };
    let mut features = first.features;
    add(features, 1, false);
    let modings = if survey.has_successors() { survey.modings() } else { Vec::new() };
    for (at, &moding) in modings.iter().enumerate() {
        let rations = if at == 0 { RATIONS_FOR_THE_LIKELIEST_RECURSION } else { 1 };
        add(Features { recursion: Some(moding), ..features }, rations, false);
    }
    let widenings: [&dyn Fn(&mut Features); 6] = [
        &|it| it.inequality = has_negatives && survey.body().next().is_some(),
        &|it| it.unused_arguments |= survey.targets().any(|it| it.predicate.arity > 2),
        &|it| it.constants = Constants::Categories,
        &|it| it.thresholds = survey.has_numbers(),
        &|it| it.negation = true,
        &|it| it.repeated_variables = true,
    ];
    for widen in widenings {
        widen(&mut features);
        add(features, 1, false);
    }
    if let Some(&moding) = modings.first() {
        let recursive = Features { recursion: Some(moding), ..first.features };
        add(Features { constants: Constants::NumericBases, ..recursive }, 3, true);
        add(Features { repeated_variables: true, ..recursive }, 2, true);
        add(Features { constants: Constants::Bases, ..recursive }, 2, true);
        add(Features { recursion: Some(moding), repeated_variables: false, ..features }, 2, true);
    }
    let for_all = Features { negation: true, negated_helpers: true, ..first.features };
    add(Features { constants: Constants::Categories, ..for_all }, 1, true);
    let Features { thresholds, unused_arguments, .. } = features;
    let any = Features { constants: Constants::Any, ..first.features };
    add(Features { thresholds, unused_arguments, ..any }, 1, true);
    all
}

/// Leaves out what the program does not use, so that the bias is short and its proof is quick.
pub fn used(features: Features, program: &[Clause], survey: &Survey) -> Features {
    let goals = || program.iter().flat_map(literals).map(affirmed);
    let calls = |name| goals().any(|it| it.0.args_of(name).is_some());
    let is_own = |goal: &Term| goal.indicator().and_then(|it| survey.get(&it)).is_some();
    let has_constant = |goal: &Term| is_own(goal) && goal.children().any(Term::is_ground);
    let repeats = |goal: &Term| {
        let vars = Vec::from_iter(goal.children().filter(|it| !it.is_ground()));
        (1..vars.len()).any(|at| vars[..at].contains(&vars[at]))
    };
    let has_bk = survey.body().next().is_some();
    let keeps_constants = !has_bk || goals().any(|it| has_constant(it.0));
    Features {
        recursion: features.recursion.filter(|_| is_recursive(program)),
        inequality: features.inequality && calls("\\="),
        constants: if keeps_constants { features.constants } else { Constants::None },
        thresholds: features.thresholds && (!has_bk || calls("leq") || calls("geq")),
        negation: goals().any(|it| it.1),
        repeated_variables: goals().any(|it| repeats(it.0)),
        negated_helpers: program.iter().any(|it| !is_own(&it.head)),
        ..features
    }
}
