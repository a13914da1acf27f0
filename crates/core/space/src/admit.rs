//! Which programs are in the bias. This says in Rust what `asp/generate.lp` says in ASP.

use refute_task::{MetaLiteral, MetaPredicate, Metarule};
use smallvec::SmallVec;

use crate::bits::each;
use crate::clause::Clause;
use crate::language::{Language, Sort, TypeId, VarTypes};
use crate::literal::{Literal, PredicateId, Vars};
use crate::subsume::makes_redundant;

/// Why a program is outside the bias.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Objection {
    TooManyClauses,
    TooManyVariables,
    TooLong,
    EmptyBody,
    /// A head variable that the body leaves out.
    Unused(u8),
    Disconnected,
    /// No order of a body binds every input.
    Directions,
    Types,
    TypeCount(TypeId),
    /// The bias lets no clause of this kind call it, or not so often.
    NotCallable(PredicateId),
    BannedLiteral(Literal),
    RepeatedVariable(Literal),
    Negated(Literal),
    /// It has a constant at this position.
    Constant(Literal, usize),
    /// A numerical literal has a variable where its number belongs.
    NoNumber(Literal),
    NoVariable(Literal),
    TooManyConstants,
    TooManyNumerical,
    /// Another literal of the clause is its negation, or a threshold on the same side of its variable.
    Clashes(Literal),
    /// The predicate depends on its own negation.
    Unstratified(PredicateId),
    /// A recursive call on the head's own inputs.
    RepeatsHead(Literal),
    NoMetarule,
    Undefined(PredicateId),
    Unreachable(PredicateId),
    NoBaseCase(PredicateId),
    /// Invented predicates are numbered from 1, each with one arity.
    Numbering,
    /// One clause subsumes another.
    Redundant,
    /// A constraint on clause numbers rules it out.
    ClauseOrder,
}

/// What the encoding sorts clauses by, and so numbers them by.
pub type Rank = (PredicateId, bool, usize);

/// The directions chosen for invented predicates: their inputs.
pub type Inferred = SmallVec<[(PredicateId, u32); 2]>;

pub(crate) fn require(holds: bool, objection: Objection) -> Result<(), Objection> {
    if holds { Ok(()) } else { Err(objection) }
}

impl Language<'_> {
    pub fn admits(&self, program: &[Clause]) -> Result<(), Objection> {
        require(program.len() <= self.max_clauses, Objection::TooManyClauses)?;
        for clause in program {
            self.admits_literals(clause)?;
            self.admits_finished(clause)?;
        }
        self.admits_together(program)
    }

    /// The checks that every clause made by [`crate::Refiner`] passes.
    fn admits_literals(&self, clause: &Clause) -> Result<(), Objection> {
        let vars = (clause.head.vars() | clause.body_vars()) & !clause.unknowns();
        require(vars.count_ones() as usize <= self.bias.max_vars, Objection::TooManyVariables)?;
        clause.literals().try_for_each(|literal| self.admits_form(literal))?;
        self.admits_counts(clause)?;
        require(clause.body.len() <= self.max_body, Objection::TooLong)?;
        for (at, &literal) in clause.body.iter().enumerate() {
            let id = literal.predicate();
            let callable = self.may_call(clause.head.predicate(), id)
                && self.has_room_for(&clause.without(at), id);
            require(callable, Objection::NotCallable(id))?;
            require(
                literal.arity() == 0 || literal.true_vars() != 0,
                Objection::NoVariable(literal),
            )?;
            require(!self.clashes(literal, &clause.body[..at]), Objection::Clashes(literal))?;
            require(!self.repeats_head(clause.head, literal), Objection::RepeatsHead(literal))?;
            let mut banned = self.restrictions().into_iter().flat_map(|it| &it.banned_literals);
            let banned = banned.any(|(ban, vars)| {
                *ban == usize::from(id) && literal.args().eq(vars.iter().copied())
            });
            require(!banned, Objection::BannedLiteral(literal))?;
        }
        require(self.is_safe(clause), Objection::Directions)
    }

    /// The checks on one clause that another literal may yet satisfy.
    pub fn admits_finished(&self, clause: &Clause) -> Result<(), Objection> {
        require(!clause.is_truism(), Objection::EmptyBody)?;
        if let Some(var) = each(self.yet_to_use(clause)).next().filter(|_| !clause.body.is_empty())
        {
            return Err(Objection::Unused(var as u8));
        }
        require(clause.is_connected(), Objection::Disconnected)?;
        let metarules = &self.bias.metarules;
        let shaped = metarules.is_empty() || metarules.iter().any(|it| is_instance(clause, it));
        require(shaped, Objection::NoMetarule)
    }

    /// The head variables that a body must use, and that this one does not.
    #[inline]
    pub fn yet_to_use(&self, clause: &Clause) -> Vars {
        let head = clause.head;
        match self.bias.datalog {
            true if self.is_extended => head.true_vars() & !head.repeated() & !clause.body_vars(),
            true => head.vars() & !clause.body_vars(),
            false => 0,
        }
    }

    /// The checks on a program whose clauses each pass.
    pub fn admits_together(&self, program: &[Clause]) -> Result<(), Objection> {
        if program.len() > 1 || !self.is_separable(program) {
            self.check_calls(program)?;
            let subsumes =
                |one: usize, other: usize| makes_redundant(&program[one], &program[other]);
            let redundant = (0..program.len())
                .any(|one| (0..one).any(|other| subsumes(one, other) || subsumes(other, one)));
            require(!redundant, Objection::Redundant)?;
            self.check_strata(program)?;
            require(self.infer_directions(program).is_some(), Objection::Directions)?;
        }
        let types = self.infer_types(program).ok_or(Objection::Types)?;
        let Some(restrictions) = self.restrictions() else { return Ok(()) };
        for (name, allowed) in &restrictions.type_counts {
            let id = self.type_id(name).unwrap_or(TypeId::MAX);
            let within = types.iter().all(|types| allowed.contains(&self.count_of(types, id)));
            require(within, Objection::TypeCount(id))?;
        }
        self.admits_as_a_whole(program)
    }

    /// The checks that a union of programs may fail though each of them passes, or the reverse.
    pub fn admits_as_a_whole(&self, program: &[Clause]) -> Result<(), Objection> {
        if !self.constrains_whole_programs || self.restrictions().is_none() {
            return Ok(());
        }
        self.uses_wanted_variables(program)?;
        require(self.can_be_numbered(program, None), Objection::ClauseOrder)
    }

    fn check_calls(&self, program: &[Clause]) -> Result<(), Objection> {
        let head = |clause: &Clause| clause.head.predicate();
        let clauses_for = |id| {
            let own = program.iter().enumerate().filter(|(_, clause)| head(clause) == id);
            own.fold(0u32, |set, (at, _)| set | 1 << at)
        };
        let mut callees = program.iter().flat_map(|clause| self.callees(clause));
        if let Some(id) = callees.find(|&id| clauses_for(id) == 0) {
            return Err(Objection::Undefined(id));
        }
        // Both sets grow by a clause a round at least, until they are complete.
        let (mut reached, mut productive) = (0, 0);
        for (at, clause) in (0..program.len()).flat_map(|_| program.iter().enumerate()) {
            if self.of(clause.head).sort == Sort::Target || reached >> at & 1 == 1 {
                reached |= self.callees(clause).fold(1 << at, |set, id| set | clauses_for(id));
            }
            let can_end = |&literal: &Literal| {
                let own = clauses_for(literal.predicate());
                own == 0 || own & productive != 0
            };
            if clause.body.iter().all(can_end) {
                productive |= clauses_for(head(clause));
            }
        }
        for (at, clause) in program.iter().enumerate() {
            require(reached >> at & 1 == 1, Objection::Unreachable(head(clause)))?;
            require(productive >> at & 1 == 1, Objection::NoBaseCase(head(clause)))?;
            if let Sort::Invented(number) = self.of(clause.head).sort {
                let numbered = |number| {
                    program.iter().filter(move |it| self.of(it.head).sort == Sort::Invented(number))
                };
                let follows = number == 1 || numbered(number - 1).next().is_some();
                let one_arity = numbered(number).all(|it| head(it) == head(clause));
                require(follows && one_arity, Objection::Numbering)?;
            }
        }
        Ok(())
    }

    /// Each clause's variable types, carried through invented predicates. `None` on a clash.
    pub fn infer_types(&self, program: &[Clause]) -> Option<SmallVec<[VarTypes; 2]>> {
        let mut all: SmallVec<[VarTypes; 2]> =
            program.iter().map(|it| self.var_types(it)).collect();
        let mut invented: SmallVec<[((PredicateId, usize), TypeId); 4]> = SmallVec::new();
        loop {
            let known = invented.len();
            for (clause, types) in program.iter().zip(&mut all) {
                for &literal in [clause.head].iter().chain(&clause.body) {
                    let predicate = self.of(literal);
                    let inferring = matches!(predicate.sort, Sort::Invented(_));
                    for (at, var) in literal.args().enumerate() {
                        let (own, place) =
                            (&mut types[usize::from(var)], (literal.predicate(), at));
                        let inferred = invented.iter().find(|it| it.0 == place).map(|it| it.1);
                        match (*own, predicate.types[at].or(inferred)) {
                            (Some(own), Some(wanted)) if own != wanted => return None,
                            (Some(own), None) if inferring => invented.push((place, own)),
                            (_, wanted) => *own = own.or(wanted),
                        }
                    }
                }
            }
            if invented.len() == known {
                return Some(all);
            }
        }
    }

    /// Inputs for the invented predicates with which every clause can run, as many as possible.
    pub fn infer_directions(&self, program: &[Clause]) -> Option<Inferred> {
        self.directions_where(program, |clause, chosen| self.runs_under(clause, chosen))
    }

    /// Whether each body binds every input before it is used, as it is written.
    pub(crate) fn runs_as_written(&self, program: &[Clause]) -> bool {
        let runs = |clause: &Clause, chosen: &Inferred| {
            let bind = |bound: u32, &literal: &Literal| {
                (self.needs_under(literal, chosen) & !bound == 0).then_some(bound | literal.vars())
            };
            clause.body.iter().try_fold(self.given_under(clause.head, chosen), bind).is_some()
        };
        self.directions_where(program, runs).is_some()
    }

    fn directions_where(
        &self,
        program: &[Clause],
        runs: impl Fn(&Clause, &Inferred) -> bool,
    ) -> Option<Inferred> {
        let mut chosen = Inferred::new();
        for clause in program {
            let id = clause.head.predicate();
            if matches!(self.get(id).sort, Sort::Invented(_)) && chosen.iter().all(|it| it.0 != id)
            {
                chosen.push((id, self.head(id).vars()));
            }
        }
        while !chosen.is_empty() && !program.iter().all(|it| runs(it, &chosen)) {
            // Counts down through all the choices, like an odometer.
            let at = chosen.iter().position(|it| it.1 > 0)?;
            chosen[at].1 -= 1;
            chosen[..at].iter_mut().for_each(|it| it.1 = self.head(it.0).vars());
        }
        Some(chosen)
    }

    fn runs_under(&self, clause: &Clause, inferred: &Inferred) -> bool {
        let given = self.given_under(clause.head, inferred);
        self.runs_with(clause, given, |literal| self.needs_under(literal, inferred))
    }

    pub(crate) fn given_under(&self, head: Literal, inferred: &Inferred) -> u32 {
        let chosen = inferred.iter().find(|it| it.0 == head.predicate());
        chosen.map_or(self.given(head), |it| head.vars_at(it.1))
    }

    pub(crate) fn needs_under(&self, literal: Literal, inferred: &Inferred) -> u32 {
        let chosen = inferred.iter().find(|it| it.0 == literal.predicate());
        chosen.map_or(self.needs(literal), |it| literal.needs(it.1))
    }

    /// Whether the clauses, and one more of the given rank, can take numbers in order of rank so
    /// that none uses a predicate banned from its number.
    pub fn can_be_numbered(&self, program: &[Clause], one_more: Option<Rank>) -> bool {
        let bans = self.restrictions().map_or(&[][..], |it| &it.banned_predicates);
        if bans.iter().all(|ban| ban.0.is_none()) {
            return true;
        }
        let barred = |clause: &Clause| {
            let uses = |id| clause.body.iter().any(|it| usize::from(it.predicate()) == id);
            let numbers = bans.iter().filter(|ban| uses(ban.1)).filter_map(|ban| ban.0);
            numbers.fold(0u32, |set, number| set | 1u32.checked_shl(number as u32).unwrap_or(0))
        };
        let rank = |it: &Clause| (it.head.predicate(), it.is_recursive(), it.body.len());
        let clauses = program.iter().map(|it| (rank(it), barred(it)));
        number(clauses.chain(one_more.map(|rank| (rank, 0))).collect(), 0)
    }

    /// Whether the clause may call the predicate once more.
    pub fn has_room_for(&self, clause: &Clause, id: PredicateId) -> bool {
        self.restrictions().is_none_or(|restrictions| {
            let uses = || clause.body.iter().filter(|it| it.predicate() == id).count();
            let id = usize::from(id);
            restrictions.max_uses.iter().all(|&(limited, most)| limited != id || uses() < most)
                && !restrictions.banned_predicates.contains(&(None, id))
        })
    }

    /// Whether it is a recursive call with no variable among its inputs that differs from the head's.
    pub fn repeats_head(&self, head: Literal, literal: Literal) -> bool {
        let inputs = self.of(head).inputs.filter(|&it| it != 0).unwrap_or((1 << head.arity()) - 1);
        literal.predicate() == head.predicate()
            && each(inputs & !literal.constants()).all(|at| literal.arg(at) == head.arg(at))
    }

    /// A type of which there are already too many variables.
    pub fn overused_type(&self, types: &VarTypes) -> Option<TypeId> {
        self.restrictions()?.type_counts.iter().find_map(|(name, allowed)| {
            self.type_id(name).filter(|&id| self.count_of(types, id) > *allowed.end())
        })
    }

    /// Unknowns, which are numbered above the variables, do not count.
    fn count_of(&self, types: &VarTypes, id: TypeId) -> usize {
        types[..self.bias.max_vars].iter().filter(|&&it| it == Some(id)).count()
    }

    pub fn longest_body(&self) -> usize {
        let longest = self.bias.metarules.iter().map(|it| it.body.len()).max();
        longest.map_or(self.max_body, |it| it.min(self.max_body))
    }

    pub fn most_vars(&self) -> usize {
        let literals = self.bias.metarules.iter().flat_map(|it| it.body.iter().chain([&it.head]));
        let highest = literals.flat_map(|it| &it.vars).max();
        highest.map_or(self.bias.max_vars, |&it| self.bias.max_vars.min(usize::from(it) + 1))
    }

    pub fn largest_program(&self) -> usize {
        self.max_clauses * (self.longest_body() + 1)
    }
}

fn number(clauses: SmallVec<[(Rank, u32); 4]>, next: usize) -> bool {
    let Some(least) = clauses.iter().map(|it| it.0).min() else { return true };
    (0..clauses.len()).any(|at| {
        let mut rest = clauses.clone();
        let (rank, barred) = rest.remove(at);
        rank == least
            && barred.checked_shr(next as u32).unwrap_or(0) & 1 == 0
            && number(rest, next + 1)
    })
}

/// What a metarule's variables stand for so far.
#[derive(Clone, Default)]
struct Instance {
    predicates: SmallVec<[(u8, PredicateId); 4]>,
    vars: SmallVec<[(u8, u8); 8]>,
}

impl Instance {
    fn with(&self, shape: &MetaLiteral, literal: Literal) -> Option<Self> {
        let (mut next, id) = (self.clone(), literal.predicate());
        let fits = match shape.predicate {
            MetaPredicate::Named(named) => named == usize::from(id),
            MetaPredicate::Any(any) => {
                next.predicates.push((any, id));
                next.predicates.iter().all(|it| it.0 != any || it.1 == id)
            }
        };
        next.vars.extend(shape.vars.iter().copied().zip(literal.args()));
        let one_to_one =
            next.vars.iter().all(|a| next.vars.iter().all(|b| (a.0 == b.0) == (a.1 == b.1)));
        (fits && one_to_one && shape.vars.len() == literal.arity()).then_some(next)
    }

    fn matches(&self, shapes: &[MetaLiteral], body: &[Literal], left: u32) -> bool {
        let Some((first, rest)) = shapes.split_first() else { return left == 0 };
        each(left).any(|at| {
            self.with(first, body[at]).is_some_and(|it| it.matches(rest, body, left & !(1 << at)))
        })
    }
}

fn is_instance(clause: &Clause, metarule: &Metarule) -> bool {
    let start = Instance::default().with(&metarule.head, clause.head);
    start.is_some_and(|it| it.matches(&metarule.body, &clause.body, (1 << clause.body.len()) - 1))
}
