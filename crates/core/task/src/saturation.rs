//! What a bias says of bottom clauses: `max_depth`, `recall` and `constant_only`.
//!
//! A bias may have had these names for its own use before they meant anything. So one that cannot be
//! read gets a warning and has no effect.

use crate::asp::syntax::{Expr, Signature};
use crate::asp::{Program, place};
use crate::objective::{facts, spelling};
use crate::report::Report;
use crate::{Bias, Predicate};

/// Progol's own default.
const USUAL_DEPTH: usize = 3;

/// Each with a sample of it.
pub(crate) const DECLARATIONS: [(Signature, &str); 3] = [
    (("max_depth", 1), "max_depth(2)"),
    (("recall", 2), "recall(name,1)"),
    (("constant_only", 2), "constant_only(name,1)"),
];

/// It is read from the text of a bias, as [`Bias`] can gain no field.
pub struct Saturation {
    /// How many layers of facts lie between an example and the last that it is saturated with.
    pub max_depth: usize,
    recalls: Vec<(String, usize)>,
    constants: Vec<(String, usize)>,
}

fn number(expr: &Expr) -> Option<usize> {
    if let Expr::Int(value) = expr { usize::try_from(*value).ok() } else { None }
}

impl Saturation {
    pub fn of(bias: &Bias) -> Self {
        let pair = |[name, value]: [Expr; 2]| Some((spelling(&name), number(&value)?));
        let pairs = |name| facts(&bias.asp, name).into_iter().filter_map(pair);
        let mut depths = facts(&bias.asp, "max_depth").into_iter().filter_map(|[it]| number(&it));
        Self {
            max_depth: depths.find(|&it| it > 0).unwrap_or(USUAL_DEPTH),
            recalls: pairs("recall").filter(|it| it.1 > 0).collect(),
            constants: pairs("constant_only").collect(),
        }
    }

    /// How many answers of one call are taken, if not all.
    pub fn recall(&self, predicate: &Predicate) -> Option<usize> {
        self.recalls.iter().filter(|it| is_named(predicate, &it.0)).map(|it| it.1).max()
    }

    /// The arguments that are never variables, a bit each.
    pub fn only_constants(&self, predicate: &Predicate) -> u32 {
        let own = self.constants.iter().filter(|it| is_named(predicate, &it.0) && it.1 < 32);
        own.fold(0, |set, it| set | 1 << it.1) & predicate.constants
    }
}

fn is_named(predicate: &Predicate, name: &str) -> bool {
    *predicate.name == *name || predicate.asp_name == name
}

pub(crate) fn check(bias: &Bias, program: &Program, report: &mut Report) {
    for (signature @ (name, _), sample) in DECLARATIONS {
        let own =
            program.statements.iter().filter(|it| it.defines_and_reads().0.contains(&signature));
        for statement in own.filter(|_| !program.has_own_use_for(signature)) {
            let named = |it: &Expr| {
                let name = spelling(it);
                bias.predicates.iter().filter(move |own| is_named(own, &name))
            };
            let args = statement.fact().filter(|it| it.is_plain()).map_or(&[][..], Expr::children);
            let complaint = match (args, args.last().and_then(number)) {
                ([predicate, _], Some(_)) if named(predicate).next().is_none() => {
                    format!("`{predicate}` is no `head_pred` or `body_pred`.")
                }
                ([predicate, _], Some(at)) if name == "constant_only" => {
                    match named(predicate).any(|it| at < it.arity && it.constants >> at & 1 == 1) {
                        true => continue,
                        false => format!("It needs `magic_value({predicate},{at}).` too."),
                    }
                }
                (_, Some(1..)) => continue,
                _ => format!("Write it as a plain fact with a whole number, as in `{sample}.`"),
            };
            report
                .warn(place(statement.span()), format!("This `{name}` has no effect. {complaint}"));
        }
    }
}
