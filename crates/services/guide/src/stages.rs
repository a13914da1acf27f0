//! The biases that are worth trying for a task that has none, the likeliest first.

use refute_inspect::affirmed;
use refute_logic::{Clause, Term};
use refute_task::infer::{Constants, Features, Outline, Survey};

use crate::trial::{is_recursive, literals};

/// A task over lists or a chain usually wants this recursion, which is slower to find than a rule.
const SHARES_FOR_THE_LIKELIEST_RECURSION: u64 = 6;
/// For the first modings of a recursion such as `append`, whose base case has a variable twice.
const SHARES_FOR_HANDING_ON: [u64; 2] = [12, 3];
/// Few negatives seldom call for the `\=` that a concept has, so its rule is past the smallest.
const SHARES_FOR_INEQUALITY: u64 = 5;
/// A recursion that goes two ways, as down a tree, may need a base and a step for each.
const BRANCHING_CLAUSES: usize = 4;
/// How far an exhausted stage may grow. Past these, no work budget gets through a size.
const MAX_BODY: usize = 8;
const MORE_VARIABLES: usize = 3;

pub struct Stage {
    pub outline: Outline,
    /// How many times a round's work budget it gets.
    pub shares: u64,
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
    let mut add = |outline: Outline, shares, is_last_resort| {
        if all.iter().all(|it| survey.bias(it.outline) != survey.bias(outline)) {
            all.push(Stage { outline, shares, is_last_resort, is_exhausted: false });
        }
    };
    let (plain, with) = (first.features, |features| Outline { features, ..first });
    // The literal that makes a rule specific is often one more than the examples call for.
    let max_body = first.max_body + usize::from(first.prefers_specific);
    add(Outline { max_body, ..first }, 1, false);
    let modings = if survey.successors().next().is_some() { survey.modings() } else { Vec::new() };
    let hand_on = modings.iter().filter(|_| survey.may_hand_on_a_term());
    for (&moding, shares) in hand_on.zip(SHARES_FOR_HANDING_ON) {
        let linear = Features { recursion: Some(moding), is_linear: true, ..plain };
        add(with(Features { repeated_variables: true, ..linear }), shares, false);
    }
    for (at, &moding) in modings.iter().enumerate() {
        let shares = if at == 0 { SHARES_FOR_THE_LIKELIEST_RECURSION } else { 1 };
        add(with(Features { recursion: Some(moding), ..plain }), shares, false);
    }
    let inequality = (has_negatives || first.prefers_specific) && survey.body().next().is_some();
    let shares = if first.prefers_specific { SHARES_FOR_INEQUALITY } else { 1 };
    add(Outline { max_body, ..with(Features { inequality, ..plain }) }, shares, false);
    let widenings: [&dyn Fn(&mut Features); 5] = [
        &|it| it.unused_arguments |= survey.targets().any(|it| it.predicate.arity > 2),
        &|it| it.constants = Constants::Categories,
        &|it| it.thresholds = survey.has_numbers(),
        &|it| it.negation = true,
        &|it| (it.inequality, it.repeated_variables) = (inequality, true),
    ];
    let mut wide = plain;
    for widen in widenings {
        widen(&mut wide);
        add(with(wide), 1, false);
    }

    if let Some(&moding) = modings.first() {
        let recursive = Features { recursion: Some(moding), ..plain };
        add(with(Features { constants: Constants::NumericBases, ..recursive }), 3, true);
        if survey.successors().count() > 1 {
            add(Outline { max_clauses: BRANCHING_CLAUSES, ..with(recursive) }, 3, true);
        }
        add(with(Features { repeated_variables: true, ..recursive }), 2, true);
        add(with(Features { constants: Constants::Bases, ..recursive }), 2, true);
        add(with(Features { recursion: Some(moding), repeated_variables: false, ..wide }), 2, true);
    }
    let for_all = Features { negation: true, negated_helpers: true, ..plain };
    add(with(Features { constants: Constants::Categories, ..for_all }), 1, true);
    let Features { thresholds, unused_arguments, .. } = wide;
    let any = Features { constants: Constants::Any, ..plain };
    add(with(Features { thresholds, unused_arguments, ..any }), 1, true);
    all
}

/// Leaves out what the program does not use, so that the bias is short and its proof is quick.
pub fn trimmed(outline: Outline, program: &[Clause], survey: &Survey) -> Outline {
    let features = used(outline.features, program, survey);
    let most = |of: fn(&Clause) -> usize| program.iter().map(of).max().unwrap_or(0).max(1);
    if outline.max_clauses < BRANCHING_CLAUSES {
        return Outline { features, ..outline };
    }
    let (max_vars, max_body) = (most(|it| it.var_count() as usize), most(|it| it.body.len()));
    Outline { features, max_vars, max_body, max_clauses: program.len(), ..outline }
}

fn used(features: Features, program: &[Clause], survey: &Survey) -> Features {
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
