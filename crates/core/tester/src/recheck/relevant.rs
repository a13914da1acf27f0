//! The part of a large BK that a program can reach from some examples.
//!
//! It goes through each rule from left to right, keeps the clauses that fit the values which the
//! variables can have by then, and notes the values that those give the others. It uses no part of
//! the prover, whose work is being checked.

use std::collections::BTreeMap;

use refute_logic::fallback::Route;
use refute_logic::{Clause, Clauses, Indicator, Term, dialect};
use refute_task::{Background, Task};
use rustc_hash::{FxHashMap, FxHashSet};

/// Each call goes through all the clauses of its predicate.
const MAX_CALLS: usize = 200;

/// All that each variable of a clause can be, where that is known.
type Values = FxHashMap<u32, FxHashSet<Term>>;

/// `None` if the program may recurse, call its own predicates, branch, or call goals that it is given.
pub fn background(task: &Task, program: &[Clause], goals: &[&Term]) -> Option<Background> {
    let (clauses, heads) = (&task.background.clauses, |it: &Clause| it.head.indicator());
    let mut walk = Walk {
        clauses,
        own: program.iter().filter_map(heads).collect(),
        defined: clauses.loose().iter().filter_map(heads).collect(),
        kept: BTreeMap::new(),
        calls: 0,
    };
    (!task.bias.has_open_calls).then_some(())?;
    for rule in program {
        let asked = goals.iter().copied().filter(|it| it.indicator() == rule.head.indicator());
        let mut values = Values::default();
        bind(&rule.head, asked, &mut values);
        walk.body(rule, values, &mut Vec::new())?;
    }
    // A predicate with no clause left must fail, and not throw.
    let is_emptied = |it: &&Indicator| {
        walk.kept[*it].is_empty()
            && (walk.defined.contains(*it) || task.background.dynamic.contains(it))
    };
    Some(Background {
        dynamic: walk.kept.keys().filter(is_emptied).cloned().collect(),
        clauses: Vec::from_iter(walk.kept.into_values().flat_map(BTreeMap::into_values)).into(),
        ..task.background.clone()
    })
}

struct Walk<'c> {
    clauses: &'c Clauses,
    /// What the program defines, and what the BK does.
    own: FxHashSet<Indicator>,
    defined: FxHashSet<Indicator>,
    /// For each predicate that is called, the clauses that are kept, by their places.
    kept: BTreeMap<Indicator, BTreeMap<usize, Clause>>,
    calls: usize,
}

impl Walk<'_> {
    fn body(
        &mut self,
        rule: &Clause,
        mut values: Values,
        callers: &mut Vec<Indicator>,
    ) -> Option<()> {
        for goal in &rule.body {
            match goal.args_of("\\+") {
                Some([negated]) => self.call(negated, &mut values.clone(), callers)?,
                _ => self.call(goal, &mut values, callers)?,
            }
        }
        Some(())
    }

    fn call(
        &mut self,
        goal: &Term,
        values: &mut Values,
        callers: &mut Vec<Indicator>,
    ) -> Option<()> {
        let predicate =
            goal.indicator().filter(|it| !self.own.contains(it) && !callers.contains(it))?;
        let known = dialect::lookup(&predicate.name, predicate.arity);
        if let Some(known) = known.filter(|_| !self.defined.contains(&predicate)) {
            return (known.route == Route::ByCall || &*predicate.name == "!").then_some(());
        }
        self.calls = Some(self.calls + 1).filter(|&it| it <= MAX_CALLS)?;
        let clauses = self.clauses.of(&predicate).enumerate();
        let fitting = Vec::from_iter(clauses.filter(|it| fits(goal, &it.1.head, values)));
        callers.push(predicate.clone());
        for (_, rule) in fitting.iter().filter(|it| !it.1.body.is_empty()) {
            self.body(rule, passed(goal, &rule.head, values), callers)?;
        }
        callers.pop();
        bind(goal, fitting.iter().map(|it| &it.1.head), values);
        self.kept.entry(predicate).or_default().extend(fitting);
        Some(())
    }
}

fn fits(goal: &Term, head: &Term, values: &Values) -> bool {
    goal.children().zip(head.children()).all(|(argument, given)| match argument {
        _ if !given.is_ground() => true,
        Term::Var(var) => values.get(var).is_none_or(|known| known.contains(given)),
        _ => !argument.is_ground() || argument == given,
    })
}

/// What the variables of a head can be, when this goal calls it.
fn passed(goal: &Term, head: &Term, values: &Values) -> Values {
    let pass = |pair: (&Term, &Term)| match pair {
        (Term::Var(var), &Term::Var(own)) => Some((own, values.get(var)?.clone())),
        (value, &Term::Var(own)) if value.is_ground() => {
            Some((own, FxHashSet::from_iter([value.clone()])))
        }
        _ => None,
    };
    goal.children().zip(head.children()).filter_map(pass).collect()
}

/// Notes what the goal's variables can be, now that it has matched one of these.
fn bind<'t>(goal: &Term, heads: impl Iterator<Item = &'t Term> + Clone, values: &mut Values) {
    for (at, argument) in goal.children().enumerate() {
        let given = heads.clone().filter_map(|head| head.children().nth(at));
        if let Term::Var(var) = argument
            && given.clone().all(Term::is_ground)
        {
            values.insert(*var, given.cloned().collect());
        }
    }
}
