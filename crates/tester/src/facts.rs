//! Tests a rule over ground facts, one independent component of its body at a time.
//!
//! A component that mentions only some head variables gives the same answer for all examples that
//! agree on those, so it is run once for each such class.

use std::rc::Rc;

use refute_prover::{Cell, Condition, Goal, Join, Prover, Query};
use refute_space::{Bits, Clause, Language, Literal, Vars, each};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// Trying a row is much less work than a step of a proof.
const ROWS_A_STEP: i64 = 5;
/// With fewer negatives, remembering each literal's is not worth it.
const MANY_NEGATIVES: usize = 256;

pub struct Context<'c> {
    pub language: &'c Language<'c>,
    pub prover: &'c Prover,
    pub queries: &'c [Query],
    /// What one component may spend on one example.
    pub steps: u64,
}

#[derive(Default)]
pub struct Facts {
    /// For a set of head variables, each example's class.
    classes: FxHashMap<Vars, Option<Rc<[Class]>>>,
    /// For each component of the current scan, each class's answer, marked with a stamp.
    answers: Vec<Vec<u32>>,
    stamp: u32,
    /// The negatives on which a lone literal holds, by head and literal.
    negatives: FxHashMap<[Literal; 2], Option<Bits>>,
}

#[derive(Clone, Copy)]
struct Class {
    number: u32,
    /// The next example that is of another class.
    run_end: u32,
}

pub struct Scan {
    /// The last example tried failed, and so will those from there up to this one.
    pub fails_until: usize,
    pub rule: Clause,
    /// A literal whose opposite is wanted.
    negated: Option<usize>,
    components: SmallVec<[Component; 4]>,
}

struct Component {
    literals: u32,
    /// Made on first need.
    plan: Option<Plan>,
}

struct Plan {
    join: Join,
    classes: Option<Rc<[Class]>>,
    stamp: u32,
}

impl Scan {
    pub fn new(rule: Clause, negated: Option<usize>) -> Self {
        let (mut components, mut left) =
            (SmallVec::<[Component; 4]>::new(), (1 << rule.body.len()) - 1);
        while let Some(first) = each(left).next() {
            let literals = rule.component(first);
            left &= !literals;
            components.push(Component { literals, plan: None });
        }
        let is_negated = |literals: u32| negated.is_some_and(|at| literals >> at & 1 == 1);
        components.sort_by_key(|it| (!is_negated(it.literals), it.literals.count_ones()));
        Self { fails_until: 0, rule, negated, components }
    }
}

impl Facts {
    /// `None` if it runs out of fuel.
    #[inline]
    pub fn holds(
        &mut self,
        context: &Context,
        scan: &mut Scan,
        example: usize,
        settled: u32,
    ) -> Option<bool> {
        scan.fails_until = 0;
        let query = &context.queries[example];
        if query.functor != context.language.of(scan.rule.head).functor {
            return Some(false);
        }
        for (slot, component) in scan.components.iter_mut().enumerate() {
            if component.literals & !settled == 0 {
                continue;
            }
            let plan = component.plan.get_or_insert_with(|| {
                self.plan(context, &scan.rule, component.literals, scan.negated, slot)
            });
            let mut run = || plan.join.holds(query.args(), ROWS_A_STEP * context.steps as i64);
            let holds = match &plan.classes {
                None => run()?,
                Some(classes) => {
                    let answer = &mut self.answers[slot][classes[example].number as usize];
                    if *answer & !1 != plan.stamp {
                        *answer = plan.stamp | u32::from(run()?);
                    }
                    *answer & 1 == 1
                }
            };
            if !holds {
                scan.fails_until =
                    plan.classes.as_ref().map_or(0, |it| it[example].run_end as usize);
                return Some(false);
            }
        }
        Some(true)
    }

    /// Keeps the negatives on which the scan's lone literals hold, and returns those literals.
    pub fn narrow_negatives(
        &mut self,
        context: &Context,
        scan: &Scan,
        first: usize,
        among: &mut Bits,
    ) -> u32 {
        let (count, mut settled) = (context.queries.len() - first, 0);
        let lone = scan.components.iter().filter(|it| it.literals.is_power_of_two());
        let lone = lone.map(|it| it.literals.trailing_zeros() as usize);
        for at in lone.filter(|_| count >= MANY_NEGATIVES) {
            let key = [scan.rule.head, scan.rule.body[at]];
            if !self.negatives.contains_key(&key) {
                let mut alone = Scan::new(Clause::new(key[0], key[1..].into()), None);
                let holds = (0..count).map(|it| self.holds(context, &mut alone, first + it, 0));
                let holds: Option<Vec<bool>> = holds.collect();
                let bits = holds.map(|holds| Bits::of(count, (0..count).filter(|&it| holds[it])));
                self.negatives.insert(key, bits);
            }
            if let Some(bits) = &self.negatives[&key] {
                match Some(at) == scan.negated {
                    true => *among = among.minus(bits),
                    false => among.intersect(bits.words()),
                }
                settled |= 1 << at;
            }
        }
        settled
    }

    fn plan(
        &mut self,
        context: &Context,
        rule: &Clause,
        literals: u32,
        negated: Option<usize>,
        slot: usize,
    ) -> Plan {
        let goals = each(literals).map(|at| (at, context.language.goal(rule.body[at])));
        let goals: SmallVec<[(usize, Goal); 8]> = goals.collect();
        let conditions =
            goals.iter().map(|(at, goal)| match (Some(*at) == negated) != goal.negated {
                true => Condition::Fails(goal),
                false => Condition::Holds(goal),
            });
        let conditions: SmallVec<[Condition; 8]> = conditions.collect();
        let vars =
            each(literals).fold(0, |vars, at| vars | rule.body[at].vars()) & rule.head.vars();
        let classes = self.classes.entry(vars).or_insert_with(|| classify(context.queries, vars));
        if classes.is_some() && self.answers.len() <= slot {
            self.answers.resize(slot + 1, vec![0; context.queries.len()]);
        }
        if self.stamp == u32::MAX - 1 {
            self.stamp = 0;
            self.answers.iter_mut().for_each(|answers| answers.fill(0));
        }
        self.stamp += 2;
        let join = context.prover.join(&conditions, rule.head.arity());
        Plan { join, classes: classes.clone(), stamp: self.stamp }
    }
}

/// Numbers the examples by their values for these variables; `None` if few of them agree.
fn classify(queries: &[Query], vars: Vars) -> Option<Rc<[Class]>> {
    let mut numbers = FxHashMap::<SmallVec<[Cell; 4]>, u32>::default();
    let class = |query: &Query| {
        let next = numbers.len() as u32;
        let values = each(vars).filter_map(|var| query.args().get(var).copied()).collect();
        *numbers.entry(values).or_insert(next)
    };
    let classes: Vec<u32> = queries.iter().map(class).collect();
    let mut run_end = 0;
    let runs = classes.chunk_by(u32::eq).flat_map(|run| {
        run_end += run.len() as u32;
        std::iter::repeat_n(Class { number: run[0], run_end }, run.len())
    });
    (numbers.len() * 10 < queries.len() * 9).then(|| runs.collect())
}
