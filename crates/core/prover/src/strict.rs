//! Reads the BK to find a predicate's *strict* arguments: those at which it throws or fails on a
//! variable, whatever the others are.

use refute_logic::{Clause, Term};
use rustc_hash::FxHashSet;

use crate::Prover;
use crate::cell::Functor;
use crate::database::Definition;
use crate::modes::mentions;
use crate::table::Positions;

/// How many calls deep it looks.
const MAX_DEPTH: usize = 4;

/// These throw on a variable anywhere in an argument that they evaluate.
pub(crate) const ARITHMETIC: &str = "is =:= =\\= < > =< >=";
/// These fail on a variable.
pub(crate) const TYPE_TESTS: &str = "nonvar atom number integer float string atomic compound callable \
    is_list ground";

pub(crate) fn is_among(names: &str, name: &str) -> bool {
    names.split(' ').any(|it| it == name)
}

impl Prover {
    /// There may be more.
    pub fn strict_arguments(&mut self, functor: Functor) -> Positions {
        self.strict_within(functor, MAX_DEPTH)
    }

    fn strict_within(&mut self, functor: Functor, depth: usize) -> Positions {
        let name = self.machine.heap.symbols.name(functor).clone();
        match self.machine.database.get(functor).clone() {
            Definition::Builtin(it) if it.name == "is" => 0b10,
            Definition::Builtin(it) if is_among(ARITHMETIC, it.name) => 0b11,
            Definition::Builtin(it) if is_among(TYPE_TESTS, it.name) => 0b1,
            Definition::Rules(rules) if rules.from_library && &*name == "\\=" => 0b11,
            Definition::Rules(rules) if depth > 0 && !rules.source.is_empty() => {
                let strict = |it| self.strict_in_clause(it, rules.from_library, depth - 1);
                rules.source.iter().map(strict).fold(Positions::MAX, |all, one| all & one)
            }
            _ => 0,
        }
    }

    fn strict_in_clause(&mut self, clause: &Clause, from_library: bool, depth: usize) -> Positions {
        let mut is_strict = |arg: &Term| {
            let Term::Var(var) = arg else { return None };
            let var = FxHashSet::from_iter([*var]);
            (clause.head.children().filter(|it| mentions(it, &var)).count() == 1).then_some(())?;
            let first_use = clause.body.iter().find(|goal| mentions(goal, &var))?;
            let machine = &mut self.machine;
            let callee = machine.database.resolve(&mut machine.heap, first_use, from_library)?;
            let evaluates = is_among(ARITHMETIC, first_use.as_goal()?.0);
            let strict = self.strict_within(callee, depth);
            let mut places = first_use.children().zip(0..Positions::BITS);
            let holds_it = |inner: &Term| inner == arg || evaluates && mentions(inner, &var);
            places.any(|(inner, at)| strict >> at & 1 == 1 && holds_it(inner)).then_some(())
        };
        let places = clause.head.children().zip(0..Positions::BITS);
        places.filter(|it| is_strict(it.0).is_some()).fold(0, |set, (_, at)| set | 1 << at)
    }
}
