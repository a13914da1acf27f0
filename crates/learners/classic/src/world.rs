//! What is true: the BK and the examples. Every literal is a relation among its variables, whatever
//! terms and constants it has, and a call gives that relation's rows.
//!
//! As in all three papers, a recursive call is looked up among the positives and is not run.

use std::cell::RefCell;
use std::rc::Rc;

use refute_logic::fallback::Proof;
use refute_logic::{Clause, Indicator, Term};
use refute_prover::{Budget, Cell, Functor, Lookup, Prover};
use refute_task::{Operation, Role, Task};
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::MAX_LITERALS;
use crate::logic::{renumbered, substitute};

/// The answers of so many calls are remembered.
const MAX_REMEMBERED: usize = 1_000_000;
const VALUES_A_KEY: usize = 4;
/// What it costs to hand a goal to the prover as a term.
const WORK_A_GOAL: u64 = 30;

pub type Values = SmallVec<[Cell; 4]>;

pub struct World {
    pub prover: Prover,
    /// In steps of a proof.
    pub work: u64,
    /// The first goal that threw or did not end, and what it did. It counts as failed.
    pub trouble: Option<(Term, String)>,
    /// For each example, its number as a value.
    pub numbers: Vec<Cell>,
    steps: u64,
    targets: Vec<Indicator>,
    thresholds: Vec<(Indicator, Operation)>,
    relations: Vec<Rc<Relation>>,
    by_pattern: FxHashMap<Term, u32>,
    /// Roughly how many entries their memories have.
    remembered: usize,
    calls: FxHashMap<(u32, Vec<bool>, usize), Rc<Call>>,
}

struct Relation {
    /// The goal, with its variables numbered from 0.
    pattern: Term,
    /// Its predicate and arguments, if each is a constant or a variable of its own.
    plain: Option<(Functor, Vec<Option<Cell>>)>,
    threshold: Option<(Operation, f64)>,
}

/// A relation, and which of its variables have values when it is called.
pub struct Call {
    relation: Rc<Relation>,
    is_given: Vec<bool>,
    most: usize,
    table: Option<Lookup>,
    memory: RefCell<Memory>,
}

#[derive(Default)]
struct Memory {
    /// By the given values: how many answers there are, and where theirs start and end.
    answers: FxHashMap<u128, [u32; 3]>,
    values: Vec<Cell>,
}

/// The literal that gives the arguments of the example with this number.
pub fn example_literal(number: Term, head: &Term) -> Term {
    let (name, args) = head.as_goal().expect("a head is a goal");
    Term::apply(format!("$example {name}"), [&[number], args].concat())
}

fn positive_literal(goal: &Term) -> Term {
    let (name, args) = goal.as_goal().expect("an example is a goal");
    Term::apply(format!("$positive {name}"), args.to_vec())
}

impl World {
    /// `examples` has those that can be learned from, the positives first.
    pub fn new(task: &Task, examples: &[Option<Term>], mut prover: Prover, steps: u64) -> Self {
        let indicator = |it: &refute_task::Predicate| Indicator::new(&it.name, it.arity);
        let all = || task.bias.predicates.iter();
        let targets = Vec::from_iter(all().filter(|it| it.role == Role::Target).map(indicator));
        let thresholds = all().filter_map(|it| {
            let own = it.numerical.filter(|it| it.is_standard && it.operation.is_threshold())?;
            Some((indicator(it), own.operation))
        });

        let numbers = Vec::from_iter((0..examples.len() as i64).map(Term::Int));
        let numbered = numbers.iter().zip(examples);
        let numbered =
            numbered.filter_map(|it| Some(example_literal(it.0.clone(), it.1.as_ref()?)));
        let positives = examples[..task.examples.positive.len()].iter().flatten();
        let positives = positives.filter(|_| task.bias.recursion).map(positive_literal);
        let facts = numbered.chain(positives).map(|head| Clause { head, body: Vec::new() });
        prover.redefine(&Vec::from_iter(facts));
        Self {
            numbers: numbers.iter().map(|it| intern(&mut prover, it)).collect(),
            prover,
            work: 0,
            trouble: None,
            steps,
            targets,
            thresholds: thresholds.collect(),
            relations: Vec::new(),
            by_pattern: FxHashMap::default(),
            remembered: 0,
            calls: FxHashMap::default(),
        }
    }

    pub fn cell(&mut self, term: &Term) -> Cell {
        intern(&mut self.prover, term)
    }

    pub fn term(&mut self, cell: Cell) -> Term {
        self.prover.term(cell).unwrap_or_else(|| Term::atom("..."))
    }

    pub fn is_target(&self, goal: &Term) -> bool {
        goal.indicator().is_some_and(|it| self.targets.contains(&it))
    }

    /// The literal's relation, and its variables.
    pub fn relation(&mut self, literal: &Term) -> (u32, Vec<u32>) {
        let mut vars = Vec::new();
        let pattern = renumbered(literal, &mut vars);
        if let Some(&known) = self.by_pattern.get(&pattern) {
            return (known, vars);
        }
        self.by_pattern.insert(pattern.clone(), self.relations.len() as u32);
        let pattern = if self.is_target(&pattern) { positive_literal(&pattern) } else { pattern };
        let (name, args) = pattern.as_goal().expect("a literal is a goal");
        let open = Vec::from_iter(args.iter().filter(|it| !it.is_ground()));
        let is_plain = open.len() == vars.len() && open.iter().all(|it| matches!(it, Term::Var(_)));
        let plain = is_plain.then(|| {
            let constants = args.iter().map(|it| it.is_ground().then(|| self.cell(it))).collect();
            (self.prover.functor(name, args.len()), constants)
        });
        let own = self.thresholds.iter().find(|it| Some(&it.0) == pattern.indicator().as_ref());
        let threshold = own.zip(plain.as_ref()).and_then(|(own, (_, args)): (_, &(_, Vec<_>))| {
            let &[None, Some(limit)] = &args[..] else { return None };
            Some((own.1, self.prover.number(limit)?))
        });
        self.relations.push(Rc::new(Relation { pattern, plain, threshold }));
        (self.relations.len() as u32 - 1, vars)
    }

    /// With no `recall`, a table gives all its rows, and a rule one more than a clause could hold.
    pub fn call(&mut self, relation: u32, is_given: Vec<bool>, recall: Option<usize>) -> Rc<Call> {
        let is_test = is_given.iter().all(|it| *it);
        let most = if is_test { 1 } else { recall.unwrap_or(usize::MAX) };
        let make = |(relation, is_given, most): &(u32, Vec<bool>, usize)| {
            let relation = self.relations[*relation as usize].clone();
            let table = relation.plain.as_ref().and_then(|(functor, args)| {
                let variables = (0..args.len()).filter(|&at| args[at].is_none());
                let open = variables.zip(is_given).filter(|it| !it.1);
                self.prover.lookup(*functor, open.fold(0, |set, it| set | 1 << it.0))
            });
            Rc::new(Call {
                relation,
                is_given: is_given.clone(),
                most: *most,
                table,
                memory: RefCell::default(),
            })
        };
        self.calls.entry((relation, is_given, most)).or_insert_with_key(make).clone()
    }

    /// Adds to `rows` the values of the other variables in each answer, and counts the answers.
    #[inline]
    pub fn answers(
        &mut self,
        call: &Call,
        given: impl Iterator<Item = Cell> + Clone,
        rows: &mut Vec<Cell>,
    ) -> usize {
        self.work += 1;
        let key = given.clone().fold(0, |key: u128, it| key << 32 | u128::from(it.word()));
        let memory = call.memory.borrow();
        if let Some(&[count, start, end]) = memory.answers.get(&key) {
            rows.extend(memory.values[start as usize..end as usize].iter().copied());
            return count as usize;
        }
        drop(memory);
        self.find_and_remember(call, key, &Values::from_iter(given), rows)
    }

    fn find_and_remember(
        &mut self,
        call: &Call,
        key: u128,
        given: &[Cell],
        rows: &mut Vec<Cell>,
    ) -> usize {
        let first = rows.len();
        let count = self.find(call, given, rows);
        if self.remembered > MAX_REMEMBERED {
            self.calls.values().for_each(|it| _ = it.memory.take());
            self.remembered = 0;
        }
        if given.len() <= VALUES_A_KEY {
            let Memory { answers, values } = &mut *call.memory.borrow_mut();
            let start = values.len();
            values.extend(&rows[first..]);
            answers.insert(key, [count, start, values.len()].map(|it| it as u32));
            self.remembered += 1 + (values.len() - start) / VALUES_A_KEY;
        }
        count
    }

    fn find(&mut self, call: &Call, given: &[Cell], rows: &mut Vec<Cell>) -> usize {
        if let (Some((operation, limit)), &[value]) = (call.relation.threshold, given)
            && let Some(value) = self.prover.number(value)
        {
            return usize::from(if operation == Operation::AtMost {
                value <= limit
            } else {
                value >= limit
            });
        }
        if let (Some(table), Some(args)) = (&call.table, call.arguments(given)) {
            let mut count = 0;
            table.each(&args, |fact| {
                if count < call.most {
                    rows.extend(open_values(&args, fact));
                    count += 1;
                }
            });
            return count;
        }
        let mut seen = FxHashSet::default();
        let mut found = self.run_plain(call, given).unwrap_or_else(|| self.run(call, given));
        found.retain(|it| seen.insert(it.clone()));
        rows.extend(found.iter().flatten());
        found.len()
    }

    /// The quick way, for a call that ends well.
    fn run_plain(&mut self, call: &Call, given: &[Cell]) -> Option<Vec<Values>> {
        let (&(functor, _), args) = call.relation.plain.as_ref().zip(call.arguments(given))?;
        let before = self.prover.steps_taken;
        let found = self.prover.answers(functor, &args, (self.steps, call.most.min(MAX_LITERALS)));
        self.work += self.prover.steps_taken - before;
        let (count, cells) = found?;
        let answer = |at: usize| open_values(&args, &cells[at * args.len()..]).collect();
        Some((0..count).map(answer).collect())
    }

    fn run(&mut self, call: &Call, given: &[Cell]) -> Vec<Values> {
        let (mut given, mut open) = (given.iter(), Vec::new());
        let value = |is_given: &bool| match is_given.then(|| given.next()).flatten() {
            Some(&cell) => self.term(cell),
            None => {
                open.push(Term::Var(open.len() as u32));
                Term::Var(open.len() as u32 - 1)
            }
        };
        let values = Vec::from_iter(call.is_given.iter().map(value));
        let goal = substitute(&call.relation.pattern, &mut |var| values[var as usize].clone());
        let limits = (self.steps, call.most.min(MAX_LITERALS + 1));
        let (found, mut trouble) =
            self.prover.first_solutions(&Term::List(open, None), &goal, limits);
        self.work += WORK_A_GOAL;
        // Only Scryer runs some BK, and it says no more than yes or no.
        if trouble.is_some() && goal.is_ground() {
            let query = self.prover.query(&goal);
            match self.prover.prove(&query, Budget::of(self.steps)).proof {
                Proof::Proved => return vec![Values::new()],
                Proof::Failed => trouble = None,
                Proof::Undecided(_) => {}
            }
        }
        if let Some(cause) = trouble {
            self.trouble.get_or_insert((goal, cause));
        }
        let ground = found.iter().filter(|it| it.is_ground());
        ground.map(|row| row.children().map(|it| self.cell(it)).collect()).collect()
    }
}

impl Call {
    /// Those of a plain relation, with `None` where one is open.
    fn arguments(&self, given: &[Cell]) -> Option<SmallVec<[Option<Cell>; 8]>> {
        let (mut is_given, mut given) = (self.is_given.iter(), given.iter().copied());
        let mut variable = || is_given.next().filter(|it| **it).and_then(|_| given.next());
        Some(self.relation.plain.as_ref()?.1.iter().map(|it| it.or_else(&mut variable)).collect())
    }
}

fn open_values(args: &[Option<Cell>], answer: &[Cell]) -> impl Iterator<Item = Cell> {
    args.iter().zip(answer).filter(|it| it.0.is_none()).map(|it| *it.1)
}

fn intern(prover: &mut Prover, term: &Term) -> Cell {
    prover.query(&Term::apply("value", vec![term.clone()])).args()[0]
}
