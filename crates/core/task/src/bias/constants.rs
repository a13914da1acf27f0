//! Reads which arguments may be constants: `magic_value/2`, `magic_value_type/1` and `magic_value_all`.

use refute_events::Severity;

use super::declarations::{Declaration, Declarations};
use super::predicates::{MAX_MARKED_ARITY, Table};
use super::signatures::{canonical, items};
use crate::Predicate;
use crate::asp::syntax::Expr;
use crate::report::Report;
use crate::spelling::is_misspelling;

impl Predicate {
    /// A numerical predicate has its number, and no other constant.
    fn takes_constants(&self) -> bool {
        self.numerical.is_none() && self.arity <= MAX_MARKED_ARITY
    }
}

impl Table {
    pub fn add_constants(&mut self, declarations: &Declarations, report: &mut Report) {
        // NumSynth passes over a constant that has no place, and its biases are made from templates.
        let severity = if self.has_numerical() { Severity::Warning } else { Severity::Error };
        for declaration in declarations.named("magic_value", 2) {
            if let Err(message) = self.add_position(declaration) {
                report.add(severity, declaration.place, message);
            }
        }
        for declaration in declarations.named("magic_value_type", 1) {
            let wanted = canonical(&declaration.args()[0]);
            match unknown_type(&wanted, declarations) {
                Some(message) => report.add(severity, declaration.place, message),
                None => self.add_where(declaration, report, |predicate, at| {
                    predicate.types.as_ref().is_some_and(|types| *types[at] == wanted)
                }),
            }
        }
        for declaration in declarations.named("magic_value_all", 0) {
            self.add_where(declaration, report, |_, _| true);
        }
    }

    fn add_position(&mut self, declaration: &Declaration) -> Result<(), String> {
        let [name, position] = declaration.args() else { return Ok(()) };
        let namesakes = self.named(name)?;
        let widest = namesakes.iter().map(|&at| self.predicates[at].arity).max().unwrap_or(0);
        let position = match position {
            &Expr::Int(at) if (0..widest as i32).contains(&at) => at as usize,
            _ if widest == 0 => return Err(format!("`{name}` has no arguments.")),
            _ => {
                return Err(format!(
                    "`{name}` has no argument {position}. They are counted from 0, so its last is {}.",
                    widest - 1
                ));
            }
        };
        for at in namesakes {
            let predicate = &mut self.predicates[at];
            match predicate.numerical {
                _ if position >= predicate.arity => {}
                _ if predicate.takes_constants() => predicate.constants |= 1 << position,
                Some(_) if position == 1 => {}
                Some(_) => {
                    return Err(format!(
                        "`{name}` is a `numerical_pred`, whose only constant is argument 1."
                    ));
                }
                None => return Err(too_wide(predicate)),
            }
        }
        Ok(())
    }

    fn add_where(
        &mut self,
        declaration: &Declaration,
        report: &mut Report,
        is_meant: impl Fn(&Predicate, usize) -> bool,
    ) {
        for predicate in &mut self.predicates {
            let meant = (0..predicate.arity).filter(|&at| is_meant(predicate, at));
            let positions = meant.fold(0, |set, at| set | 1 << at);
            if predicate.takes_constants() {
                predicate.constants |= positions;
            } else if positions != 0 && predicate.numerical.is_none() {
                report.warn(declaration.place, too_wide(predicate));
            }
        }
    }
}

fn too_wide(predicate: &Predicate) -> String {
    format!(
        "`{}` has more than {MAX_MARKED_ARITY} arguments, so none of them can be a constant. Split it.",
        predicate.asp_name
    )
}

/// The complaint, if no `type` declaration has this type.
fn unknown_type(wanted: &str, declarations: &Declarations) -> Option<String> {
    let tuples = declarations.named("type", 2).flat_map(|it| items(&it.args()[1]));
    let known: Vec<String> = tuples.flat_map(items).map(canonical).collect();
    if known.iter().any(|it| it == wanted) {
        return None;
    }
    let fix = match known.iter().find(|it| is_misspelling(wanted, it)) {
        Some(meant) => format!("Did you mean `{meant}`?"),
        None => "Give the predicates their types, or write `magic_value(name,1).`".into(),
    };
    Some(format!("No `type` declaration has the type `{wanted}`. {fix}"))
}
