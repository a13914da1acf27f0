//! The program under test. Its code sits after the BK's and is replaced for each hypothesis.

use refute_events::Place;
use refute_logic::{Clause, Term};
use smallvec::SmallVec;

use crate::Prover;
use crate::cell::{Cell, Functor, Tag};
use crate::compile::{Instruction, Manner};
use crate::convert::Into;
use crate::database::{Compiled, Database};
use crate::heap::Heap;
use crate::open::Role;
use crate::symbols::Symbols;

/// A literal whose arguments are names of predicates, if any, and then variables.
#[derive(Clone, PartialEq, Eq)]
pub struct Goal {
    pub functor: Functor,
    pub closures: SmallVec<[Functor; 2]>,
    pub vars: SmallVec<[u8; 8]>,
    pub negated: bool,
}

#[derive(Clone)]
pub struct Rule {
    pub head: Goal,
    pub body: Vec<Goal>,
    /// The variables that stand for something else.
    pub slots: Vec<(u8, Slot)>,
}

#[derive(Clone)]
pub enum Slot {
    /// A ground term.
    Constant(Term),
    /// A constant that is yet to be found, by its number in the program. See `open.rs`.
    Unknown(usize, Role),
}

pub(crate) struct Program {
    pub rules: Vec<Rule>,
    /// Those of [`Prover::define_clauses`].
    clauses: Vec<Clause>,
    code_floor: usize,
    template_floor: usize,
}

impl Rule {
    pub(crate) fn slot(&self, var: u8) -> Option<&Slot> {
        self.slots.iter().find(|it| it.0 == var).map(|it| &it.1)
    }

    fn term(&self, goal: &Goal, symbols: &Symbols) -> Term {
        let names = goal.closures.iter().map(|&it| Term::Atom(symbols.name(it).clone()));
        let vars = goal.vars.iter().map(|&var| match self.slot(var) {
            Some(Slot::Constant(value)) => value.clone(),
            _ => Term::Var(var.into()),
        });
        let atom = Term::apply(symbols.name(goal.functor).clone(), names.chain(vars).collect());
        if goal.negated { Term::apply("\\+", vec![atom]) } else { atom }
    }

    fn push_arguments(&self, goal: &Goal, heap: &mut Heap) -> u32 {
        let start = heap.templates.len() as u32;
        heap.templates.extend(goal.closures.iter().map(|&it| heap.symbols.name_atom(it)));
        for &var in &goal.vars {
            let cell = match self.slot(var) {
                None => Cell::new(Tag::Local, var.into()),
                // A ground term is interned, and adds no template of its own.
                Some(Slot::Constant(value)) => heap.import(value, Into::Template),
                Some(&Slot::Unknown(number, _)) => Cell::new(Tag::Ref, number),
            };
            heap.templates.push(cell);
        }
        start
    }

    /// How the literal runs, unless it is a plain call.
    fn manner(&self, goal: &Goal) -> Option<Manner> {
        let role = goal.vars.iter().find_map(|&var| match self.slot(var)? {
            Slot::Unknown(_, role) => Some(*role),
            Slot::Constant(_) => None,
        });
        if goal.negated { Some(Manner::Negated) } else { role.map(Manner::Open) }
    }
}

impl Program {
    pub fn after(heap: &Heap, database: &Database) -> Self {
        let (code_floor, template_floor) = (database.code.len(), heap.templates.len());
        Self { rules: Vec::new(), clauses: Vec::new(), code_floor, template_floor }
    }

    pub fn defines(&self, functor: Functor) -> bool {
        self.rules.iter().any(|rule| rule.head.functor == functor)
    }

    pub fn calls_itself(&self) -> bool {
        let mut goals = self.rules.iter().flat_map(|rule| &rule.body);
        goals.any(|goal| self.defines(goal.functor) || !goal.closures.is_empty())
    }

    pub fn clauses(&self, symbols: &Symbols) -> Vec<Clause> {
        let clause = |rule: &Rule| Clause {
            head: rule.term(&rule.head, symbols),
            body: rule.body.iter().map(|goal| rule.term(goal, symbols)).collect(),
        };
        self.rules.iter().map(clause).chain(self.clauses.iter().cloned()).collect()
    }
}

impl Prover {
    /// Claims a predicate for programs to define. Until one does, it fails.
    pub fn reserve(&mut self, name: &str, arity: usize) -> Functor {
        let functor = self.functor(name, arity);
        self.machine.database.set_hypothesis(functor, 0, 0);
        functor
    }

    /// Replaces predicates of the BK, and drops the program under test. The fallback is not told.
    pub fn redefine(&mut self, clauses: &[Clause]) {
        self.define(Vec::new());
        let machine = &mut self.machine;
        machine.database.consult(&mut machine.heap, clauses);
        machine.tables = Default::default();
        self.program = Program::after(&machine.heap, &machine.database);
        self.kept_boxes = machine.heap.symbols.box_count();
        self.stalls = Default::default();
        self.modes.clear();
        self.sensitivities.clear();
    }

    /// As [`Self::define`], for clauses of any length and with any terms. They are compiled as the BK
    /// is, which takes longer and leaves their proofs with no trace.
    pub fn define_clauses(&mut self, clauses: &[Clause]) {
        for earlier in std::mem::take(&mut self.program.clauses) {
            if let Some(target) = earlier.head.indicator() {
                self.reserve(&target.name, target.arity);
            }
        }
        self.redefine(clauses);
        self.program.clauses = clauses.to_vec();
    }

    /// Replaces the program under test. Its heads must have been reserved.
    pub fn define(&mut self, rules: Vec<Rule>) {
        let (heap, database) = (&mut self.machine.heap, &mut self.machine.database);
        for rule in &self.program.rules {
            database.set_hypothesis(rule.head.functor, 0, 0);
        }
        database.hypothesis.clear();
        database.code.truncate(self.program.code_floor);
        heap.templates.truncate(self.program.template_floor);
        let has_slots = rules.iter().any(|rule| !rule.slots.is_empty());
        if has_slots {
            heap.symbols.forget_boxes_from(self.kept_boxes);
        }
        for (first, Rule { head, .. }) in rules.iter().enumerate() {
            if rules[..first].iter().any(|earlier| earlier.head.functor == head.functor) {
                continue;
            }
            let start = database.hypothesis.len() as u32;
            for (number, rule) in rules.iter().enumerate() {
                if rule.head.functor == head.functor {
                    compile(heap, database, rule, number as u8);
                }
            }
            let end = database.hypothesis.len() as u32;
            database.set_hypothesis(head.functor, start, end);
        }
        if has_slots {
            self.kept_boxes = heap.symbols.box_count();
        }
        self.machine.open.prepare(&rules);
        let mut goals = rules.iter().flat_map(|rule| &rule.body);
        self.machine.higher_order = goals.any(|goal| !goal.closures.is_empty());
        // A table may hold what the last program proved.
        if self.machine.tables.depend_on_program {
            self.machine.tables = Default::default();
        }
        self.program.rules = rules;
        // Values are sought only once, so their proofs must not be put off.
        self.machine.allowance.is_wary = !has_slots && self.program.calls_itself();
    }
}

fn compile(heap: &mut Heap, database: &mut Database, rule: &Rule, clause: u8) {
    let vars = rule.body.iter().chain([&rule.head]).flat_map(|goal| &goal.vars);
    database.hypothesis.push(Compiled {
        head: rule.push_arguments(&rule.head, heap),
        variables: vars.max().map_or(0, |&highest| u32::from(highest) + 1),
        body: Some(database.code.len() as u32),
        guard: None,
    });
    for (goal, literal) in rule.body.iter().zip(1..) {
        let (functor, args) = (goal.functor, rule.push_arguments(goal, heap));
        let place = Place { clause, literal };
        database.code.push(match rule.manner(goal) {
            None if goal.vars.is_empty() && &**heap.symbols.name(functor) == "!" => {
                Instruction::Cut
            }
            None => Instruction::Literal { functor, args, place },
            Some(manner) => Instruction::Special { functor, args, place, manner },
        });
    }
    database.code.push(Instruction::Exit);
}
