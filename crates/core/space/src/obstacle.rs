//! Finds what keeps a bias from allowing even one rule.

use crate::clause::Clause;
use crate::language::Language;
use crate::literal::{Literal, MAX_VARS};
use crate::print::variable_name;

impl Language<'_> {
    /// A sentence that names the declaration to change, or `None` if there may well be a rule.
    pub fn obstacle(&self) -> Option<String> {
        // What follows builds plain literals only.
        let bias = Some(self.bias).filter(|_| !self.is_extended)?;
        let callable = self.ids().filter(|&id| !self.is_call(self.head(id)));
        let narrowest = callable.map(|id| self.get(id).arity).min();
        if let Some(arity) = narrowest.filter(|&arity| arity > bias.max_vars) {
            return Some(format!(
                "Every body_pred has {arity} arguments or more: raise max_vars (now {}).",
                bias.max_vars
            ));
        }
        let head = self.head(self.targets().next()?);
        let rule = match self.rule_using_every_variable(head) {
            Ok(rule) => rule,
            Err(var) => {
                return Some(format!(
                    "No body_pred can take {} in {}, given the types and directions. Correct \
                     those, add a body_pred for it, or add non_datalog.",
                    variable_name(var),
                    self.text(head)
                ));
            }
        };
        let vars = (rule.head.vars() | rule.body_vars()).count_ones() as usize;
        let mut limits = Vec::new();
        if rule.body.len() > bias.max_body {
            limits.push(format!("max_body to {} (now {})", rule.body.len(), bias.max_body));
        }
        if vars > bias.max_vars {
            limits.push(format!("max_vars to {vars} (now {})", bias.max_vars));
        }
        if limits.is_empty() {
            let is_plain = bias.metarules.is_empty()
                && self.restrictions().is_some()
                && self.admits(&[rule]).is_ok();
            return (!is_plain).then(|| "Its constraints or metarules rule out every rule: loosen them, or raise max_body or max_vars.".into());
        }
        Some(format!("A rule must use every variable of its head: raise {}.", limits.join(" and ")))
    }

    /// Greedily builds such a rule with no regard for limits, or returns a variable it cannot use.
    fn rule_using_every_variable(&self, head: Literal) -> Result<Clause, u8> {
        let mut rule = Clause::fact(head);
        loop {
            let missing = if self.bias.datalog { head.vars() & !rule.body_vars() } else { 0 };
            if missing == 0 && !rule.body.is_empty() {
                return Ok(rule);
            }
            let (types, known) = (self.var_types(&rule), head.vars() | rule.body_vars());
            // A literal that only brings in a new type may make way for one that helps.
            let new_types = |literal: Literal| {
                let new = self.of(literal).types.iter().filter(|it| !types.contains(it));
                new.count() + usize::from(rule.body.is_empty())
            };
            let worth = |&literal: &Literal| {
                let used = (literal.vars() & missing).count_ones();
                (
                    used,
                    used > 0 || new_types(literal) > 0,
                    -((literal.vars() & !known).count_ones() as i32),
                )
            };
            let literals = self.ids().filter(|&id| !self.is_call(self.head(id)));
            let best =
                literals.filter_map(|id| self.best_use(&rule, id, missing)).max_by_key(worth);
            match best.filter(|literal| worth(literal).1) {
                Some(literal) => rule.body.push(literal),
                None => return Err(if missing == 0 { 0 } else { missing.trailing_zeros() as u8 }),
            }
        }
    }

    /// Fills the predicate's arguments, with missing variables first and new ones last.
    fn best_use(&self, rule: &Clause, id: u16, missing: u32) -> Option<Literal> {
        let (predicate, types) = (self.get(id), self.var_types(rule));
        let known = rule.head.vars() | rule.body_vars();
        let bound = self.given(rule.head) | rule.body_vars();
        let mut args: Vec<u8> = Vec::new();
        for (at, wanted) in predicate.types.iter().enumerate() {
            let is_input = predicate.inputs.is_some_and(|inputs| inputs >> at & 1 == 1);
            let fits = |&var: &u8| {
                !args.contains(&var)
                    && types[usize::from(var)].zip(*wanted).is_none_or(|(own, it)| own == it)
                    && (!is_input || bound >> var & 1 == 1)
            };
            let preference = |&var: &u8| (missing >> var & 1 == 0, known >> var & 1 == 0);
            args.push((0..MAX_VARS as u8).filter(fits).min_by_key(preference)?);
        }
        Some(Literal::new(id, args))
    }
}
