//! What a bias lacks for a given program to be in it.

use std::rc::Rc;

use refute_events::Strategy;
use refute_events::guidance::Change;
use refute_events::query::WhyNot;
use refute_inspect::{Inspector, affirmed, read_typed};
use refute_logic::{Clause, Indicator, Term, dialect};
use refute_task::infer::Survey;
use refute_task::{Bias, Predicate, Role};

use crate::allowance::{Allowance, Limit, Switch, change};
use crate::inference::load_inferred;
use crate::trial::{is_recursive, literals};
use crate::{Case, Tools};

const NUMERICAL: [(&str, usize); 4] = [("leq", 2), ("geq", 2), ("add", 3), ("mult", 3)];

/// For a typed program that is outside the bias, an edit that has been seen to bring it inside.
pub fn change_to_admit(case: Case, text: &str, tools: &mut Tools) -> Option<Change> {
    let survey = Survey::of(case.task);
    let allowances = needs(&read_typed(text)?, case, &survey);
    let change = change(case, &survey, &allowances);
    (!allowances.is_empty() && admits(case, &change, text, tools)).then_some(change)
}

/// Whether the edited task has no errors, and has the program in its space.
pub fn admits(case: Case, change: &Change, program: &str, tools: &mut Tools) -> bool {
    fn is_inside(why: &WhyNot) -> bool {
        match why {
            WhyNot::Union { rules, .. } => rules.iter().all(|it| is_inside(&it.1)),
            _ => !matches!(why, WhyNot::OutsideBias { .. } | WhyNot::Unreadable { .. }),
        }
    }
    let (mut sources, mut setup) = (case.sources.clone(), case.settings.into());
    change.apply(&mut sources, &mut setup);
    let settings = setup.settings();
    let inferred = case.task.bias.inferred.as_ref().filter(|_| change.bias.is_none());
    let bias = inferred.unwrap_or(&sources.bias);
    load_inferred(&sources, bias, &settings, tools.generate).is_some_and(|task| {
        let fallback = (tools.fallback)(&task.background);
        let mut inspector = Inspector::new(Rc::new(task), &settings, fallback);
        is_inside(&inspector.why_not(program, 0, tools.generate))
    })
}

pub fn needs(program: &[Clause], case: Case, survey: &Survey) -> Vec<Allowance> {
    let bias = &case.task.bias;
    let is_defined =
        |it: &Indicator| program.iter().any(|clause| clause.head.indicator().as_ref() == Some(it));
    let mut reading = Reading { bias, survey, is_defined: &is_defined, found: Vec::new() };
    let mut constants = 0;
    for clause in program {
        constants = constants.max(literals(clause).map(|it| reading.literal(it)).sum());
    }
    let goals =
        || program.iter().flat_map(|it| &it.body).filter_map(|it| affirmed(it).0.indicator());
    let calls_target =
        goals().any(|it| declared(bias, &it).is_some_and(|it| it.role == Role::Target));
    let is_united = case.settings.strategy == Strategy::Combo && !goals().any(|it| is_defined(&it));
    let most = |of: fn(&Clause) -> usize| program.iter().map(of).max().unwrap_or(0);
    let more = [
        Switch::Recursion.if_lacking(bias).filter(|_| calls_target || is_recursive(program)),
        Switch::UnusedArguments
            .if_lacking(bias)
            .filter(|_| program.iter().any(ignores_an_argument)),
        Limit::Constants.at_least(constants, bias),
        Limit::Vars.at_least(most(|it| it.var_count() as usize), bias),
        Limit::Body.at_least(most(|it| it.body.len()), bias),
        Limit::Clauses.at_least(program.len(), bias).filter(|_| !is_united),
    ];
    reading.found.into_iter().chain(more.into_iter().flatten()).collect()
}

pub fn declared<'b>(bias: &'b Bias, predicate: &Indicator) -> Option<&'b Predicate> {
    bias.predicates.iter().find(|it| it.name == predicate.name && it.arity == predicate.arity)
}

fn ignores_an_argument(Clause { head, body }: &Clause) -> bool {
    let atoms = || [head].into_iter().chain(body.iter().map(|it| affirmed(it).0));
    let occurs_once =
        |var: &Term| atoms().flat_map(Term::children).filter(|it| *it == var).count() == 1;
    !body.is_empty() && head.children().filter(|it| !it.is_ground()).any(occurs_once)
}

struct Reading<'a> {
    bias: &'a Bias,
    survey: &'a Survey,
    /// By the program.
    is_defined: &'a dyn Fn(&Indicator) -> bool,
    found: Vec<Allowance>,
}

impl Reading<'_> {
    fn add(&mut self, allowance: impl Into<Option<Allowance>>) {
        let new = allowance.into().filter(|it| !self.found.contains(it));
        self.found.extend(new);
    }

    /// Returns how many constants it has.
    fn literal(&mut self, goal: &Term) -> usize {
        let (atom, is_negated) = affirmed(goal);
        let (Some(predicate), Some((name, args))) = (atom.indicator(), atom.as_goal()) else {
            return 0;
        };
        let has_closures = |it: &Predicate| {
            it.name == *name && matches!(it.role, Role::HigherOrder { .. } | Role::Argument)
        };
        if self.bias.predicates.iter().any(has_closures) {
            return 0;
        }
        let known = declared(self.bias, &predicate);
        let is_helper = known.is_none() && (self.is_defined)(&predicate);
        let may_be_negated =
            known.map_or(is_helper && self.bias.negated_invention, |it| it.negatable);
        if is_negated && !may_be_negated {
            let is_on =
                Switch::Negation.if_lacking(self.bias).is_none() && known.is_none() && !is_helper;
            self.add((!is_on).then_some(Allowance::Switch(Switch::Negation)));
        }
        if (1..args.len()).any(|at| !args[at].is_ground() && args[..at].contains(&args[at])) {
            self.add(Switch::RepeatedVariables.if_lacking(self.bias));
        }
        if is_helper {
            self.add(Switch::Invention.if_lacking(self.bias));
            return 0;
        }
        let has_number = matches!(args, [_, Term::Int(_) | Term::Float(_), ..]);
        let is_users = self.survey.body().any(|it| it.predicate == predicate);
        if NUMERICAL.contains(&(name, args.len())) && (has_number || !is_users) {
            let is_new = known.is_none_or(|it| it.numerical.is_none());
            self.add(is_new.then_some(Allowance::Numerical(predicate)));
            return 0;
        }
        if known.is_none() && (is_users || dialect::lookup(name, args.len()).is_some()) {
            self.add(Allowance::Predicate(predicate));
        }
        let constants = Vec::from_iter((0..args.len()).filter(|&at| args[at].is_ground()));
        for &at in constants.iter().filter(|&at| known.is_none_or(|it| it.constants >> at & 1 == 0))
        {
            self.add(Allowance::Constant(name.clone(), at));
        }
        constants.len()
    }
}
