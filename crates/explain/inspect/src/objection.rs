//! Says which declaration keeps a program out of the bias.

use std::fmt::Display;

use refute_logic::Indicator;
use refute_space::{Clause, Language, Objection, Predicate, Sort, variable_name};

use crate::read::Names;

pub fn sentence(language: &Language, names: &Names, objection: Objection) -> String {
    let bias = language.bias;
    let named = |id| names.of(language, id);
    match objection {
        Objection::TooManyClauses => format!("It has more clauses than max_clauses({}).", bias.max_clauses),
        Objection::TooManyVariables => format!("A clause has more variables than max_vars({}).", bias.max_vars),
        Objection::TooLong => format!("A body has more literals than max_body({}).", bias.max_body),
        Objection::EmptyBody => "A clause needs a body, unless its head has a constant or a repeated variable.".into(),
        Objection::Unused(var) => format!(
            "The body must use argument {} of the head ({}){}.",
            var + 1,
            variable_name(var),
            if bias.datalog { ", unless the bias says non_datalog" } else { ", by a constraint in the bias" }
        ),
        Objection::Disconnected => "Some literal shares no chain of variables with the head.".into(),
        Objection::Directions if language.predicates.iter().any(|it| it.negatable) => {
            "In every order of the body, a variable of a negated literal or an `in` argument is still unbound.".into()
        }
        Objection::Directions => "In every order of the body, some argument that a direction declares `in` is still unbound.".into(),
        Objection::Types => "The type declarations give one variable two different types.".into(),
        Objection::TypeCount(of_type) => format!(
            "A constraint in the bias limits how many variables of type {} a clause has.",
            language.type_names.get(usize::from(of_type)).map_or("?", |name| name)
        ),
        Objection::NotCallable(id) => match language.get(id).sort {
            Sort::Target | Sort::Invented(_) if !bias.recursion => {
                format!("Calling {} here is recursion, which needs enable_recursion.", named(id))
            }
            Sort::Invented(_) => "An invented predicate may call only those defined after it.".into(),
            Sort::Argument => format!("{} can only be passed to its higher-order predicate.", named(id)),
            _ => format!("A constraint in the bias limits the use of {}.", named(id)),
        },
        Objection::BannedLiteral(literal) => format!("bad_body in the bias rules out {}.", language.text(literal)),
        Objection::RepeatedVariable(literal) => {
            format!("{} repeats a variable, which needs allow_repeated_variables.", language.text(literal))
        }
        Objection::Negated(literal) => match language.of(literal) {
            Predicate { sort: Sort::Target, .. } => "A target cannot be negated.".into(),
            Predicate { numerical: Some(_), .. } => "A numerical_pred cannot be negated: use the opposite threshold.".into(),
            _ => format!("Negating {} needs enable_negation.", named(literal.predicate())),
        },
        Objection::Constant(literal, at) => no_constant(language.of(literal), at, "a value"),
        Objection::NoNumber(literal) => {
            format!("{} is a numerical_pred, so its second argument must be a number.", named(literal.predicate()))
        }
        Objection::NoVariable(literal) => {
            format!("A literal of {} has only constants, so it says nothing of the example.", named(literal.predicate()))
        }
        Objection::TooManyConstants => format!("A clause has more constants than max_magic({}).", bias.max_constants),
        Objection::TooManyNumerical => {
            format!("A clause has more numerical literals than max_numeric({}).", bias.max_numerical)
        }
        Objection::Clashes(literal) if literal.constants() != 0 => {
            format!("A variable has {} twice, and one of the two says nothing.", named(literal.predicate()))
        }
        Objection::Clashes(literal) => format!("A body has both {} and its negation.", language.text(literal.affirmed())),
        Objection::Unstratified(id) => format!("{} depends on its own negation.", named(id)),
        Objection::RepeatsHead(literal) if literal.constants() != 0 => {
            "A recursive call must have an input that is a variable, and not the head's own.".into()
        }
        Objection::RepeatsHead(literal) => format!(
            "{} has the head's own inputs, and in every bias a recursive call must change one.",
            language.text(literal)
        ),
        Objection::NoMetarule => "A clause fits none of the metarules.".into(),
        Objection::Undefined(id) if language.get(id).sort == Sort::Argument => {
            format!("It passes {} without defining it.", named(id))
        }
        Objection::Undefined(id) => format!("It calls {} without defining it.", named(id)),
        Objection::Unreachable(_) => "It defines a helper that the target never calls.".into(),
        Objection::NoBaseCase(id) => format!("The recursion of {} has no base case.", named(id)),
        Objection::Numbering => "Each invented predicate needs one name and one arity.".into(),
        Objection::Redundant => "One of its clauses subsumes another, so a smaller program does the same.".into(),
        Objection::ClauseOrder => "A constraint in the bias bans one of its predicates from that clause.".into(),
    }
}

/// `helper` is the name that Refute would give to a predicate in its place.
pub fn passed_directly(taker: &str, passed: &Indicator, helper: &str) -> String {
    let variables = Vec::from_iter((0..passed.arity as u8).map(variable_name)).join(",");
    format!(
        "{taker} can be passed only a predicate that the program itself defines, and {passed} is not \
         one. Pass it {helper}, say, and add `{helper}({variables}):- {}({variables}).`",
        passed.name
    )
}

pub fn no_constant(predicate: &Predicate, at: usize, value: impl Display) -> String {
    let name = &predicate.asp_name;
    match predicate {
        Predicate { sort: Sort::Invented(_), .. } => {
            format!("The arguments of an invented predicate are variables, and {value} is not one.")
        }
        Predicate { numerical: Some(_), .. } => {
            format!(
                "Only the second argument of {name} can be a constant, so {value} cannot stand where it does."
            )
        }
        _ => {
            format!("To have {value} as a constant there, the bias needs magic_value({name},{at}).")
        }
    }
}

/// Why a number of the program is not one that the bias allows, if there is such a one.
pub fn about_numbers(language: &Language, program: &[Clause]) -> Option<String> {
    language.unknowns(program).into_iter().find_map(|unknown| {
        let (value, predicate) =
            (program[unknown.clause].value(unknown.var)?, language.of(unknown.literal));
        let ((least, most), name, text) =
            (predicate.numerical?.bounds, &predicate.name, value.text());
        match text.parse::<f64>().ok().filter(|it| it.is_finite()) {
            Some(number) if (least..=most).contains(&number) => None,
            Some(_) => Some(format!(
                "{text} is outside the bounds of {name}, which are {least} to {most}."
            )),
            None => Some(format!("{name} takes a number, and {text} is not one.")),
        }
    })
}
