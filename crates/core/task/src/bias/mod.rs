//! Builds the [`Bias`] from the declarations that the bias file gives or derives.

mod constants;
mod declarations;
mod first_syntax;
mod higher_order;
mod limits;
mod metarules;
mod negation;
mod numbers;
mod objective;
mod predicates;
mod reach;
mod restrictions;
mod signatures;

use refute_events::{File, Settings};
use refute_logic::asp::Clingo;
use refute_logic::{Indicator, Term};

use crate::asp::Program;
use crate::background::Knowledge;
use crate::report::{Place, Report};
use crate::{Bias, Direction, Examples, Predicate, Role};
use declarations::Declarations;
use limits::Limits;
pub(crate) use limits::arrangements;
pub(crate) use predicates::{MAX_ARITY, MAX_MARKED_ARITY};

/// As much as could be read.
#[derive(Default)]
pub(crate) struct Reading {
    pub targets: Option<Vec<Indicator>>,
    pub checked: Option<Bias>,
    /// It is `functional`, and says nothing of how its target runs.
    pub wants_directions: bool,
    /// Where each predicate of the checked bias is declared.
    places: Vec<Place>,
    objective: objective::Places,
}

impl Reading {
    /// The checks that need the examples too.
    pub fn check_against(
        &self,
        knowledge: &Knowledge,
        examples: &Examples,
        settings: &Settings,
        report: &mut Report,
    ) {
        if let Some(bias) = &self.checked {
            numbers::check_values(&bias.predicates, &self.places, knowledge, examples, report);
            if !report.has_errors() {
                self.objective.check_examples(bias, examples, settings.noisy, report);
            }
        }
    }
}

pub(crate) fn read(
    knowledge: &mut Knowledge,
    examples: &[&Term],
    settings: &Settings,
    clingo: &mut dyn Clingo,
    report: &mut Report,
) -> Reading {
    let program = Program::read(report);
    declarations::check_names(&program, report);
    // What follows from a statement that could not be read would only mislead.
    let complete = report.errors_in(File::Bias) == 0;
    let declarations = Declarations::evaluate(&program, clingo, report);
    let complete = complete && declarations.complete;

    let accessors = declarations.named("enable_accessors", 0).next();
    if let Some(it) = accessors.filter(|_| !program.has_own_use_for(("enable_accessors", 0))) {
        knowledge.add_accessors(examples, it.place, report);
    }
    let mut table = predicates::Table::declared(&declarations, report);
    let targets = table.indicators(&Role::Target);
    table.add_higher_order(&declarations, knowledge, report);
    table.add_numerical(&declarations, knowledge, report);
    table.add_signatures(&declarations, complete, report);
    table.direct_numerical();
    if complete {
        table.add_constants(&declarations, report);
        table.add_negation(&declarations, report);
        if !program.has_own_use_for(("bounds", 3)) || table.has_numerical() {
            table.add_bounds(&declarations, report);
        }
    }
    let recursion = declarations.has("enable_recursion") || table.target_in_body;
    if complete {
        table.check_not_empty(report);
    }
    table.check_against(knowledge, complete, report);
    let is_list = objective::is_for_a_list(&declarations, &program);
    let limits = Limits::read(&declarations, settings, &table, (recursion, is_list), report);
    let metarules = metarules::read(&declarations, &table.predicates, &limits, report);

    let functional = declarations.named("functional", 0).next();
    let wants_directions =
        functional.is_some_and(|it| settle_outputs(&mut table.predicates, it.place, report));

    let targets = (!targets.is_empty() && complete).then_some(targets);
    if report.errors_in(File::Bias) > 0 {
        return Reading { targets, ..Reading::default() };
    }
    let has_nepi = declarations.has("enable_nepi");
    let invention = has_nepi || declarations.has("enable_pi");
    let mut bias = Bias {
        predicates: table.predicates,
        max_vars: limits.vars,
        max_body: limits.body,
        max_clauses: limits.clauses,
        recursion,
        invention,
        negated_invention: has_nepi || invention && declarations.has("enable_negation"),
        repeated_variables: declarations.has("allow_repeated_variables"),
        max_constants: limits.constants,
        max_numerical: limits.numerical,
        datalog: !declarations.has("non_datalog"),
        functional: functional.is_some(),
        metarules,
        asp: program.text(),
        restrictions: None,
        free_form: None,
        constrains_whole_programs: false,
        inferred: None,
        has_open_calls: false,
    };
    match restrictions::recognise(&program, &bias, clingo, report) {
        Ok(restrictions) => bias.restrictions = Some(restrictions),
        Err(free_form) => bias.free_form = Some(free_form),
    }
    bias.constrains_whole_programs = reach::constrains_whole_programs(&program, &bias);
    crate::saturation::check(&bias, &program, report);
    let objective = objective::check(&bias, (&declarations, &program), settings, report);
    Reading { targets, wants_directions, checked: Some(bias), places: table.places, objective }
}

/// For `functional`, every target needs an output. One with no direction is taken to have it last.
/// Says whether one was.
fn settle_outputs(predicates: &mut [Predicate], place: Place, report: &mut Report) -> bool {
    let mut has_guessed = false;
    for target in predicates.iter_mut().filter(|it| it.role == Role::Target) {
        if target.directions.is_none() && target.arity > 1 {
            let inputs = vec![Direction::In; target.arity - 1];
            target.directions = Some([inputs, vec![Direction::Out]].concat());
            let message = format!(
                "`{}` has no `direction`, so `functional` takes its last argument for the output, \
                 and the other directions are inferred.",
                target.name
            );
            report.warn(place, message);
            has_guessed = true;
        }
        if !target.directions.iter().flatten().any(|it| *it == Direction::Out) {
            let message = "`functional` needs to know the target's outputs. Give it a `direction` \
                           with an `out`.";
            report.error(place, message);
            break;
        }
    }
    has_guessed
}
