//! Tests a rule over ground facts, one independent component of its body at a time.
//!
//! Where it can, the join is *bit-parallel*: it runs on a block of 64 examples at once. Otherwise a
//! component with only some head variables is run once for each class of examples that agree on those.

use std::rc::Rc;

use refute_prover::{
    Atom, Block, Cell, Condition, Functor, Join, ParallelJoin, Prover, Query, Spreads,
};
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
    pub positives: usize,
    /// What one component may spend on one example.
    pub steps: u64,
}

pub struct Facts {
    /// For a set of head variables, each example's class.
    classes: FxHashMap<Vars, Option<Rc<[Class]>>>,
    /// For each component of the current scan, each class's answer, marked with a stamp.
    answers: Vec<Vec<u32>>,
    stamp: u32,
    /// The negatives on which a lone literal holds, by head and literal.
    negatives: FxHashMap<[Literal; 2], Option<Bits>>,
    spreads: Spreads,
    /// For each block, its examples of each target.
    of_target: FxHashMap<(usize, Functor), u64>,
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
    /// It is tried on too few examples for classes to pay.
    pub is_brief: bool,
    /// A literal whose opposite is wanted.
    negated: Option<usize>,
    components: SmallVec<[Component; 4]>,
}

/// All but its literals is made on first need.
struct Component {
    literals: u32,
    join: Option<Join>,
    parallel: Option<Option<ParallelJoin>>,
    memory: Option<Memory>,
}

/// Where a component keeps its answers for classes of examples.
struct Memory {
    classes: Option<Rc<[Class]>>,
    stamp: u32,
}

impl<'c> Context<'c> {
    fn fuel(&self) -> i64 {
        ROWS_A_STEP * self.steps as i64
    }

    /// The examples that a word of a set of positives stands for.
    pub fn positive_block(&self, word: usize) -> Block<'c> {
        Block {
            number: word,
            queries: &self.queries[64 * word..self.positives.min(64 * word + 64)],
        }
    }

    pub fn negative_block(&self, word: usize) -> Block<'c> {
        let rest = &self.queries[self.positives + 64 * word..];
        Block { number: self.positives.div_ceil(64) + word, queries: &rest[..rest.len().min(64)] }
    }
}

impl Scan {
    pub fn new(rule: Clause, negated: Option<usize>) -> Self {
        let (mut sets, mut left) = (SmallVec::<[u32; 8]>::new(), (1 << rule.body.len()) - 1);
        while let Some(first) = each(left).next() {
            sets.push(rule.component(first));
            left &= !sets[sets.len() - 1];
        }
        let is_negated = |literals: u32| negated.is_some_and(|at| literals >> at & 1 == 1);
        sets.sort_by_key(|&it| (!is_negated(it), it.count_ones()));
        let component = |literals| Component { literals, join: None, parallel: None, memory: None };
        Self {
            fails_until: 0,
            rule,
            is_brief: false,
            negated,
            components: sets.into_iter().map(component).collect(),
        }
    }
}

impl Facts {
    pub fn new(positives: usize, negatives: usize) -> Self {
        Self {
            classes: FxHashMap::default(),
            answers: Vec::new(),
            stamp: 0,
            negatives: FxHashMap::default(),
            spreads: Spreads::new(positives.div_ceil(64) + negatives.div_ceil(64)),
            of_target: FxHashMap::default(),
        }
    }

    /// `None` if it runs out of fuel, under the usual plan and under one for this example.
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
        for (slot, Component { literals, join, memory, .. }) in
            scan.components.iter_mut().enumerate()
        {
            if *literals & !settled == 0 {
                continue;
            }
            let join =
                join.get_or_insert_with(|| plan(context, (&scan.rule, *literals, scan.negated)));
            let Memory { classes, stamp } = memory.get_or_insert_with(|| match scan.is_brief {
                true => Memory { classes: None, stamp: 0 },
                false => self.memory(context, &scan.rule, *literals, slot),
            });
            let mut run = || {
                let replanned = || replan(context, (&scan.rule, *literals, scan.negated), query);
                join.holds(query.args(), context.fuel()).or_else(replanned)
            };
            let holds = match classes {
                None => run()?,
                Some(classes) => {
                    let answer = &mut self.answers[slot][classes[example].number as usize];
                    if *answer & !1 != *stamp {
                        *answer = *stamp | u32::from(run()?);
                    }
                    *answer & 1 == 1
                }
            };
            if !holds {
                scan.fails_until = classes.as_ref().map_or(0, |it| it[example].run_end as usize);
                return Some(false);
            }
        }
        Some(true)
    }

    /// Those of these examples on which it holds. `None` if they must be tried one at a time.
    #[inline]
    pub fn holds_on(
        &mut self,
        context: &Context,
        scan: &mut Scan,
        (block, mut among): (Block, u64),
        settled: u32,
    ) -> Option<u64> {
        let target = context.language.of(scan.rule.head).functor;
        among &= *self.of_target.entry((block.number, target)).or_insert_with(|| {
            block.queries.iter().rfold(0, |set, it| set << 1 | u64::from(it.functor == target))
        });
        for Component { literals, join, parallel, .. } in &mut scan.components {
            if *literals & !settled == 0 || among == 0 {
                continue;
            }
            let join =
                join.get_or_insert_with(|| plan(context, (&scan.rule, *literals, scan.negated)));
            let parallel = parallel
                .get_or_insert_with(|| context.prover.parallel_join(join, &mut self.spreads));
            among = join.holds_on(parallel.as_ref()?, block, among, context.fuel())?;
        }
        Some(among)
    }

    /// Keeps the negatives on which the scan's lone literals hold, and returns those literals.
    pub fn narrow_negatives(&mut self, context: &Context, scan: &Scan, among: &mut Bits) -> u32 {
        let (count, mut settled) = (context.queries.len() - context.positives, 0);
        let lone = scan.components.iter().filter(|it| it.literals.is_power_of_two());
        let lone = lone.map(|it| it.literals.trailing_zeros() as usize);
        for at in lone.filter(|_| count >= MANY_NEGATIVES) {
            let key = [scan.rule.head, scan.rule.body[at]];
            if !self.negatives.contains_key(&key) {
                let mut alone = Scan::new(Clause::new(key[0], key[1..].into()), None);
                let bits = (0..count).try_fold(Bits::empty(count), |mut bits, negative| {
                    if self.holds(context, &mut alone, context.positives + negative, 0)? {
                        bits.insert(negative);
                    }
                    Some(bits)
                });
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

    fn memory(&mut self, context: &Context, rule: &Clause, literals: u32, slot: usize) -> Memory {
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
        Memory { classes: classes.clone(), stamp: self.stamp }
    }
}

/// A rule, the literals of one of its components, and any literal whose opposite is wanted.
type Literals<'r> = (&'r Clause, u32, Option<usize>);

fn plan(context: &Context, literals: Literals) -> Join {
    context.prover.join(&conditions(context, literals), literals.0.head.arity())
}

#[cold]
fn replan(context: &Context, literals: Literals, query: &Query) -> Option<bool> {
    let mut join = context.prover.join_for(&conditions(context, literals), query.args());
    join.holds(query.args(), context.fuel())
}

#[inline]
fn conditions(context: &Context, (rule, literals, negated): Literals) -> SmallVec<[Condition; 12]> {
    let mut conditions = SmallVec::new();
    for at in each(literals) {
        let literal = rule.body[at];
        let atom = Atom::new(context.language.of(literal).functor, literal.args());
        conditions.push(match (Some(at) == negated) != literal.is_negated() {
            true => Condition::Fails(atom),
            false => Condition::Holds(atom),
        });
    }
    conditions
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
