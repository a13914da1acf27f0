//! A constraint that every fitting program meets need not be enforced, which lets `combo` unite freely.

use refute_logic::Term;
use refute_task::{Example, Examples};
use rustc_hash::FxHashSet;

use crate::admit::Objection;
use crate::clause::Clause;
use crate::language::Language;

impl Language<'_> {
    /// Stops enforcing `:- not body_var(_,N).` if no program could fit the examples without meeting it.
    /// Only for a search that wants an exact fit.
    pub fn assume_fit(&mut self, examples: &Examples) {
        let Some(restrictions) = self.all_restrictions() else { return };
        let is_all = restrictions.banned_predicates.iter().all(|ban| ban.0.is_none());
        let is_stateless = self.predicates.iter().all(|it| it.monotone);
        let is_implied = |&var: &u8| decides_an_example(var.into(), examples);
        if is_all && is_stateless && restrictions.used_head_vars.iter().all(is_implied) {
            self.constrains_whole_programs = false;
        }
    }

    /// Whether some body uses each head variable that the bias wants used.
    pub fn uses_wanted_variables<'c>(
        &self,
        program: impl IntoIterator<Item = &'c Clause>,
    ) -> Result<(), Objection> {
        let wanted = self.restrictions().map_or(&[][..], |it| &it.used_head_vars);
        let used = program.into_iter().fold(0, |vars, clause| vars | clause.body_vars());
        let unused = wanted.iter().find(|&var| used >> var & 1 == 0);
        unused.map_or(Ok(()), |&var| Err(Objection::Unused(var)))
    }
}

/// Whether a positive and a negative differ in this argument alone.
fn decides_an_example(argument: usize, examples: &Examples) -> bool {
    let rest = |example: &Example| {
        let (name, args) = example.atom.as_goal()?;
        let mut args = args.to_vec();
        let removed = std::mem::replace(args.get_mut(argument)?, Term::Var(0));
        removed.children().next().is_none().then(|| Term::apply(name.clone(), args).to_string())
    };
    let positives: FxHashSet<String> = examples.positive.iter().filter_map(rest).collect();
    examples.negative.iter().filter_map(rest).any(|it| positives.contains(&it))
}
