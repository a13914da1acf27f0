//! Lists the orders of a program's clauses and literals that its directions allow.
//!
//! An order in which a literal cannot succeed, as it comes before all that could bind one of its
//! strict arguments, is left out: the program does as much without that clause.

use refute_prover::{Prover, Sensitivity};
use smallvec::SmallVec;

use crate::clause::Clause;
use crate::language::{Language, Sort};
use crate::literal::{Literal, Vars};

type Permutation = SmallVec<[u8; 16]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Which {
    Every,
    /// Enough of them to show all that the program can prove, if it never throws or loops.
    Distinct,
}

#[derive(Clone)]
pub struct Orders {
    program: Vec<Clause>,
    which: Which,
    bodies: Vec<BodyOrder>,
    /// Empty before the first order.
    clauses: Permutation,
    is_over: bool,
}

#[derive(Clone)]
struct BodyOrder {
    literals: SmallVec<[Slot; 4]>,
    given: Vars,
    head: Vars,
    /// The head's variables that have a value in every call.
    ground: Vars,
    current: Permutation,
    /// With no literals, whether it is at its one order.
    has_begun: bool,
}

#[derive(Clone, Copy)]
struct Slot {
    vars: Vars,
    inputs: Vars,
    strict: Vars,
    is_sensitive: bool,
}

impl Language<'_> {
    /// What running a literal of the program too early may do, at worst.
    #[inline]
    pub fn sensitivity(&self, program: &[Clause], prover: &mut Prover) -> Sensitivity {
        let mut worst = Sensitivity::None;
        for clause in program {
            for &literal in &clause.body {
                if self.of(literal).sensitivity > worst || self.is_extended {
                    worst = worst.max(self.sensitivity_of(literal, clause, program, prover));
                }
            }
        }
        worst
    }

    /// Whether some order of it might throw or loop.
    pub fn may_halt(&self, program: &[Clause], prover: &Prover) -> bool {
        program.iter().flat_map(|clause| &clause.body).any(|&literal| {
            let predicate = self.of(literal);
            match predicate.sort {
                Sort::Target => !prover.is_tabled(predicate.functor),
                Sort::Invented(_) => self.bias.recursion,
                _ => !predicate.total,
            }
        })
    }

    fn sensitivity_of(
        &self,
        literal: Literal,
        clause: &Clause,
        program: &[Clause],
        prover: &mut Prover,
    ) -> Sensitivity {
        let predicate = self.of(literal);
        let is_open = clause.values.is_none() && predicate.numerical.is_none();
        let open = if is_open { literal.constants() } else { 0 };
        let own = if predicate.sort != Sort::Background || !predicate.monotone {
            predicate.sensitivity
        } else if predicate.sensitivity == Sensitivity::None && open == 0 {
            Sensitivity::None
        } else {
            let ground =
                self.ground_in(program, clause.head) | self.needs(literal) | literal.unknowns();
            let bound =
                predicate.strict | predicate.inputs.unwrap_or(0) | literal.positions_of(ground);
            prover.sensitivity(predicate.functor, bound & !open)
        };
        match own {
            _ if !literal.is_negated() => own,
            // What it may wrongly fail, its negation may wrongly pass.
            Sensitivity::MayFail | Sensitivity::MayPass => Sensitivity::MayPass,
            _ if self.may_leave_open(program) => Sensitivity::MayFail,
            Sensitivity::None => Sensitivity::None,
        }
    }

    /// Whether a clause may take a head variable for bound that a call has left unbound.
    fn may_leave_open(&self, program: &[Clause]) -> bool {
        let mut called = program.iter().flat_map(|clause| self.callees(clause));
        called.any(|id| {
            !matches!(self.get(id).sort, Sort::Invented(_)) && self.get(id).inputs.is_none()
        })
    }

    fn ground_in(&self, program: &[Clause], head: Literal) -> Vars {
        let mut called = program.iter().flat_map(|clause| self.callees(clause));
        match called.any(|id| id == head.predicate()) {
            true => head.vars_at(self.of(head).inputs.unwrap_or(0)),
            // Only examples call it.
            false => head.vars(),
        }
    }
}

impl Orders {
    /// The clauses of each predicate must be together.
    pub fn new(language: &Language, program: &[Clause], which: Which, prover: &mut Prover) -> Self {
        let is_monotone = language.is_monotone(program);
        // Under a negation, or to meet a constraint, a clause that cannot succeed has its use.
        let must_succeed =
            is_monotone && !(language.constrains_whole_programs && program.len() > 1);
        let calls_are_sensitive = language.sensitivity(program, prover) != Sensitivity::None;
        let mut body_order = |clause: &Clause| {
            let ground = language.ground_in(program, clause.head);
            let slot = |&literal: &Literal| Slot {
                vars: literal.vars(),
                inputs: language.needs(literal),
                strict: if must_succeed { literal.needs(language.of(literal).strict) } else { 0 },
                is_sensitive: match language.is_call(literal) {
                    true => calls_are_sensitive,
                    false => {
                        language.sensitivity_of(literal, clause, program, prover)
                            != Sensitivity::None
                    }
                },
            };
            let (given, head) = (language.given(clause.head), clause.head.vars());
            let literals = clause.body.iter().map(slot).collect();
            BodyOrder {
                literals,
                given,
                head,
                ground,
                current: Permutation::new(),
                has_begun: false,
            }
        };
        let bodies: Vec<BodyOrder> = program.iter().map(&mut body_order).collect();
        Self {
            program: program.to_vec(),
            which: if language.obeys_subsumption(program) { which } else { Which::Every },
            is_over: !bodies.iter().all(BodyOrder::can_run),
            bodies,
            clauses: Permutation::new(),
        }
    }

    pub fn which(&self) -> Which {
        self.which
    }

    /// The program as it was given.
    pub fn program(&self) -> &[Clause] {
        &self.program
    }

    pub fn next(&mut self, language: &Language) -> Option<Vec<Clause>> {
        while !self.is_over && self.advance() {
            let clause = |&at: &u8| {
                let Clause { head, body, values } = &self.program[usize::from(at)];
                let places = self.bodies[usize::from(at)].current.iter();
                let body = places.map(|&place| body[usize::from(place)]).collect();
                language.renumbered(&Clause { head: *head, body, values: values.clone() })
            };
            let program: Vec<Clause> = self.clauses.iter().map(clause).collect();
            if language.runs_as_written(&program) {
                return Some(program);
            }
        }
        self.is_over = true;
        None
    }

    /// Counts like an odometer, with the order of the clauses as its first wheel.
    fn advance(&mut self) -> bool {
        let (program, which, is_first) = (&self.program, self.which, self.clauses.is_empty());
        let mut turn_clauses = || {
            advance(&mut self.clauses, program.len(), |before, next| match which {
                Which::Every => {
                    program[usize::from(next)].head.predicate()
                        == program[before.len()].head.predicate()
                }
                Which::Distinct => usize::from(next) == before.len(),
            })
        };
        if turn_clauses() {
            return !is_first || self.bodies.iter_mut().all(|body| body.advance(which));
        }
        // A wheel that has gone round starts again when it is next turned.
        turn_clauses();
        self.bodies.iter_mut().any(|body| body.advance(which) || !body.advance(which))
    }
}

impl BodyOrder {
    fn advance(&mut self, which: Which) -> bool {
        if self.literals.is_empty() {
            self.has_begun = !self.has_begun;
            return self.has_begun;
        }
        let mut current = std::mem::take(&mut self.current);
        let moved = advance(&mut current, self.literals.len(), |before, next| {
            self.is_ready(self.slot(next), self.vars_of(before))
                && (which == Which::Every || !self.belongs_earlier(before, next))
        });
        self.current = current;
        moved
    }

    fn can_run(&self) -> bool {
        let ready_after =
            |seen: Vars| self.literals.iter().filter(move |&&it| self.is_ready(it, seen));
        let seen = self
            .literals
            .iter()
            .fold(0, |seen, _| ready_after(seen).fold(seen, |seen, slot| seen | slot.vars));
        ready_after(seen).count() == self.literals.len()
    }

    fn slot(&self, at: u8) -> Slot {
        self.literals[usize::from(at)]
    }

    fn vars_of(&self, literals: &[u8]) -> Vars {
        literals.iter().fold(0, |vars, &at| vars | self.slot(at).vars)
    }

    /// `seen` is the variables of the literals before it.
    fn is_ready(&self, slot: Slot, seen: Vars) -> bool {
        slot.inputs & !(self.given | seen) == 0 && slot.strict & !(self.head | seen) == 0
    }

    /// Whether the literal could change places with each before it, back to one that is written
    /// after it. Then that order does the same, and stands for this one.
    fn belongs_earlier(&self, before: &[u8], next: u8) -> bool {
        let own = self.slot(next);
        let can_pass = |&place: &usize| {
            let other = self.slot(before[place]);
            let meet = own.vars & other.vars & !self.ground != 0;
            self.is_ready(own, self.vars_of(&before[..place]))
                && !(meet && (own.is_sensitive || other.is_sensitive))
        };
        (0..before.len()).rev().take_while(can_pass).any(|place| before[place] > next)
    }
}

/// Moves on to the next permutation of `0..count` in which each item `may_follow` those before it,
/// or from an empty one to the first. After the last it is empty again.
fn advance(order: &mut Permutation, count: usize, may_follow: impl Fn(&[u8], u8) -> bool) -> bool {
    let mut from = order.pop().map_or(0, |last| last + 1);
    while order.len() < count {
        let mut free = (from..count as u8).filter(|item| !order.contains(item));
        if let Some(item) = free.find(|&item| may_follow(order, item)) {
            order.push(item);
            from = 0;
        } else {
            let Some(last) = order.pop() else { return false };
            from = last + 1;
        }
    }
    true
}
