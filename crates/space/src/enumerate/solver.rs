//! Lists programs with clingo: grounded once, solved once for each size, and told each constraint while
//! it runs, as nogoods over its own literals.
//!
//! A constraint has a ground instance for every renaming. The solver gets a batch of them whenever
//! it proposes a program that the constraint removes, so it pays only for those that matter.

use std::ops::ControlFlow;

use refute_events::Kind;
use refute_logic::asp::{
    AspError, Clingo, Driver, Job, Nogood, Reply, Solve, SolverLiteral, solve_once,
};
use rustc_hash::FxHashMap;

use super::{Scope, Visitor, encoding};
use crate::bits::Bits;
use crate::store::{ClauseId, Match, Verdict, matching};
use crate::{Body, Clause, Language, Literal, Objection, SMALLEST_RULE, each};

const MAX_RENAMINGS: usize = 48;
const WATCHED: [(&str, u32); 6] =
    [("_head", 2), ("_body", 3), ("clause", 1), ("body_size", 2), ("_size", 1), ("_separable", 0)];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Atom {
    Head(usize, u16),
    Body(usize, Literal),
    Clause(usize),
    BodySize(usize, usize),
    Size(usize),
    Separable,
}

/// Atoms that may not hold together, whatever the names of the clauses' body variables.
#[derive(Default)]
struct Shape {
    atoms: Vec<Atom>,
    /// No clause of this number may exist either.
    absent: Option<usize>,
    /// A clause's number, how many of its variables are the head's, how many it may use, literals.
    bodies: Vec<(usize, usize, usize, Body)>,
}

struct Session<'s, 'a, V: Visitor<'a>> {
    language: &'a Language<'a>,
    visitor: &'s mut V,
    literals: FxHashMap<Atom, SolverLiteral>,
    size: usize,
    largest: usize,
    /// What was added during a solve lasts only until it ends, so it is added again for good.
    lasting: Vec<Nogood>,
    stop: Option<V::Stop>,
}

pub fn solve<'a, V: Visitor<'a>>(
    clingo: &mut dyn Clingo,
    language: &'a Language<'a>,
    scope: Scope,
    visitor: &mut V,
) -> Result<ControlFlow<V::Stop>, AspError> {
    visitor.store().definitions.get_or_insert_default();
    let mut session = Session {
        language,
        visitor,
        literals: FxHashMap::default(),
        size: SMALLEST_RULE - 1,
        largest: scope.largest_program(language),
        lasting: Vec::new(),
        stop: None,
    };
    let program = encoding::program(language, scope.max_clauses(language), scope);
    let job = Job { program: &program, options: &["--warn=none"], watched: &WATCHED };
    let result = clingo.run(&job, &mut session);
    match session.stop {
        Some(stop) => Ok(ControlFlow::Break(stop)),
        None => result.map(ControlFlow::Continue),
    }
}

/// Whether the bias, with all the user's own constraints, allows some spelling of the program.
pub fn has_model(
    clingo: &mut dyn Clingo,
    language: &Language,
    program: &[Clause],
) -> Result<bool, AspError> {
    let (program, mut found) = (encoding::only(language, program), false);
    let mut note = |_: &[&str]| {
        found = true;
        Reply::Stop
    };
    solve_once(clingo, &program, &["--warn=none"], &mut note, &mut || false)?;
    Ok(found)
}

fn parse(text: &str) -> Option<Atom> {
    let (name, args) = text.split_once('(').unwrap_or((text, ""));
    let digits = args.split(|it: char| !it.is_ascii_digit()).filter(|it| !it.is_empty());
    let numbers: Vec<usize> = digits.map(|it| it.parse().ok()).collect::<Option<_>>()?;
    Some(match (name, &numbers[..]) {
        ("_head", &[clause, id]) => Atom::Head(clause, id as u16),
        ("_body", &[clause, id, ref vars @ ..]) => {
            Atom::Body(clause, Literal::new(id as u16, vars.iter().map(|&var| var as u8)))
        }
        ("clause", &[clause]) => Atom::Clause(clause),
        ("body_size", &[clause, size]) => Atom::BodySize(clause, size),
        ("_size", &[size]) => Atom::Size(size),
        ("_separable", []) => Atom::Separable,
        _ => return None,
    })
}

impl<'a, V: Visitor<'a>> Driver for Session<'_, 'a, V> {
    fn atom(&mut self, text: &str, literal: SolverLiteral) {
        // Literal 0 marks an atom that grounding has already shown to be false.
        self.literals.extend(parse(text).filter(|_| literal != 0).map(|atom| (atom, literal)));
    }

    fn next_solve(&mut self) -> Option<Solve> {
        while self.stop.is_none() && self.size < self.largest {
            self.size += 1;
            let wanted = self.visitor.begin_size(self.size);
            self.note(wanted).filter(|&wanted| wanted)?;
            if let Some(&size) = self.literals.get(&Atom::Size(self.size)) {
                return Some(Solve {
                    nogoods: std::mem::take(&mut self.lasting),
                    assumptions: vec![size],
                });
            }
        }
        None
    }

    fn model(&mut self, shown: &[&str]) -> Reply {
        let program = self.read(shown);
        let ids = self.visitor.store().ids(&program);
        if self.language.admits_together(&program) != Err(Objection::Redundant) {
            for body in program.iter().map(|clause| &clause.body) {
                (0..body.len()).for_each(|at| self.visitor.study(body[at], &body[..at]));
            }
            let flow = self.visitor.hypothesis(&ids);
            if self.note(flow).is_none() {
                return Reply::Stop;
            }
        }
        let mut nogoods = Vec::new();
        for shape in self.broken_constraints(&program, &ids) {
            self.instantiate(&shape, &mut nogoods);
        }
        self.lasting.extend_from_slice(&nogoods);
        if nogoods.is_empty() {
            self.instantiate(&exactly(&program, 0..program.len(), true), &mut nogoods);
        }
        if self.interrupted() { Reply::Stop } else { Reply::Continue(nogoods) }
    }

    fn interrupted(&mut self) -> bool {
        let flow = self.visitor.idle();
        self.note(flow).is_none()
    }
}

/// These clauses with no further literal, and if `alone` with no further clause.
fn exactly(program: &[Clause], clauses: impl Iterator<Item = usize>, alone: bool) -> Shape {
    let mut shape = Shape { absent: alone.then_some(program.len()), ..Shape::default() };
    for at in clauses {
        let Clause { head, body } = &program[at];
        let vars = (head.vars() | program[at].body_vars()).count_ones() as usize;
        shape.atoms.extend([Atom::Head(at, head.predicate()), Atom::BodySize(at, body.len())]);
        shape.bodies.push((at, head.arity(), vars, body.clone()));
    }
    shape
}

impl<'a, V: Visitor<'a>> Session<'_, 'a, V> {
    fn note<T>(&mut self, flow: ControlFlow<V::Stop, T>) -> Option<T> {
        flow.map_break(|stop| self.stop.get_or_insert(stop)).continue_value()
    }

    fn read(&self, shown: &[&str]) -> Vec<Clause> {
        let atoms: Vec<Atom> = shown.iter().filter_map(|text| parse(text)).collect();
        let clause = |number| {
            let head = atoms.iter().find_map(|atom| match *atom {
                Atom::Head(at, id) if at == number => Some(self.language.head(id)),
                _ => None,
            });
            let body = atoms.iter().filter_map(|atom| match *atom {
                Atom::Body(at, literal) if at == number => Some(literal),
                _ => None,
            });
            Some(Clause { head: head?, body: body.collect() })
        };
        (0..).map_while(clause).collect()
    }

    /// One constraint of each kind that removes the program, as it applies to it.
    fn broken_constraints(&mut self, program: &[Clause], ids: &[ClauseId]) -> Vec<Shape> {
        let (language, store) = (self.language, self.visitor.store());
        let (separable, vars) = (language.is_separable(program), language.most_vars());
        let mut shapes = Vec::new();
        for (at, clause) in program.iter().enumerate() {
            let dead = store.patterns.matches(clause).find(|it| it.0 == Verdict::Dead);
            // The head is part of it, since two variables of a head may be equal.
            shapes.extend(dead.map(|(_, _, places)| Shape {
                atoms: vec![Atom::Head(at, clause.head.predicate())],
                bodies: vec![(
                    at,
                    clause.head.arity(),
                    vars,
                    places.map(|it| clause.body[it])[..].into(),
                )],
                absent: None,
            }));
        }
        let eliminated = store.eliminated(ids).filter(|_| separable);
        let numbers = [store.narrow(ids, &mut Bits::default()), store.too_general(ids), eliminated];
        let definitions = store.definitions.as_ref();
        for (kind, constraint) in numbers.iter().filter_map(|it| definitions?.get(it.as_ref()?)) {
            let mut matches = matching(*kind, &store.lattice.program(constraint), program);
            let mut shape = Shape::default();
            let heads =
                program.iter().enumerate().map(|(at, it)| Atom::Head(at, it.head.predicate()));
            match kind {
                Kind::Generalisation => {
                    shapes.push(exactly(program, matches.iter().map(|it| it.clause), false));
                    continue;
                }
                Kind::Elimination => {
                    matches.truncate(1);
                    shape
                        .atoms
                        .extend(heads.skip(matches[0].clause).take(1).chain([Atom::Separable]));
                }
                _ => (shape.atoms, shape.absent) = (heads.collect(), Some(program.len())),
            }
            let body = |it: Match| (it.clause, program[it.clause].head.arity(), vars, it.literals);
            shape.bodies = matches.into_iter().map(body).collect();
            shapes.push(shape);
        }
        shapes
    }

    /// Adds the shape as it stands, and then some of its renamings.
    fn instantiate(&self, shape: &Shape, out: &mut Vec<Nogood>) {
        // An atom without a literal was settled by grounding, and here it holds.
        let known = |atom: Atom| self.literals.get(&atom).copied();
        let mut fixed: Nogood = shape.atoms.iter().copied().filter_map(known).collect();
        fixed.extend(shape.absent.map(Atom::Clause).and_then(known).map(|literal| -literal));
        let mut nogoods = vec![fixed];
        for (clause, head_vars, vars, body) in &shape.bodies {
            let mut spellings = Vec::new();
            let mut names = std::array::from_fn(|var| (var < *head_vars).then_some(var as u8));
            self.spell((*clause, *vars), body, &mut names, &mut Vec::new(), &mut spellings);
            let joined =
                nogoods.iter().flat_map(|it| spellings.iter().map(|more| [&it[..], more].concat()));
            nogoods = joined.take(MAX_RENAMINGS).collect();
        }
        out.extend(nogoods);
    }

    /// Collects renamings of `body` whose atoms exist, starting with the one that changes nothing.
    fn spell(
        &self,
        (clause, vars): (usize, usize),
        body: &[Literal],
        names: &mut [Option<u8>; 16],
        so_far: &mut Nogood,
        out: &mut Vec<Nogood>,
    ) {
        let Some((&literal, rest)) = body.split_first() else { return out.push(so_far.clone()) };
        let Some(unnamed) = each(literal.vars()).find(|&var| names[var].is_none()) else {
            let renamed = literal.renamed(|var| names[usize::from(var)].unwrap_or(var));
            if let Some(&solver_literal) = self.literals.get(&Atom::Body(clause, renamed)) {
                so_far.push(solver_literal);
                self.spell((clause, vars), rest, names, so_far, out);
                so_far.pop();
            }
            return;
        };
        for name in (0..vars).map(|offset| Some(((unnamed + offset) % vars) as u8)) {
            if out.len() < MAX_RENAMINGS && !names.contains(&name) {
                names[unnamed] = name;
                self.spell((clause, vars), body, names, so_far, out);
                names[unnamed] = None;
            }
        }
    }
}
