//! Reads which predicates may be negated: `enable_negation` and `neg_bk/1`.

use super::declarations::Declarations;
use super::predicates::{MAX_MARKED_ARITY, Table};
use super::signatures::items;
use crate::report::Report;
use crate::{Predicate, Role};

impl Table {
    pub fn add_negation(&mut self, declarations: &Declarations, report: &mut Report) {
        for declaration in declarations.named("enable_negation", 0) {
            for predicate in &mut self.predicates {
                if let Err(Some(complaint)) = predicate.allow_negation() {
                    report.warn(declaration.place, complaint);
                }
            }
        }
        for declaration in declarations.named("neg_bk", 1) {
            for name in items(&declaration.args()[0]) {
                let place = report.narrow(declaration.place, &name.to_string());
                let not_of_the_bk =
                    || format!("`{name}` is no `body_pred` of the BK, so it cannot be negated.");
                let complaints = self.named(name).map_or_else(
                    |complaint| vec![complaint],
                    |namesakes| {
                        let refusals = namesakes.into_iter();
                        let refusals =
                            refusals.filter_map(|at| self.predicates[at].allow_negation().err());
                        refusals.map(|it| it.unwrap_or_else(not_of_the_bk)).collect()
                    },
                );
                // NOPI passes over such a name.
                complaints.into_iter().for_each(|complaint| report.warn(place, complaint));
            }
        }
    }
}

impl Predicate {
    /// The error has a complaint if the predicate is of a kind that could be negated.
    fn allow_negation(&mut self) -> Result<(), Option<String>> {
        if matches!(self.role, Role::Target | Role::Argument) || self.numerical.is_some() {
            return Err(None);
        }
        if self.arity > MAX_MARKED_ARITY {
            return Err(Some(format!(
                "`{}` has more than {MAX_MARKED_ARITY} arguments, so it cannot be negated. Split it.",
                self.asp_name
            )));
        }
        self.negatable = true;
        Ok(())
    }
}
