//! Says which declaration keeps a program out of the bias.

use refute_space::{Language, Objection, Sort, variable_name};

pub fn sentence(language: &Language, objection: Objection) -> String {
    let bias = language.bias;
    let named = |id| format!("{}/{}", language.get(id).name, language.get(id).arity);
    match objection {
        Objection::TooManyClauses => format!("It has more clauses than max_clauses({}).", bias.max_clauses),
        Objection::TooManyVariables => format!("A clause has more variables than max_vars({}).", bias.max_vars),
        Objection::TooLong => format!("A body has more literals than max_body({}).", bias.max_body),
        Objection::EmptyBody => "Every clause needs at least one body literal.".into(),
        Objection::Unused(var) => format!(
            "The body must use argument {} of the head ({}){}.",
            var + 1,
            variable_name(var),
            if bias.datalog { ", unless the bias says non_datalog" } else { ", by a constraint in the bias" }
        ),
        Objection::Disconnected => "Some literal shares no chain of variables with the head.".into(),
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
        Objection::RepeatsHead(literal) => format!(
            "{} has the head's own inputs, and in every bias a recursive call must change one.",
            language.text(literal)
        ),
        Objection::NoMetarule => "A clause fits none of the metarules.".into(),
        Objection::Undefined(id) => format!("It calls {} without defining it.", named(id)),
        Objection::Unreachable(_) => "It defines a helper that the target never calls.".into(),
        Objection::NoBaseCase(id) => format!("The recursion of {} has no base case.", named(id)),
        Objection::Numbering => "Each invented predicate needs one name and one arity.".into(),
        Objection::Redundant => "One of its clauses subsumes another, so a smaller program does the same.".into(),
        Objection::ClauseOrder => "A constraint in the bias bans one of its predicates from that clause.".into(),
    }
}
