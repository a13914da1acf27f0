//! Tells which predicates always end and never throw. Where it is unsure, it says no.

use refute_logic::{Term, dialect};

use crate::Prover;
use crate::cell::Functor;
use crate::database::Definition;

/// How many goals one question may look at. A recursion uses them up, and so is not total.
const MAX_GOALS: u32 = 200;

const TOTAL_BUILTINS: &str = "true fail false = == \\== @< @> @=< @>= var nonvar atom number integer \
    float string atomic compound callable is_list ground";

impl Prover {
    /// Whether every call of it succeeds or fails, whatever its arguments are.
    pub fn is_total(&mut self, functor: Functor) -> bool {
        self.is_total_within(functor, &mut { MAX_GOALS })
    }

    fn is_total_within(&mut self, functor: Functor, goals_left: &mut u32) -> bool {
        match self.machine.database.get(functor).clone() {
            Definition::Facts(_) => true,
            Definition::Builtin(it) => TOTAL_BUILTINS.split(' ').any(|name| name == it.name),
            Definition::Rules(rules) => {
                let mut goals = rules.source.iter().flat_map(|clause| &clause.body);
                goals.all(|goal| self.is_total_goal(goal, rules.from_library, goals_left))
            }
            _ => false,
        }
    }

    fn is_total_goal(&mut self, goal: &Term, from_library: bool, goals_left: &mut u32) -> bool {
        *goals_left = goals_left.saturating_sub(1);
        match goal.as_goal() {
            _ if *goals_left == 0 => false,
            Some((name, goals)) if &**name != ":" && dialect::is_control(name, goals.len()) => {
                goals.iter().all(|inner| self.is_total_goal(inner, from_library, goals_left))
            }
            _ => {
                let machine = &mut self.machine;
                let callee = machine.database.resolve(&mut machine.heap, goal, from_library);
                callee.is_some_and(|it| self.is_total_within(it, goals_left))
            }
        }
    }
}
