//! Writes several programs as one, with their helpers named apart unless they are the same.

use refute_events::Rule;
use refute_logic::Name;
use refute_prover::Functor;
use refute_space::{Clause, PredicateId, Sort};
use refute_tester::Tester;

use super::pool::{Definition, definition};

#[derive(Default)]
pub struct Union {
    pub text: Vec<Rule>,
    pub rules: Vec<refute_prover::Rule>,
    pub pieces: Vec<Vec<Clause>>,
}

impl Union {
    /// Clauses keep the order of their programs, except that each predicate's stay together and,
    /// where there are several programs, those that make calls come last.
    pub fn of(programs: &[&[Clause]], tester: &mut Tester) -> Self {
        let language = tester.language;
        let mut helpers: Vec<(Definition, Name, Functor)> = Vec::new();
        let mut suffixes = [0, 0];
        let mut clauses = Vec::new();
        for program in programs {
            let mut own: Vec<(PredicateId, usize)> = Vec::new();
            for id in program.iter().map(|clause| clause.head.predicate()) {
                let predicate = language.get(id);
                if !predicate.is_auxiliary() {
                    continue;
                }
                let definition = definition(language, program, id);
                let known = helpers.iter().position(|helper| helper.0 == definition);
                own.push((id, known.unwrap_or(helpers.len())));
                if known.is_none() {
                    let kind = usize::from(predicate.sort == Sort::Argument);
                    let name = language.unused_name(
                        ["inv", "p"][kind],
                        &mut suffixes[kind],
                        &mut tester.prover,
                    );
                    let functor = tester.prover.reserve(&name, predicate.arity);
                    helpers.push((definition, name.into(), functor));
                }
            }
            let place = |id| own.iter().find(|it| it.0 == id).map(|it| it.1);
            let name = |id| place(id).map_or(&language.get(id).name, |at| &helpers[at].1).clone();
            let functor = |id| place(id).map_or(language.get(id).functor, |at| helpers[at].2);
            for clause in *program {
                let rule = language.runnable_with(clause, &functor);
                let head = clause.head.predicate();
                let calls = (programs.len() > 1)
                    .then(|| (clause.is_recursive(), language.has_call(clause)));
                let rank = (place(head), head, calls);
                clauses.push((rank, language.rule_with(clause, &name), rule));
            }
        }
        clauses.sort_by_key(|clause| clause.0);
        let pieces = programs.iter().map(|it| it.to_vec()).collect();
        let mut union = Self { pieces, ..Self::default() };
        for (_, text, rule) in clauses {
            if !union.text.contains(&text) {
                union.text.push(text);
                union.rules.push(rule);
            }
        }
        union
    }

    pub fn size(&self) -> usize {
        self.text.iter().map(|rule| 1 + rule.conditions().len()).sum()
    }
}
