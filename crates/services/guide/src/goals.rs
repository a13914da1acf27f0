//! Ground goals of the targets that are no examples.

use refute_logic::Term;
use refute_task::Task;
use refute_task::infer::{Signature, Sort, Survey};
use rustc_hash::FxHashSet;

/// Shorter lists are made of so many of the examples' lists. More would crowd out the other goals.
const LISTS_TAKEN_APART: usize = 6;

pub struct Goals<'a> {
    task: &'a Task,
    survey: &'a Survey,
    /// The examples, and the goals that have been given out.
    seen: FxHashSet<String>,
}

impl<'a> Goals<'a> {
    pub fn new(task: &'a Task, survey: &'a Survey) -> Self {
        Self { task, survey, seen: examples(task).map(Term::to_string).collect() }
    }

    pub fn is_new(&mut self, goal: &Term) -> bool {
        goal.is_ground() && self.seen.insert(goal.to_string())
    }

    /// Those whose arguments the task mentions, and whether they are only a sample of them.
    pub fn mentioned(&mut self, most: usize) -> (Vec<Term>, bool) {
        self.combine(most, |values| values)
    }

    /// Those, and others with parts of the examples' lists and with small numbers.
    pub fn nearby(&mut self, most: usize) -> Vec<Term> {
        let items =
            examples(self.task).flat_map(Term::children).filter(|it| matches!(it, Term::List(..)));
        let items = Vec::from_iter(items.take(LISTS_TAKEN_APART).flat_map(Term::children).cloned());
        self.combine(most, |values| distinct(with_relatives(values, &items))).0
    }

    fn combine(
        &mut self,
        most: usize,
        widen: impl Fn(Vec<Term>) -> Vec<Term>,
    ) -> (Vec<Term>, bool) {
        let (mut goals, mut is_sample) = (Vec::new(), false);
        let most = most / self.survey.targets().count().max(1);
        for target in self.survey.targets() {
            let pools = Vec::from_iter(
                (0..target.predicate.arity).map(|at| widen(self.values(target, at))),
            );
            let total = pools.iter().fold(1usize, |total, it| total.saturating_mul(it.len()));
            let mut random = fastrand::Rng::with_seed(0);
            is_sample |= total > most;
            for mut number in 0..total.min(most) {
                let mut pick = |pool: &Vec<Term>| {
                    let at = if total > most {
                        random.u32(..pool.len() as u32) as usize
                    } else {
                        number % pool.len()
                    };
                    number /= pool.len();
                    pool[at].clone()
                };
                let mut args = Vec::from_iter(pools.iter().rev().map(&mut pick));
                args.reverse();
                goals.push(Term::apply(target.predicate.name.clone(), args));
            }
        }
        goals.retain(|goal| self.is_new(goal));
        (goals, is_sample)
    }

    /// What the examples and the facts have that could stand at this argument.
    fn values(&self, target: &Signature, at: usize) -> Vec<Term> {
        let own = distinct(self.column(target, at));
        let Some(wanted) = target.types.as_ref().map(|it| it[at]) else { return own };
        let known = FxHashSet::from_iter(own.iter().map(Term::to_string));
        let mut values = own;
        for signature in self.survey.targets().chain(self.survey.body()) {
            let positions = signature.types.iter().flatten().enumerate();
            for (at, _) in positions.filter(|it| *it.1 == wanted) {
                let column = distinct(self.column(signature, at));
                // All numbers have one type, though an age is no street number.
                let shared = column.iter().filter(|it| known.contains(&it.to_string())).count();
                if self.survey.types[wanted].sort != Sort::Number
                    || 2 * shared >= column.len().min(known.len())
                {
                    values.extend(column);
                }
            }
        }
        distinct(values)
    }

    fn column(&self, signature: &Signature, at: usize) -> impl Iterator<Item = Term> {
        let facts = self.task.background.clauses.iter().filter(|it| it.body.is_empty());
        let rows = examples(self.task).chain(facts.map(|it| &it.head));
        let rows = rows.filter_map(|it| it.args_of(&signature.predicate.name));
        let rows = rows.filter(|it| it.len() == signature.predicate.arity);
        rows.map(move |it| it[at].clone()).filter(Term::is_ground)
    }
}

pub fn examples(task: &Task) -> impl Iterator<Item = &Term> {
    task.examples.positive.iter().chain(&task.examples.negative).map(|it| &it.atom)
}

fn distinct(terms: impl IntoIterator<Item = Term>) -> Vec<Term> {
    let mut seen = FxHashSet::default();
    terms.into_iter().filter(|it| seen.insert(it.to_string())).collect()
}

/// `items` are elements of lists, which may be values of the same kind.
fn with_relatives(values: Vec<Term>, items: &[Term]) -> Vec<Term> {
    let mut more = Vec::new();
    let lists = values
        .iter()
        .filter_map(|it| if let Term::List(items, None) = it { Some(items) } else { None });
    for items in lists.take(LISTS_TAKEN_APART) {
        let ends =
            (0..items.len().min(4)).flat_map(|at| [&items[..at], &items[items.len() - at..]]);
        more.extend(ends.map(|it| Term::List(it.to_vec(), None)));
        more.push(Term::List(items.iter().rev().cloned().collect(), None));
    }
    if !items.is_empty() && values.iter().any(|it| items.contains(it)) {
        more.extend_from_slice(items);
    }
    if !items.is_empty() && values.iter().all(|it| matches!(it, Term::Int(_))) {
        more.extend((0..4).map(Term::Int));
    }
    [values, more].concat()
}
