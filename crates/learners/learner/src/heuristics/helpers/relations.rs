//! Runs clauses on remembered answers: each call of the BK or of a helper is worked out once.
//!
//! It is quick and rough. Calls are told apart by a hash, and a literal that cannot run yet waits for
//! the others. So what it finds is only a guess, until the prover has tested it.

use std::ops::Range;
use std::rc::Rc;

use refute_prover::{Cell, Functor, Prover, Query};
use refute_space::{Clause, Language, Literal, PredicateId, Vars, each};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// A call with more steps or more answers than these counts as one that cannot run.
const LIMITS: (u64, usize) = (5_000, 400);
/// Of one run of a clause.
const MOST_LOOKUPS: u64 = 20_000;
/// A lookup is cheaper than a step of a proof.
const LOOKUPS_A_UNIT_OF_WORK: u64 = 4;

pub type Values = [Cell; 16];
pub type Args = SmallVec<[Option<Cell>; 4]>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Truth {
    No,
    Unknown,
    Yes,
}

#[derive(Default)]
struct Memo {
    /// Where a call's answers start, and how many there are.
    calls: FxHashMap<u64, Option<(u32, u32)>>,
    cells: Vec<Cell>,
}

pub struct Relations {
    /// One of its own, since it interns all that the BK computes.
    prover: Prover,
    functors: Vec<Functor>,
    definitions: Vec<Option<Rc<[Clause]>>>,
    /// Of the BK, and of the predicates that are defined here.
    memos: [Memo; 2],
    lookups: u64,
    last_lookup: u64,
}

pub fn mix(hash: u64, word: u64) -> u64 {
    (hash.rotate_left(29) ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

impl Relations {
    pub fn new(language: &Language, mut prover: Prover) -> Self {
        let predicates = language.predicates.iter();
        Self {
            functors: predicates.map(|it| prover.functor(&it.name, it.arity)).collect(),
            prover,
            definitions: vec![None; language.predicates.len()],
            memos: Default::default(),
            lookups: 0,
            last_lookup: 0,
        }
    }

    pub fn query(&mut self, atom: &refute_logic::Term) -> Query {
        self.prover.query(atom)
    }

    pub fn work(&self) -> u64 {
        self.lookups / LOOKUPS_A_UNIT_OF_WORK + self.prover.steps_taken
    }

    pub fn charge(&mut self, work: u64) {
        self.lookups += work * LOOKUPS_A_UNIT_OF_WORK;
    }

    /// It counts each value as one that the prover had to intern.
    pub fn bytes(&self) -> usize {
        self.memos.iter().map(|it| it.calls.capacity() * 24 + it.cells.len() * 32).sum()
    }

    /// These take the place of all earlier definitions.
    pub fn define<'d>(&mut self, definitions: impl Iterator<Item = &'d Rc<[Clause]>>) {
        self.definitions.fill(None);
        self.memos[1] = Memo::default();
        for clauses in definitions {
            self.definitions[usize::from(clauses[0].head.predicate())] = Some(clauses.clone());
        }
    }

    pub fn holds(&mut self, clause: &Clause, args: &[Cell]) -> Truth {
        let mut values = Values::default();
        values[..args.len()].copy_from_slice(args);
        self.last_lookup = self.lookups + MOST_LOOKUPS;
        let (all, bound) = ((1 << clause.body.len()) - 1, (1 << args.len()) - 1);
        self.solve(&clause.body, all, &mut values, bound, &mut |_, _| Truth::Yes)
    }

    /// The distinct answers of some clauses with one head, in order.
    pub fn answers(&mut self, clauses: &[Clause], args: &Args) -> Option<Vec<Row>> {
        self.last_lookup = self.lookups + MOST_LOOKUPS;
        self.derive(clauses, args)
    }

    fn derive(&mut self, clauses: &[Clause], args: &Args) -> Option<Vec<Row>> {
        let (mut values, mut given, mut rows) = (Values::default(), 0, Vec::new());
        for (at, arg) in args.iter().enumerate() {
            (values[at], given) = (arg.unwrap_or_default(), given | u32::from(arg.is_some()) << at);
        }
        let head: Vars = (1 << args.len()) - 1;
        let mut keep = |values: &Values, bound: Vars| {
            rows.push(Row::from_slice(&values[..args.len()]));
            match head & !bound {
                0 if given == head => Truth::Yes,
                0 => Truth::No,
                _ => Truth::Unknown,
            }
        };
        for Clause { body, .. } in clauses {
            match self.solve(body, (1 << body.len()) - 1, &mut values, given, &mut keep) {
                Truth::No => {}
                Truth::Unknown => return None,
                Truth::Yes => break,
            }
        }
        rows.sort_unstable();
        rows.dedup();
        Some(rows)
    }

    /// Goes through the solutions of the literals that are `left`, until `found` says yes.
    fn solve(
        &mut self,
        body: &[Literal],
        left: u32,
        values: &mut Values,
        bound: Vars,
        found: &mut dyn FnMut(&Values, Vars) -> Truth,
    ) -> Truth {
        if left == 0 {
            return found(values, bound);
        }
        for at in each(left) {
            let (literal, rest) = (body[at], left & !(1 << at));
            if literal.is_negated() && literal.vars() & !bound != 0 {
                continue;
            }
            let Some((memo, rows)) = self.look_up(literal, values, bound) else { continue };
            if literal.is_negated() {
                let holds = rows.0.is_empty();
                return if holds {
                    self.solve(body, rest, values, bound, found)
                } else {
                    Truth::No
                };
            }
            let mut truth = Truth::No;
            for row in rows.0 {
                let row = &self.memos[memo].cells[rows.1 + row * literal.arity()..];
                literal.args().zip(row).for_each(|(var, &value)| values[usize::from(var)] = value);
                if literal.args().zip(row).all(|(var, &value)| values[usize::from(var)] == value) {
                    truth =
                        truth.max(self.solve(body, rest, values, bound | literal.vars(), found));
                }
                if truth == Truth::Yes {
                    break;
                }
            }
            return truth;
        }
        Truth::Unknown
    }

    /// Which memo has the answers, their numbers, and where the first one starts.
    #[inline]
    fn look_up(
        &mut self,
        literal: Literal,
        values: &Values,
        bound: Vars,
    ) -> Option<(usize, (Range<usize>, usize))> {
        self.lookups += 1;
        (self.lookups <= self.last_lookup).then_some(())?;
        let id = literal.predicate();
        let arg = |var: u8| (bound >> var & 1 == 1).then(|| values[usize::from(var)]);
        let word = |var| arg(var).map_or(1 << 32, |it| it.word().into());
        let key = literal.args().map(word).fold(mix(1, id.into()), mix);
        let memo = usize::from(self.definitions[usize::from(id)].is_some());
        let (start, count) = match self.memos[memo].calls.get(&key) {
            Some(&known) => known,
            None => self.work_out(id, &literal.args().map(arg).collect(), key),
        }?;
        Some((memo, (0..count as usize, start as usize)))
    }

    #[cold]
    fn work_out(&mut self, id: PredicateId, args: &Args, key: u64) -> Option<(u32, u32)> {
        self.lookups += 2 * LOOKUPS_A_UNIT_OF_WORK;
        let definition = self.definitions[usize::from(id)].clone();
        let answers = match &definition {
            Some(clauses) => self
                .derive(clauses, args)
                .map(|rows| (rows.len(), rows.into_iter().flatten().collect())),
            None => self.prover.answers(self.functors[usize::from(id)], args, LIMITS),
        };
        let memo = &mut self.memos[usize::from(definition.is_some())];
        let place = answers.map(|(count, cells)| {
            memo.cells.extend(&cells);
            ((memo.cells.len() - cells.len()) as u32, count as u32)
        });
        // A helper's run may have been cut short by its caller's.
        if definition.is_none() || self.lookups <= self.last_lookup {
            memo.calls.insert(key, place);
        }
        place
    }
}

pub type Row = SmallVec<[Cell; 4]>;
