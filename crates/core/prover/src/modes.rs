//! Reads the BK to tell how a predicate behaves when some of its arguments are ground.
//! Every answer errs on the side of "no".

use refute_logic::{Clause, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Prover;
use crate::cell::Functor;
use crate::compile::{is_optional_guard, operands};
use crate::database::{Definition, Rules, principal};
use crate::table::{self, Positions};

/// How many goals one question may look at, and how deep it may go.
const MAX_GOALS: u32 = 20_000;
const MAX_DEPTH: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mode {
    /// No non-logical test meets a variable, and nothing plainly enumerates for ever.
    pub safe: bool,
    /// At most one answer.
    pub single: bool,
    /// The arguments that are ground in every answer.
    pub grounds: Positions,
}

pub(crate) type Memo = FxHashMap<(Functor, Positions), Mode>;

impl Mode {
    const BEST: Self = Self { safe: true, single: true, grounds: Positions::MAX };

    fn worst(bound: Positions) -> Self {
        Self { safe: false, single: false, grounds: bound }
    }

    fn meet(self, other: Self) -> Self {
        Self {
            safe: self.safe && other.safe,
            single: self.single && other.single,
            grounds: self.grounds & other.grounds,
        }
    }
}

pub(crate) fn all_of(arity: usize) -> Positions {
    Positions::MAX.checked_shr(Positions::BITS.saturating_sub(arity as u32)).unwrap_or(0)
}

impl Prover {
    pub fn mode(&mut self, functor: Functor, bound: Positions) -> Mode {
        if let Some(&mode) = self.modes.get(&(functor, bound)) {
            return mode;
        }
        let mode = Reader::new(self).predicate(functor, bound);
        self.modes.insert((functor, bound), mode);
        mode
    }

    /// Whether the arguments in `inputs` fix the others.
    pub(crate) fn is_function(&mut self, functor: Functor, inputs: Positions) -> bool {
        let all = all_of(self.machine.heap.symbols.arity(functor));
        let mode = self.mode(functor, inputs);
        mode.safe && mode.single && mode.grounds & all == all
    }

    /// Whether giving a higher-order predicate more general arguments can only add answers.
    pub fn is_monotone(&mut self, functor: Functor, closures: usize) -> bool {
        let passed = all_of(closures);
        Reader::new(self).passes_openly(functor, passed, &mut FxHashSet::default())
    }

    /// Whether the program under test, on a ground example, calls every goal safely.
    pub(crate) fn is_well_moded(&mut self) -> bool {
        let rules = self.program.rules.clone();
        let defined = |functor| rules.iter().any(|rule| rule.head.functor == functor);
        let mut calls: Vec<_> = rules.iter().map(|it| (it.head.functor, Positions::MAX)).collect();
        let mut next = 0;
        while let Some(&(functor, bound)) = calls.get(next) {
            next += 1;
            for rule in rules.iter().filter(|rule| rule.head.functor == functor) {
                let mask = |vars: &[u8], set: Positions| {
                    table::each(set & all_of(vars.len())).fold(0u32, |it, at| it | 1 << vars[at])
                };
                let constants = rule.slots.iter().fold(0, |set, slot| set | 1 << slot.0);
                let mut ground = mask(&rule.head.vars, bound) | constants;
                for goal in &rule.body {
                    let known = goal.vars.iter().enumerate().filter(|(_, v)| ground >> *v & 1 == 1);
                    let known = known.fold(0, |set, (at, _)| set | 1 << at);
                    let mode = match defined(goal.functor) {
                        true if calls.contains(&(goal.functor, known)) => Mode::BEST,
                        true => {
                            calls.push((goal.functor, known));
                            Mode::BEST
                        }
                        false => self.mode(goal.functor, known),
                    };
                    let all_known = known == all_of(goal.vars.len());
                    if !goal.closures.is_empty() || (goal.negated || !mode.safe) && !all_known {
                        return false;
                    }
                    ground |= mask(&goal.vars, mode.grounds);
                }
                if mask(&rule.head.vars, Positions::MAX) & !ground != 0 {
                    return false;
                }
            }
        }
        true
    }
}

struct Reader<'a> {
    prover: &'a mut Prover,
    /// The calls being read, each with what is assumed of it and whether that was relied on.
    open: Vec<(Functor, Positions, Mode, bool)>,
    goals_left: u32,
}

/// What is known partway through a clause.
#[derive(Clone)]
struct State {
    ground: FxHashSet<u32>,
    safe: bool,
    single: bool,
    from_library: bool,
}

pub(crate) fn visit_vars(term: &Term, visit: &mut impl FnMut(u32)) {
    match term {
        Term::Var(var) => visit(*var),
        _ => term.children().for_each(|child| visit_vars(child, visit)),
    }
}

pub(crate) fn mentions(term: &Term, vars: &FxHashSet<u32>) -> bool {
    let mut found = false;
    visit_vars(term, &mut |var| found |= vars.contains(&var));
    found
}

fn is_cut(goal: &Term) -> bool {
    matches!(goal, Term::Atom(name) if &**name == "!")
}

pub(crate) fn has_cut(goal: &Term) -> bool {
    is_cut(goal) || goal.children().any(has_cut)
}

impl State {
    fn positions(&self, goal: &Term) -> Positions {
        let ground = |arg: &Term| {
            let mut all = true;
            visit_vars(arg, &mut |var| all &= self.ground.contains(&var));
            all
        };
        let args = goal.children().take(Positions::BITS as usize).enumerate();
        args.filter(|(_, arg)| ground(arg)).fold(0, |set, (at, _)| set | 1 << at)
    }

    fn bind(&mut self, goal: &Term, positions: Positions) {
        for (arg, at) in goal.children().zip(0..Positions::BITS) {
            if positions >> at & 1 == 1 {
                visit_vars(arg, &mut |var| _ = self.ground.insert(var));
            }
        }
    }
}

impl<'a> Reader<'a> {
    fn new(prover: &'a mut Prover) -> Self {
        Self { prover, open: Vec::new(), goals_left: MAX_GOALS }
    }

    fn predicate(&mut self, functor: Functor, bound: Positions) -> Mode {
        match self.prover.machine.database.get(functor).clone() {
            Definition::Facts(facts) => {
                Mode { single: facts.index(bound).largest_bucket <= 1, ..Mode::BEST }
            }
            Definition::Builtin(it) if it.needs.iter().any(|needs| needs & !bound == 0) => {
                Mode::BEST
            }
            Definition::Builtin(it) if it.name == "=" => Mode { grounds: bound, ..Mode::BEST },
            Definition::Tabled(clauses) => self.predicate(clauses, bound),
            Definition::Rules(rules) if self.open.len() < MAX_DEPTH => {
                self.recursive(functor, bound, &rules)
            }
            _ => Mode::worst(bound),
        }
    }

    /// Assumes the best of recursive calls, and weakens that until it holds.
    fn recursive(&mut self, functor: Functor, bound: Positions, rules: &Rules) -> Mode {
        if let Some(call) = self.open.iter_mut().find(|it| (it.0, it.1) == (functor, bound)) {
            call.3 = true;
            return call.2;
        }
        let mut assumed = Mode::BEST;
        loop {
            self.open.push((functor, bound, assumed, false));
            let found = self.clauses(rules, bound).meet(assumed);
            let relied_on = self.open.pop().is_some_and(|call| call.3);
            if found == assumed || !relied_on {
                return found;
            }
            assumed = found;
        }
    }

    fn clauses(&mut self, rules: &Rules, bound: Positions) -> Mode {
        let mut mode = Mode::BEST;
        for (number, clause) in rules.source.iter().enumerate() {
            if self.goals_left == 0 {
                return Mode::worst(bound);
            }
            self.goals_left -= 1;
            let rivals = self.has_rival(rules, number, bound);
            let (ground, from_library) = (FxHashSet::default(), rules.from_library);
            let mut state = State { ground, safe: true, single: !rivals, from_library };
            state.bind(&clause.head, bound);
            state.safe &= !enumerates(clause, bound);
            let given = state.ground.clone();
            for goal in &clause.body {
                if is_cut(goal) {
                    // A cut is green if nothing before it could have gone another way, or if the
                    // outputs are still untouched.
                    let mut touched = state.ground.clone();
                    touched.retain(|var| !given.contains(var));
                    let untouched = |(arg, at): (&Term, u32)| {
                        bound.checked_shr(at).is_some_and(|rest| rest & 1 == 1)
                            || matches!(arg, Term::Var(var) if !state.ground.contains(var))
                                && touched.is_empty()
                    };
                    state.safe &= state.single || clause.head.children().zip(0..).all(untouched);
                    state.single = true;
                } else {
                    self.goal(goal, &mut state);
                }
            }
            let State { safe, single, .. } = state;
            mode = mode.meet(Mode { safe, single, grounds: state.positions(&clause.head) });
        }
        mode
    }

    /// Whether a later clause may match a call that this one matches.
    fn has_rival(&self, rules: &Rules, number: usize, bound: Positions) -> bool {
        let heap = &self.prover.machine.heap;
        let key = |clause: usize, at: usize| {
            principal(heap, heap.templates[rules.clauses[clause].head as usize + at])
        };
        let arity = rules.source[number].head.children().count();
        let apart = |other: usize| {
            table::each(bound & all_of(arity))
                .any(|at| key(number, at).zip(key(other, at)).is_some_and(|(a, b)| a != b))
        };
        rules.clauses.len() > 64 || !(number + 1..rules.clauses.len()).all(apart)
    }

    fn goal(&mut self, goal: &Term, state: &mut State) {
        self.goals_left = self.goals_left.saturating_sub(1);
        if let Some((first, second)) = operands(goal, ",") {
            self.goal(first, state);
            return self.goal(second, state);
        }
        if let Some((left, right)) = operands(goal, ";") {
            return self.branches(left, right, state);
        }
        if operands(goal, "->").is_some() {
            return self.branches(goal, &Term::atom("fail"), state);
        }
        let known = state.positions(goal);
        let mode = match goal.as_goal() {
            Some((name, [_])) if &**name == "\\+" => {
                Mode { safe: known == 1, single: true, grounds: known }
            }
            _ => match self.callee(goal, state.from_library) {
                // With every argument ground there is nothing to get wrong.
                Some(_) if known == all_of(goal.children().count()) && !is_cut(goal) => Mode::BEST,
                Some(functor) if self.solves_equation(functor, goal, state) => Mode::BEST,
                Some(functor) if self.goals_left > 0 => self.predicate(functor, known),
                _ => Mode::worst(known),
            },
        };
        state.safe &= mode.safe;
        state.single &= mode.single;
        state.bind(goal, mode.grounds);
    }

    /// Whether the goal is `#=` with one unknown, under nothing but additions and subtractions.
    fn solves_equation(&self, functor: Functor, goal: &Term, state: &State) -> bool {
        let definition = self.prover.machine.database.get(functor);
        if !matches!(definition, Definition::Builtin(it) if it.name == "#=") {
            return false;
        }
        let mut term = goal;
        loop {
            let sides = ["#=", "+", "-"].into_iter().find_map(|name| operands(term, name));
            term = match (sides, state.positions(term)) {
                (Some((_, unknown)), 0b01) | (Some((unknown, _)), 0b10) => unknown,
                _ => return matches!(term, Term::Var(_)),
            };
        }
    }

    fn branches(&mut self, left: &Term, right: &Term, state: &mut State) {
        let mut other = state.clone();
        match operands(left, "->") {
            Some((condition, then)) if is_optional_guard(condition, then, right) => {
                // The guarded test runs only when its variable is bound.
                other.bind(condition, 1);
                self.goal(then, &mut other);
                self.goal(right, &mut other);
                state.safe &= other.safe;
                state.single &= other.single;
                return;
            }
            Some((condition, then)) => {
                let (before, single) = (state.ground.len(), state.single);
                self.goal(condition, state);
                state.safe &= state.ground.len() == before;
                state.single = single;
                self.goal(then, state);
            }
            None => {
                self.goal(left, state);
                state.single = false;
            }
        }
        self.goal(right, &mut other);
        state.safe &= other.safe;
        state.single &= other.single;
        if !matches!(right, Term::Atom(name) if &**name == "fail") {
            state.ground.retain(|var| other.ground.contains(var));
        }
    }

    fn callee(&mut self, goal: &Term, from_library: bool) -> Option<Functor> {
        let machine = &mut self.prover.machine;
        machine.database.resolve(&mut machine.heap, goal, from_library)
    }

    /// Whether the predicates given at `passed` are called only where more answers cannot hurt.
    fn passes_openly(
        &mut self,
        functor: Functor,
        passed: Positions,
        seen: &mut FxHashSet<(Functor, Positions)>,
    ) -> bool {
        let rules = match self.prover.machine.database.get(functor) {
            Definition::Call => return true,
            Definition::Rules(rules) => rules.clone(),
            _ => return false,
        };
        !seen.insert((functor, passed))
            || rules.source.iter().all(|clause| {
                let (ground, from_library) = (FxHashSet::default(), rules.from_library);
                let mut state = State { ground, safe: true, single: true, from_library };
                state.bind(&clause.head, passed);
                let committed = clause.body.iter().rposition(has_cut).map_or(0, |at| at + 1);
                let (before, after) = clause.body.split_at(committed);
                !before.iter().any(|goal| mentions(goal, &state.ground))
                    && after.iter().all(|goal| self.calls_openly(goal, &state, seen))
            })
    }

    fn calls_openly(
        &mut self,
        goal: &Term,
        closures: &State,
        seen: &mut FxHashSet<(Functor, Positions)>,
    ) -> bool {
        if !mentions(goal, &closures.ground) || matches!(goal, Term::Var(_)) {
            return true;
        }
        if let Some((first, second)) = operands(goal, ",").or(operands(goal, ";")) {
            return self.calls_openly(first, closures, seen)
                && self.calls_openly(second, closures, seen);
        }
        if let Some((condition, then)) = operands(goal, "->").or(operands(goal, "*->")) {
            return !mentions(condition, &closures.ground)
                && self.calls_openly(then, closures, seen);
        }
        let mut passed = 0;
        for (arg, at) in goal.children().zip(0..Positions::BITS) {
            match arg {
                Term::Var(_) if mentions(arg, &closures.ground) => passed |= 1 << at,
                _ if mentions(arg, &closures.ground) => return false,
                _ => {}
            }
        }
        let callee = self.callee(goal, closures.from_library);
        callee.is_some_and(|functor| self.passes_openly(functor, passed, seen))
    }
}

/// Whether the clause calls itself first thing, with no bound argument taken apart.
fn enumerates(clause: &Clause, bound: Positions) -> bool {
    let shrinks = |(arg, at): (&Term, u32)| bound >> at & 1 == 1 && !matches!(arg, Term::Var(_));
    clause.body.first().is_some_and(|goal| goal.indicator() == clause.head.indicator())
        && !clause.head.children().zip(0..Positions::BITS).any(shrinks)
}
