//! What the background knowledge calls, and whether that exists.

use refute_events::Severity;
use refute_logic::{Clause, Indicator, Term, dialect};
use rustc_hash::FxHashSet;

use super::{Knowledge, functions, grammar};
use crate::Background;
use crate::report::{Place, Report};
use crate::spelling::is_misspelling;

/// Visits the goals of a body, through its control constructs.
pub(super) fn each_goal<'a>(goal: &'a Term, visit: &mut impl FnMut(&'a Term)) {
    match goal.as_goal() {
        Some((name, args @ [_, ..])) if dialect::is_control(name, args.len()) => {
            args.iter().for_each(|inner| each_goal(inner, visit));
        }
        _ => visit(goal),
    }
}

impl Knowledge {
    /// Visits what a goal calls when given `added` more arguments: itself, and the goals that it
    /// passes to the library.
    pub fn each_call<'a>(
        &self,
        goal: &'a Term,
        added: usize,
        visit: &mut impl FnMut(&'a Term, usize),
    ) {
        if let Some([_, inner]) = goal.args_of(":") {
            return self.each_call(inner, added, visit);
        }
        visit(goal, added);
        let Some((name, args)) = goal.as_goal() else { return };
        let predicate = Indicator { name: name.clone(), arity: args.len() + added };
        if let (">>", [_, body]) = (&**name, args) {
            return self.each_call(body, 0, visit);
        }
        let known = dialect::lookup(name, predicate.arity).filter(|_| !self.defines(&predicate));
        for (at, added) in known.iter().flat_map(dialect::Known::goal_arguments) {
            match args.get(at) {
                Some(body) if &**name == "phrase" => {
                    grammar::each_call(body, &mut |goal, added| self.each_call(goal, added, visit));
                }
                Some(inner) => self.each_call(inner, added, visit),
                None => {}
            }
        }
    }

    /// Reports the calls to a target or to nothing, in all that a hypothesis can reach.
    pub fn check_calls(&self, roots: Vec<Indicator>, targets: &[Indicator], report: &mut Report) {
        let asserted = self.asserted();
        let mut seen: FxHashSet<_> = roots.iter().cloned().collect();
        let (mut pending, mut missing_functions) = (roots, FxHashSet::default());
        while let Some(caller) = pending.pop() {
            for (clause, place) in self.clauses_of(&caller) {
                let mut visit = |goal: &Term, added| {
                    let Some(mut callee) = goal.indicator() else { return };
                    callee.arity += added;
                    if !self.defines(&callee) {
                        let place = body_of(place, report);
                        functions::check(goal, place, &mut missing_functions, report);
                    }
                    if !seen.insert(callee.clone()) {
                        return;
                    }
                    if targets.contains(&callee) {
                        let message = format!(
                            "`{caller}` calls the target `{callee}`, so what it means would change with \
                             every hypothesis. Remove the call, or use `enable_recursion.` in the bias."
                        );
                        report.error(report.narrow(body_of(place, report), &callee.name), message);
                    } else if self.defines(&callee) {
                        pending.push(callee);
                    } else if dialect::lookup(&callee.name, callee.arity).is_none()
                        && !asserted.contains(&callee)
                    {
                        self.report_undefined(&callee, place, report);
                    }
                };
                clause.body.iter().for_each(|goal| self.each_call(goal, 0, &mut visit));
            }
        }
        seen.extend(self.asked.iter().flat_map(|it| self.reached_from(it)));
        self.check_unreachable(&seen, targets, report);
    }

    /// The predicate, and all that it may call.
    fn reached_from(&self, root: &Indicator) -> FxHashSet<Indicator> {
        let (mut seen, mut pending) = (FxHashSet::from_iter([root.clone()]), vec![root.clone()]);
        while let Some(caller) = pending.pop() {
            for goal in self.clauses_of(&caller).flat_map(|it| &it.0.body) {
                self.each_call(goal, 0, &mut |goal, added| {
                    let callee =
                        goal.indicator().map(|it| Indicator { arity: it.arity + added, ..it });
                    pending.extend(callee.filter(|it| seen.insert(it.clone())));
                });
            }
        }
        seen
    }

    /// `None` if the predicate never calls a target. Otherwise, whether a target that proves more can
    /// only make it prove more.
    pub fn grows_with(&self, root: &Indicator, targets: &[Indicator]) -> Option<bool> {
        let leads_there =
            |it: &Indicator| targets.iter().any(|target| self.reached_from(it).contains(target));
        leads_there(root).then_some(())?;
        let callers = Vec::from_iter(self.reached_from(root).into_iter().filter(leads_there));
        let calls_one = |goal: &Term| {
            let mut found = false;
            self.each_call(goal, 0, &mut |goal, added| {
                let callee = goal.indicator().map(|it| Indicator { arity: it.arity + added, ..it });
                found |= callee.is_some_and(|it| callers.contains(&it));
            });
            found
        };
        let is_plain = |goal: &Term| goal.indicator().is_some_and(|it| callers.contains(&it));
        let is_monotone = |body: &[Term]| {
            let after = &body[body.iter().position(calls_one).unwrap_or(body.len())..];
            after.iter().all(|it| it.args_of("!").is_none() && (is_plain(it) || !calls_one(it)))
        };
        Some(callers.iter().flat_map(|it| self.clauses_of(it)).all(|it| is_monotone(&it.0.body)))
    }

    /// A call to a target is harmless where no hypothesis leads, but is seldom meant.
    fn check_unreachable(
        &self,
        reachable: &FxHashSet<Indicator>,
        targets: &[Indicator],
        report: &mut Report,
    ) {
        for (clause, &place) in self.background.clauses.loose().iter().zip(&self.places) {
            let mut visit = |goal: &Term, _| {
                if let Some((caller, callee)) = clause.head.indicator().zip(goal.indicator())
                    && targets.contains(&callee)
                    && !reachable.contains(&caller)
                {
                    let message = format!(
                        "`{caller}` calls the target `{callee}`, so it cannot become a `body_pred`."
                    );
                    report.warn(report.narrow(body_of(place, report), &callee.name), message);
                }
            };
            clause.body.iter().for_each(|goal| self.each_call(goal, 0, &mut visit));
        }
    }

    fn report_undefined(&self, callee: &Indicator, place: Place, report: &mut Report) {
        if report.has_room(place.file, Severity::Warning) {
            let message = format!(
                "{} A proof that gets here throws, and counts as undecided.",
                self.describe_missing(callee)
            );
            report.warn(report.narrow(body_of(place, report), &callee.name), message);
        }
    }

    /// The predicates that some rule asserts or retracts.
    pub fn asserted(&self) -> FxHashSet<Indicator> {
        let mut found = FxHashSet::default();
        for goal in self.background.clauses.loose().iter().flat_map(|clause| &clause.body) {
            self.each_call(goal, 0, &mut |goal, _| {
                if let Some((name, [clause])) = goal.as_goal()
                    && matches!(
                        &**name,
                        "assert" | "asserta" | "assertz" | "retract" | "retractall"
                    )
                {
                    let head = clause.args_of(":-").and_then(<[_]>::first).unwrap_or(clause);
                    found.extend(head.indicator());
                }
            });
        }
        found
    }

    /// Says that a predicate is missing, and what may have been meant.
    pub fn describe_missing(&self, missing: &Indicator) -> String {
        let first = |like: &dyn Fn(&Indicator) -> bool| {
            self.definitions.iter().filter(|it| like(it.0)).min_by_key(|it| it.1[0]).map(|it| it.0)
        };
        if let Some(other) = first(&|it| it.name == missing.name) {
            format!(
                "`{missing}` is not defined in bk.pl, which has `{other}`. Check the number of arguments."
            )
        } else if let Some(why) = dialect::why_left_out(&missing.name) {
            format!("`{missing}` is not available: {why}.")
        } else if let Some(other) = first(&|it| is_misspelling(&missing.name, &it.name)) {
            format!("`{missing}` is not defined in bk.pl. Did you mean `{other}`?")
        } else {
            format!("`{missing}` is neither defined in bk.pl nor in Refute's library.")
        }
    }
}

impl Background {
    /// Says what is wrong with the first call in these clauses that nothing defines.
    pub fn undefined_call(&self, clauses: &[Clause]) -> Option<String> {
        let mut knowledge = Knowledge { background: self.clone(), ..Knowledge::default() };
        for (at, clause) in self.clauses.loose().iter().enumerate() {
            knowledge.definitions.entry(clause.head.indicator()?).or_default().push(at);
        }
        let (asserted, mut missing) = (knowledge.asserted(), None);
        for goal in clauses.iter().flat_map(|it| &it.body) {
            knowledge.each_call(goal, 0, &mut |goal, added| {
                let callee = goal.indicator().map(|it| Indicator { arity: it.arity + added, ..it });
                missing = missing.take().or(callee.filter(|it| {
                    !knowledge.defines(it)
                        && dialect::lookup(&it.name, it.arity).is_none()
                        && !asserted.contains(it)
                }));
            });
        }
        missing.map(|it| knowledge.describe_missing(&it))
    }
}

/// The part of a clause after its neck.
fn body_of(mut clause: Place, report: &Report) -> Place {
    clause.span.start += report.typed(clause).find(":-").unwrap_or(0);
    clause
}
