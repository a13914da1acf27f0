//! Writes the bias of a table's task.

use refute_events::tables::Kind;
use refute_task::asp_name;

use crate::names::signature;
use crate::paragraphs;

/// A predicate of the BK.
pub struct Relation {
    pub name: String,
    /// With only one, it says that a cell is missing.
    pub types: Vec<String>,
    pub kind: Kind,
}

/// The most variables, constants and literals of a rule.
fn limits(is_list: bool, has_variables: bool) -> [usize; 3] {
    match (is_list, has_variables) {
        (true, _) => [16, 15, 30],
        // The exact search has room for 16 variables and values together.
        (false, true) => [8, 7, 16],
        (false, false) => [3, 12, 12],
    }
}

/// The target of a decision list has its class after the row.
pub fn bias(head: &str, is_list: bool, row: &str, relations: &[Relation]) -> String {
    let has = |kind| relations.iter().any(|it| it.kind == kind);
    let has_numbers = has(Kind::Number) || has(Kind::Date);
    let head_types = &[row, "target_class"][..1 + usize::from(is_list)];
    let declare = |kind, name, arity| format!("{kind}({},{arity}).", asp_name(name));
    let mut predicates = vec![declare("head_pred", head, head_types.len())];
    predicates.extend(is_list.then(|| declare("class_argument", head, 1)));
    predicates.extend(relations.iter().map(|it| declare("body_pred", &it.name, it.types.len())));

    let [vars, constants, body] = limits(is_list, has_numbers || has(Kind::Reference));
    let categories = relations.iter().filter(|it| it.kind == Kind::Category);
    let mut values = Vec::from_iter(categories.map(|it| declare("magic_value", &it.name, 1)));
    values.extend((!values.is_empty()).then(|| format!("max_magic({constants}).")));
    let thresholds = ["leq", "geq"].into_iter().filter(|_| has_numbers);
    values.extend(thresholds.map(|it| declare("numerical_pred", it, 2)));
    values.extend(is_list.then(|| "enable_negation.".into()));

    let limits = vec![format!("max_vars({vars})."), format!("max_body({body}).")];
    let mut types = vec![signature("type", head, head_types)];
    types.extend(relations.iter().map(|it| signature("type", &it.name, &it.types)));
    // A rule reaches other rows by their keys, and not by their having the same colour or age.
    let attributes = relations.iter().filter(|it| it.kind != Kind::Reference);
    let directions =
        attributes.map(|it| signature("direction", &it.name, &["in", "out"][..it.types.len()]));
    paragraphs([predicates, values, limits, types, directions.collect()])
}
