//! Ground goals of the targets that are no examples. Each argument has a value of its type.

use refute_logic::{Indicator, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Signature, Sort, Survey};
use crate::Task;

/// Shorter terms are made of so many of the examples' terms. More would crowd out the other goals.
const TERMS_TAKEN_APART: usize = 6;
/// Every program that fits is run on the sample.
const SAMPLE: usize = 1_000;
/// The arguments of a linked goal are at most so many facts apart.
const LONGEST_WALK: usize = 4;

/// For each argument of a target, the values that it may have.
type Pools = Vec<Vec<Term>>;

pub struct Goals<'a> {
    task: &'a Task,
    survey: &'a Survey,
    /// The arguments of each predicate's examples and facts.
    rows: FxHashMap<Indicator, Vec<&'a [Term]>>,
    /// The examples, and the goals that have been given out.
    seen: FxHashSet<Term>,
    random: fastrand::Rng,
}

impl<'a> Goals<'a> {
    pub fn new(task: &'a Task, survey: &'a Survey) -> Self {
        let facts = task.background.clauses.iter().filter(|it| it.body.is_empty());
        let mut rows = FxHashMap::<_, Vec<_>>::default();
        for atom in task.examples.atoms().chain(facts.map(|it| &it.head)) {
            if let Some((predicate, (_, args))) = atom.indicator().zip(atom.as_goal()) {
                rows.entry(predicate).or_default().push(args);
            }
        }
        let seen = task.examples.atoms().cloned().collect();
        Self { task, survey, rows, seen, random: fastrand::Rng::with_seed(0) }
    }

    pub fn is_new(&mut self, goal: &Term) -> bool {
        goal.is_ground() && self.seen.insert(goal.clone())
    }

    /// Those whose arguments the task mentions, and whether they are only a sample of them.
    pub fn mentioned(&mut self, most: usize) -> (Vec<Term>, bool) {
        let (mut goals, mut is_sample) = (Vec::new(), false);
        for (target, most) in self.shares(most) {
            let pools =
                Vec::from_iter((0..target.predicate.arity).map(|at| self.values(target, at)));
            is_sample |= total(&pools) > most;
            goals.extend(self.any(target, &pools, most));
        }
        goals.retain(|goal| self.is_new(goal));
        (goals, is_sample)
    }

    /// The goals on which programs are compared. They also have parts of the examples' terms, and
    /// small numbers. Few programs prove a goal that is drawn blindly, so where there are too many to
    /// list, some are a positive with one argument changed, and some have arguments that facts link.
    pub fn sample(&mut self) -> Vec<Term> {
        let lists = self.task.examples.atoms().flat_map(Term::children);
        let lists = lists.filter(|it| matches!(it, Term::List(..))).take(TERMS_TAKEN_APART);
        let items = Vec::from_iter(lists.flat_map(Term::children).cloned());
        let mut goals = Vec::new();
        for (target, most) in self.shares(SAMPLE) {
            let pool = |at| distinct(with_relatives(self.values(target, at), &items));
            let pools = Vec::from_iter((0..target.predicate.arity).map(pool));
            let mut own = Vec::new();
            if total(&pools) > most {
                own = self.near_misses(target, &pools, most / 3);
                own.extend(self.linked(target, &pools, most / 3));
            }
            own.extend(self.any(target, &pools, most - own.len()));
            goals.extend(own);
        }
        goals.retain(|goal| self.is_new(goal));
        goals
    }

    /// How many values a constant at this argument is chosen from.
    pub fn choices(&self, predicate: &Indicator, at: usize) -> usize {
        match self.survey.targets().find(|it| it.predicate == *predicate) {
            Some(target) => self.values(target, at).len(),
            None => FxHashSet::from_iter(self.column(predicate, at)).len(),
        }
    }

    fn shares(&self, most: usize) -> Vec<(&'a Signature, usize)> {
        let targets = self.survey.targets();
        targets.clone().map(|it| (it, most / targets.clone().count())).collect()
    }

    /// Every goal, or so many drawn blindly.
    fn any(&mut self, target: &Signature, pools: &Pools, most: usize) -> Vec<Term> {
        let total = total(pools);
        let goal = |mut number: usize| {
            let pick = |pool: &Vec<Term>| {
                let at = if total > most { self.below(pool.len()) } else { number % pool.len() };
                number /= pool.len();
                pool[at].clone()
            };
            let mut args = Vec::from_iter(pools.iter().rev().map(pick));
            args.reverse();
            Term::apply(target.predicate.name.clone(), args)
        };
        (0..total.min(most)).map(goal).collect()
    }

    fn near_misses(&mut self, target: &Signature, pools: &Pools, count: usize) -> Vec<Term> {
        let positives = self.task.examples.positive.iter().map(|it| &it.atom);
        let positives = positives.filter(|it| it.indicator().as_ref() == Some(&target.predicate));
        let goal = |positive: &Term| {
            let (mut args, at) =
                (Vec::from_iter(positive.children().cloned()), self.below(pools.len()));
            args[at] = pools[at][self.below(pools[at].len())].clone();
            Term::apply(target.predicate.name.clone(), args)
        };
        distinct(positives.cycle().take(count).map(goal))
    }

    fn linked(&mut self, target: &Signature, pools: &Pools, count: usize) -> Vec<Term> {
        let mut around = FxHashMap::<&Term, Vec<&[Term]>>::default();
        let facts = self.survey.body().filter_map(|it| self.rows.get(&it.predicate));
        for &row in facts.flatten().filter(|it| it.len() > 1) {
            row.iter().for_each(|value| around.entry(value).or_default().push(row));
        }
        let sets = Vec::from_iter(pools.iter().map(FxHashSet::from_iter));
        let goal = |_| {
            let start = &pools[0][self.below(pools[0].len())];
            let mut args = vec![start.clone()];
            for set in &sets[1..] {
                let mut end = start;
                for _ in 0..=self.below(LONGEST_WALK) {
                    let rows = around.get(end)?;
                    let others = rows[self.below(rows.len())].iter().filter(|it| *it != end);
                    end = others.clone().nth(self.below(others.count().max(1)))?;
                }
                args.push((*set.get(end)?).clone());
            }
            Some(Term::apply(target.predicate.name.clone(), args))
        };
        // Many walks end at a value of another type.
        distinct((0..LONGEST_WALK * count).filter_map(goal)).into_iter().take(count).collect()
    }

    /// The same on every machine, which a draw of a `usize` is not.
    fn below(&mut self, limit: usize) -> usize {
        self.random.u32(..limit as u32) as usize
    }

    /// What the examples and the facts have that could stand at this argument.
    fn values(&self, target: &Signature, at: usize) -> Vec<Term> {
        let mut values = distinct(self.column(&target.predicate, at));
        let known = FxHashSet::from_iter(values.clone());
        let wanted = target.types.as_ref().map(|it| it[at]);
        for signature in self.survey.targets().chain(self.survey.body()) {
            let positions = signature.types.iter().flatten().enumerate();
            for (at, &of_type) in positions.filter(|it| Some(*it.1) == wanted) {
                let column = distinct(self.column(&signature.predicate, at));
                // All numbers have one type, though an age is no street number.
                let shared = column.iter().filter(|it| known.contains(*it)).count();
                if self.survey.types[of_type].sort != Sort::Number
                    || 2 * shared >= column.len().min(known.len())
                {
                    values.extend(column);
                }
            }
        }
        distinct(values).into_iter().cloned().collect()
    }

    fn column(&self, predicate: &Indicator, at: usize) -> impl Iterator<Item = &'a Term> {
        let rows = self.rows.get(predicate).into_iter().flatten();
        rows.map(move |it| &it[at]).filter(|it| it.is_ground())
    }
}

fn total(pools: &Pools) -> usize {
    pools.iter().fold(1usize, |total, it| total.saturating_mul(it.len()))
}

fn distinct<T: Clone + Eq + std::hash::Hash>(all: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = FxHashSet::default();
    all.into_iter().filter(|it| seen.insert(it.clone())).collect()
}

/// `items` are elements of lists, which may be values of the same kind.
fn with_relatives(values: Vec<Term>, items: &[Term]) -> Vec<Term> {
    let mut more = Vec::new();
    let lists = values
        .iter()
        .filter_map(|it| if let Term::List(items, None) = it { Some(items) } else { None });
    for items in lists.take(TERMS_TAKEN_APART) {
        let ends =
            (0..items.len().min(4)).flat_map(|at| [&items[..at], &items[items.len() - at..]]);
        more.extend(ends.map(|it| Term::List(it.to_vec(), None)));
        more.push(Term::List(items.iter().rev().cloned().collect(), None));
    }
    for whole in values.iter().filter(|it| matches!(it, Term::Compound(..))) {
        let is_alike = |part: &&Term| part.indicator() == whole.indicator();
        let parts = std::iter::successors(Some(whole), |it| it.children().find(is_alike));
        more.extend(parts.take(TERMS_TAKEN_APART).cloned());
    }
    if !items.is_empty() && values.iter().any(|it| items.contains(it)) {
        more.extend_from_slice(items);
    }
    if !items.is_empty() && values.iter().all(|it| matches!(it, Term::Int(_))) {
        more.extend((0..4).map(Term::Int));
    }
    [values, more].concat()
}
