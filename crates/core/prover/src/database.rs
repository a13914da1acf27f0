//! What each predicate is: facts, compiled clauses, a built-in, or something for the fallback.

use std::cell::OnceCell;
use std::rc::Rc;

use refute_logic::{Clause, Clauses, Indicator, Name, Packed, Term, dialect, read_clauses};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::builtins::{self, Builtin};
use crate::cell::{Cell, Functor, Tag};
use crate::compile::{Compiler, Instruction};
use crate::convert::Into;
use crate::heap::Heap;
use crate::state::stateful_names;
use crate::table::{Positions, Table};

/// Fewer clauses than this are scanned rather than indexed.
const INDEX_FROM: usize = 8;

#[derive(Clone, Default)]
pub(crate) enum Definition {
    /// Not ours; the fallback has not been asked yet.
    #[default]
    Unknown,
    Facts(Rc<Table>),
    Rules(Rc<Rules>),
    /// Its clauses, under a private functor, run to a fixed point.
    Tabled(Functor),
    /// Defined by the program under test: a range of [`Database::hypothesis`].
    Hypothesis(u32, u32),
    Builtin(&'static Builtin),
    /// `call/N`.
    Call,
}

#[derive(Clone, Copy)]
pub(crate) struct Compiled {
    /// Where its head's arguments start among the templates.
    pub head: u32,
    pub variables: u32,
    /// Where its code starts, unless it is a fact.
    pub body: Option<u32>,
    /// The first head argument that is no variable, and its [`principal`].
    pub guard: Option<(u8, Cell)>,
}

pub(crate) struct Rules {
    pub clauses: Rc<[Compiled]>,
    pub source: Vec<Clause>,
    pub from_library: bool,
    /// For each argument, built on first need.
    by_argument: Vec<OnceCell<ClauseIndex>>,
}

struct ClauseIndex {
    by_key: FxHashMap<Cell, Rc<[Compiled]>>,
    unkeyed: Rc<[Compiled]>,
}

#[derive(Default)]
pub(crate) struct Database {
    definitions: Vec<Definition>,
    /// The library calls its own predicates, whatever the user redefines.
    pub library: FxHashMap<Functor, Functor>,
    /// For each tabled predicate, the private functor under which its clauses go.
    untabled: FxHashMap<Functor, Functor>,
    /// The predicates that read or change what a proof has asserted. None of them is a table.
    pub stateful: FxHashSet<Name>,
    pub code: Vec<Instruction>,
    pub hypothesis: Vec<Compiled>,
}

/// A value's constant or functor, by which clauses are told apart; `None` for a variable.
#[inline]
pub(crate) fn principal(heap: &Heap, cell: Cell) -> Option<Cell> {
    match cell.tag() {
        Tag::Ref | Tag::Local => None,
        Tag::Built | Tag::Ground => Some(Cell::new(Tag::Built, heap.functor(cell).index())),
        Tag::Template => Some(Cell::new(Tag::Built, heap.templates[cell.index()].0 as usize)),
        _ => Some(cell),
    }
}

impl Rules {
    /// The clauses that may match, when an index narrows them down.
    #[inline]
    pub fn narrowed(&self, heap: &Heap, args: &[Cell]) -> Option<&Rc<[Compiled]>> {
        if self.by_argument.is_empty() { None } else { self.indexed(heap, args) }
    }

    fn indexed(&self, heap: &Heap, args: &[Cell]) -> Option<&Rc<[Compiled]>> {
        let candidates = self.by_argument.iter().zip(args).enumerate();
        candidates
            .filter_map(|(position, (index, &arg))| {
                let key = principal(heap, arg)?;
                let index = index.get_or_init(|| self.index_on(heap, position));
                Some(index.by_key.get(&key).unwrap_or(&index.unkeyed))
            })
            .min_by_key(|clauses| clauses.len())
    }

    fn index_on(&self, heap: &Heap, position: usize) -> ClauseIndex {
        let key =
            |clause: &Compiled| principal(heap, heap.templates[clause.head as usize + position]);
        // Clauses with a variable here go in every bucket, which many of them would make huge.
        if self.clauses.iter().filter(|clause| key(clause).is_none()).count() > INDEX_FROM {
            return ClauseIndex { by_key: FxHashMap::default(), unkeyed: self.clauses.clone() };
        }
        let (mut by_key, mut unkeyed) = (FxHashMap::<Cell, Vec<Compiled>>::default(), Vec::new());
        for &clause in self.clauses.iter() {
            if let Some(key) = key(&clause) {
                by_key.entry(key).or_insert_with(|| unkeyed.clone()).push(clause);
            } else {
                unkeyed.push(clause);
                by_key.values_mut().for_each(|bucket| bucket.push(clause));
            }
        }
        let by_key = by_key.into_iter().map(|(key, bucket)| (key, bucket.into())).collect();
        ClauseIndex { by_key, unkeyed: unkeyed.into() }
    }
}

impl Database {
    pub fn new(
        heap: &mut Heap,
        clauses: &[Clause],
        dynamic: &[Indicator],
        tabled: &[Indicator],
    ) -> Self {
        let mut database = Self { code: vec![Instruction::Succeed], ..Self::default() };
        database.load_library(heap);
        database.stateful = stateful_names(clauses, dynamic);
        for Indicator { name, arity } in dynamic {
            let functor = heap.symbols.named(name, *arity);
            let empty = database.compile(heap, functor, &[], false);
            database.set(functor, empty);
        }
        for Indicator { name, arity } in tabled {
            let functor = heap.symbols.named(name, *arity);
            database.untabled.insert(functor, heap.symbols.private_twin(functor));
        }
        database.consult(heap, clauses);
        database
    }

    /// Defines the clauses' predicates, in place of any earlier definitions.
    pub fn consult(&mut self, heap: &mut Heap, clauses: &[Clause]) {
        for (functor, clauses) in by_predicate(heap, clauses) {
            match self.compile(heap, functor, &clauses, false) {
                rules @ Definition::Rules(_) => self.set_clauses(functor, rules),
                facts => self.set(functor, facts),
            }
        }
    }

    /// `None` if some belong to a predicate that is no table.
    pub fn add_packed(&mut self, heap: &mut Heap, clauses: &Clauses) -> Option<()> {
        let cells =
            Vec::from_iter(clauses.constants().iter().map(|it| heap.import(it, Into::Template)));
        for Packed { predicate, arguments } in clauses.packed() {
            let functor = heap.symbols.named(&predicate.name, predicate.arity);
            let Definition::Facts(table) = self.definitions.get_mut(functor.index())? else {
                return None;
            };
            Rc::get_mut(table)?.extend(arguments.iter().map(|&it| cells[it as usize]));
        }
        Some(())
    }

    /// Gives the predicate this range of [`Self::hypothesis`].
    pub fn set_hypothesis(&mut self, functor: Functor, start: u32, end: u32) {
        self.set_clauses(functor, Definition::Hypothesis(start, end));
    }

    /// Puts a table before them, if the predicate is declared with one.
    fn set_clauses(&mut self, functor: Functor, clauses: Definition) {
        let Some(&untabled) = self.untabled.get(&functor) else {
            return self.set(functor, clauses);
        };
        self.set(untabled, clauses);
        self.set(functor, Definition::Tabled(untabled));
    }

    pub fn has_tables(&self) -> bool {
        !self.untabled.is_empty()
    }

    /// Where the predicate's own clauses are, with no table before them.
    pub fn behind_table(&self, functor: Functor) -> Functor {
        match self.get(functor) {
            Definition::Tabled(untabled) => *untabled,
            _ => functor,
        }
    }

    fn load_library(&mut self, heap: &mut Heap) {
        let texts = [include_str!("library.pl")].into_iter().chain(dialect::LIBRARY);
        let clauses: Vec<_> =
            texts.flat_map(|text| read_clauses(text).expect("the library is valid")).collect();
        let predicates = by_predicate(heap, &clauses);
        let natives: Vec<(Functor, Definition)> = builtins::all()
            .map(|builtin| (builtin.name, builtin.arity, Definition::Builtin(builtin)))
            .chain((1..=16).map(|arity| ("call", arity, Definition::Call)))
            .map(|(name, arity, definition)| (heap.symbols.named(name, arity), definition))
            .collect();
        for functor in natives.iter().map(|it| it.0).chain(predicates.iter().map(|it| it.0)) {
            self.library.insert(functor, heap.symbols.private_twin(functor));
        }
        let compiled: Vec<_> = predicates
            .iter()
            .map(|(functor, clauses)| (*functor, self.compile(heap, *functor, clauses, true)))
            .collect();
        for (functor, definition) in natives.into_iter().chain(compiled) {
            self.set(self.library[&functor], definition.clone());
            self.set(functor, definition);
        }
    }

    fn compile(
        &mut self,
        heap: &mut Heap,
        functor: Functor,
        clauses: &[&Clause],
        from_library: bool,
    ) -> Definition {
        let arity = heap.symbols.arity(functor);
        let ground = |clause: &&Clause| clause.body.is_empty() && clause.head.is_ground();
        let is_fixed = !self.stateful.contains(heap.symbols.name(functor));
        if is_fixed && arity <= Positions::BITS as usize && clauses.iter().all(ground) {
            let args = clauses.iter().flat_map(|clause| clause.head.children());
            let cells = args.map(|arg| heap.import(arg, Into::Template)).collect();
            return Definition::Facts(Table::new(arity, clauses.len(), cells).into());
        }
        let indexed = if clauses.len() < INDEX_FROM { 0 } else { arity };
        let compile = |clause: &&Clause| Compiler::new(self, heap, from_library).clause(clause);
        Definition::Rules(Rc::new(Rules {
            clauses: clauses.iter().map(compile).collect(),
            source: clauses.iter().copied().cloned().collect(),
            from_library,
            by_argument: (0..indexed).map(|_| OnceCell::new()).collect(),
        }))
    }

    #[inline]
    pub fn get(&self, functor: Functor) -> &Definition {
        self.definitions.get(functor.index()).unwrap_or(&Definition::Unknown)
    }

    pub fn set(&mut self, functor: Functor, definition: Definition) {
        if self.definitions.len() <= functor.index() {
            self.definitions.resize(functor.index() + 1, Definition::Unknown);
        }
        self.definitions[functor.index()] = definition;
    }

    /// The predicate that a goal calls, from the library or from the user's code.
    pub fn resolve(&self, heap: &mut Heap, goal: &Term, from_library: bool) -> Option<Functor> {
        let (name, args) = goal.as_goal()?;
        let functor = heap.symbols.named(name, args.len());
        Some(self.library.get(&functor).copied().filter(|_| from_library).unwrap_or(functor))
    }
}

/// Clauses grouped by predicate, each group and the groups in source order.
fn by_predicate<'a>(heap: &mut Heap, clauses: &'a [Clause]) -> Vec<(Functor, Vec<&'a Clause>)> {
    let (mut groups, mut places) = (Vec::new(), FxHashMap::default());
    for clause in clauses {
        let Some((name, args)) = clause.head.as_goal() else { continue };
        let functor = heap.symbols.named(name, args.len());
        let place = *places.entry(functor).or_insert_with(|| {
            groups.push((functor, Vec::new()));
            groups.len() - 1
        });
        groups[place].1.push(clause);
    }
    groups
}
