//! Reads the BK to tell whether it matters when a predicate is called: before its arguments have
//! their values, or after. Errors and loops aside, for most predicates it does not.

use refute_logic::{Clause, Term, dialect};
use rustc_hash::FxHashSet;

use crate::Prover;
use crate::cell::Functor;
use crate::compile::{is_optional_guard, operands};
use crate::database::Definition;
use crate::modes::{all_of, has_cut, mentions, visit_vars};
use crate::strict::{ARITHMETIC, TYPE_TESTS, is_among};
use crate::table::Positions;

/// How many predicates one question may read.
const MAX_PREDICATES: u32 = 200;

const PASS_A_VARIABLE: &str = "var \\== @< @> @=< @>= compare copy_term findall catch";
/// With these the library only chooses how to compute, or checks for an error.
const QUIET: &str = "$var $nonvar $integer $list_prefix succ";

/// What calling a predicate too early may do, from best to worst.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Sensitivity {
    None,
    /// It may lose answers, as `\+` and a cut do.
    MayFail,
    /// It may also accept what it would refuse later, as `\==` does.
    MayPass,
}

impl Prover {
    /// Given that the arguments in `bound` have their values.
    pub fn sensitivity(&mut self, functor: Functor, bound: Positions) -> Sensitivity {
        if let Some(&known) = self.sensitivities.get(&(functor, bound)) {
            return known;
        }
        let open = all_of(self.machine.heap.symbols.arity(functor)) & !bound;
        let mut reader = Reader { prover: self, seen: FxHashSet::default(), left: MAX_PREDICATES };
        let found = reader.predicate(functor, open);
        self.sensitivities.insert((functor, bound), found);
        found
    }
}

struct Reader<'a> {
    prover: &'a mut Prover,
    seen: FxHashSet<(Functor, Positions)>,
    left: u32,
}

/// What is known partway through a clause.
#[derive(Clone, Default)]
struct State {
    /// The variables that may hold something which the caller has yet to bind.
    open: FxHashSet<u32>,
    /// Those whose values owe nothing to the open ones. The rest have yet to occur.
    settled: FxHashSet<u32>,
    from_library: bool,
}

impl State {
    fn positions(&self, goal: &Term) -> Positions {
        let places = goal.children().zip(0..Positions::BITS);
        places.filter(|it| mentions(it.0, &self.open)).fold(0, |set, (_, at)| set | 1 << at)
    }

    fn settled_positions(&self, goal: &Term) -> Positions {
        let is_settled = |arg: &Term| {
            let mut all = true;
            visit_vars(arg, &mut |var| all &= self.settled.contains(&var));
            all
        };
        let places = goal.children().zip(0..Positions::BITS);
        places.filter(|it| is_settled(it.0)).fold(0, |set, (_, at)| set | 1 << at)
    }

    /// The goal has succeeded, and the arguments in `ground` are.
    fn pass(&mut self, goal: &Term, ground: Positions) {
        let places = goal.children().zip(0..Positions::BITS);
        for (arg, _) in places.filter(|it| ground >> it.1 & 1 == 1) {
            visit_vars(arg, &mut |var| _ = self.settled.insert(var));
        }
        visit_vars(goal, &mut |var| _ = self.open.insert(var));
        self.open.retain(|var| !self.settled.contains(var));
    }
}

impl Reader<'_> {
    fn predicate(&mut self, functor: Functor, open: Positions) -> Sensitivity {
        let name = self.prover.machine.heap.symbols.name(functor).clone();
        match self.prover.machine.database.get(functor).clone() {
            _ if open == 0 => Sensitivity::None,
            Definition::Tabled(clauses) => self.predicate(clauses, open),
            Definition::Rules(_) if self.left == 0 => Sensitivity::MayPass,
            // It has been counted, or is about to be.
            Definition::Rules(_) if self.seen.contains(&(functor, open)) => Sensitivity::None,
            Definition::Rules(rules) => {
                self.seen.insert((functor, open));
                self.left -= 1;
                let state = State { from_library: rules.from_library, ..State::default() };
                let clauses = rules.source.iter().map(|it| self.clause(it, open, state.clone()));
                clauses.max().unwrap_or(Sensitivity::None)
            }
            Definition::Facts(_) => Sensitivity::None,
            _ if &*name == "findall" && open == 0b100 => Sensitivity::None,
            _ if &*name == "compare" && open == 0b001 => Sensitivity::None,
            _ if &*name == "copy_term" && open == 0b10 => Sensitivity::None,
            _ if is_among(PASS_A_VARIABLE, &name) => Sensitivity::MayPass,
            _ if is_among(TYPE_TESTS, &name) || &*name == "==" => Sensitivity::MayFail,
            _ => Sensitivity::None,
        }
    }

    fn clause(&mut self, clause: &Clause, open: Positions, mut state: State) -> Sensitivity {
        let places = || clause.head.children().zip(0..Positions::BITS);
        let open_args = || places().filter(|it| open >> it.1 & 1 == 1).map(|it| it.0);
        open_args().for_each(|arg| visit_vars(arg, &mut |var| _ = state.open.insert(var)));
        let mut occurrences = 0;
        visit_vars(&clause.head, &mut |var| occurrences += usize::from(state.open.contains(&var)));
        let head_binds =
            occurrences > state.open.len() || open_args().any(|it| !matches!(it, Term::Var(_)));
        // A variable that is also in a bound argument has its value.
        state.pass(&clause.head, !open);
        let cut = clause.body.iter().rposition(has_cut).map_or(0, |at| at + 1);
        let mut worst =
            if cut > 0 && head_binds { Sensitivity::MayFail } else { Sensitivity::None };
        for (at, goal) in clause.body.iter().enumerate() {
            worst = worst.max(match at < cut {
                true => self.condition(goal, &mut state),
                false => self.goal(goal, &mut state),
            });
        }
        worst
    }

    /// For a goal whose failure, or whose first answer, decides what happens next.
    fn condition(&mut self, goal: &Term, state: &mut State) -> Sensitivity {
        if let Some((first, second)) = operands(goal, ",") {
            return self.condition(first, state).max(self.condition(second, state));
        }
        let name = goal.as_goal().map_or("", |it| it.0);
        let binds_nothing =
            is_among(ARITHMETIC, name) && (name != "is" || state.positions(goal) != 1);
        let is_settled = !mentions(goal, &state.open) || binds_nothing || is_among(QUIET, name);
        // What the goal calls must be counted again, as it weighs more here.
        let seen = std::mem::take(&mut self.seen);
        let own = self.goal(goal, state);
        self.seen = seen;
        match own {
            _ if is_settled => Sensitivity::None,
            Sensitivity::None => Sensitivity::MayFail,
            _ => Sensitivity::MayPass,
        }
    }

    fn goal(&mut self, goal: &Term, state: &mut State) -> Sensitivity {
        if !mentions(goal, &state.open) {
            state.pass(goal, Positions::MAX);
            return Sensitivity::None;
        }
        let Some((name, args)) = goal.as_goal() else { return Sensitivity::None };
        match (&**name, args) {
            (",", [first, second]) => self.goal(first, state).max(self.goal(second, state)),
            ("->" | "*->", [test, then]) => self.condition(test, state).max(self.goal(then, state)),
            ("\\+", [negated]) => self.condition(negated, &mut state.clone()),
            (":", [_, inner]) => self.goal(inner, state),
            (";" | "|", [left, right]) => self.branches(left, right, state),
            _ => self.call(goal, state),
        }
    }

    fn branches(&mut self, left: &Term, right: &Term, state: &mut State) -> Sensitivity {
        let mut other = state.clone();
        let condition = operands(left, "->");
        if condition.is_some_and(|(test, then)| is_optional_guard(test, then, right)) {
            return Sensitivity::None;
        }
        // The library takes one branch for a variable and the other for a value.
        match condition.and_then(|(test, _)| Some((test, &**test.as_goal()?.0))) {
            Some((test, "$var")) => other.pass(test, 1),
            Some((test, "$nonvar")) => state.pass(test, 1),
            _ => {}
        }
        let worst = self.goal(left, state).max(self.goal(right, &mut other));
        state.open.extend(other.open);
        state.settled.extend(other.settled);
        state.settled.retain(|var| !state.open.contains(var));
        worst
    }

    fn call(&mut self, goal: &Term, state: &mut State) -> Sensitivity {
        let machine = &mut self.prover.machine;
        let callee = machine.database.resolve(&mut machine.heap, goal, state.from_library);
        let (Some(callee), Some((name, args))) = (callee, goal.as_goal()) else {
            return Sensitivity::None;
        };
        let (open, settled) = (state.positions(goal), state.settled_positions(goal));
        // The user's own rules may tie a new variable to an open one, and then test it.
        let is_own =
            matches!(machine.database.get(callee), Definition::Rules(it) if !it.from_library);
        let mut worst =
            self.predicate(callee, if is_own { all_of(args.len()) & !settled } else { open });
        let passed =
            dialect::lookup(name, args.len()).into_iter().flat_map(|it| it.goal_arguments());
        for (at, more) in passed.filter(|it| open >> it.0 & 1 == 1) {
            let Some((name, own)) = args[at].as_goal() else { continue };
            let whole = [own, &vec![Term::Int(0); more]].concat();
            worst = worst.max(self.goal(&Term::apply(name.clone(), whole), &mut state.clone()));
        }
        let ground = match is_among(ARITHMETIC, name) || is_among("succ $integer $nonvar", name) {
            true => Positions::MAX,
            false => self.prover.mode(callee, settled).grounds,
        };
        state.pass(goal, ground | self.prover.strict_arguments(callee));
        worst
    }
}
