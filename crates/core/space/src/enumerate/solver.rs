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

use super::{Scope, Visitor, constraints, encoding};
use crate::bits::Bits;
use crate::store::{ClauseId, Match, Verdict, matching};
use crate::{Body, Clause, Language, Literal, Objection, each};

/// They grow as a factorial. What the nogoods miss, the store still removes.
const MAX_RENAMINGS: usize = 48;
const WATCHED: [(&str, u32); 8] = [
    ("_special", 2),
    ("_negated", 3),
    ("_head", 2),
    ("_body", 3),
    ("clause", 1),
    ("body_size", 2),
    ("_size", 1),
    ("_separable", 0),
];

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Atom {
    Head(usize, u16),
    /// A head's arguments, with 0 for its predicate.
    Special(usize, Literal),
    /// In these two the literal has no marks.
    Body(usize, Literal),
    Negated(usize, Literal),
    Clause(usize),
    BodySize(usize, usize),
    Size(usize),
    Separable,
}

/// Atoms that may not hold together, whatever the names of the clauses' body variables.
#[derive(Default)]
struct Shape {
    atoms: Vec<Atom>,
    /// These clauses have these heads.
    heads: Vec<(usize, Literal)>,
    /// No clause of this number may exist either.
    absent: Option<usize>,
    /// A clause's number, its head, how many variables it may use, and literals.
    bodies: Vec<(usize, Literal, usize, Body)>,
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
        size: language.smallest_rule - 1,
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
    let (program, mut found) = (constraints::only(language, program), false);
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
    let literal =
        |id: usize, vars: &[usize]| Literal::new(id as u16, vars.iter().map(|&it| it as u8));
    Some(match (name, &numbers[..]) {
        ("_head", &[clause, id]) => Atom::Head(clause, id as u16),
        ("_special", &[clause, ref vars @ ..]) => Atom::Special(clause, literal(0, vars)),
        ("_body", &[clause, id, ref vars @ ..]) => Atom::Body(clause, literal(id, vars)),
        ("_negated", &[clause, id, ref vars @ ..]) => Atom::Negated(clause, literal(id, vars)),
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
        let Clause { head, body, .. } = &program[at];
        let vars = (head.vars() | program[at].body_vars()) & !program[at].unknowns();
        shape.heads.push((at, *head));
        shape.atoms.push(Atom::BodySize(at, body.len()));
        shape.bodies.push((at, *head, vars.count_ones() as usize, body.clone()));
    }
    shape
}

impl<'a, V: Visitor<'a>> Session<'_, 'a, V> {
    fn note<T>(&mut self, flow: ControlFlow<V::Stop, T>) -> Option<T> {
        flow.map_break(|stop| self.stop.get_or_insert(stop)).continue_value()
    }

    fn read(&self, shown: &[&str]) -> Vec<Clause> {
        let atoms: Vec<Atom> = shown.iter().filter_map(|text| parse(text)).collect();
        let marked = |id, it: Literal| self.language.literal(id, &Vec::from_iter(it.args()));
        let clause = |number| {
            let id = atoms.iter().find_map(|atom| match *atom {
                Atom::Head(at, id) if at == number => Some(id),
                _ => None,
            })?;
            let special = atoms.iter().find_map(|atom| match *atom {
                Atom::Special(at, args) if at == number => Some(marked(id, args)),
                _ => None,
            });
            let body = atoms.iter().filter_map(|atom| match *atom {
                Atom::Body(at, it) if at == number && atoms.contains(&Atom::Negated(at, it)) => {
                    marked(it.predicate(), it).marked(true, 0)
                }
                Atom::Body(at, it) if at == number => Some(marked(it.predicate(), it)),
                _ => None,
            });
            Some(Clause::new(special.unwrap_or(self.language.head(id)), body.collect()))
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
                heads: vec![(at, clause.head)],
                bodies: vec![(at, clause.head, vars, places.map(|it| clause.body[it])[..].into())],
                ..Shape::default()
            }));
        }
        let eliminated = store.eliminated(ids).filter(|_| separable);
        let numbers = [store.narrow(ids, &mut Bits::default()), store.too_general(ids), eliminated];
        let definitions = store.definitions.as_ref();
        for (kind, constraint) in numbers.iter().filter_map(|it| definitions?.get(it.as_ref()?)) {
            let mut matches = matching(*kind, &store.lattice.program(constraint), program);
            let mut shape = Shape::default();
            let heads = program.iter().map(|it| it.head).enumerate();
            match kind {
                Kind::Generalisation => {
                    shapes.push(exactly(program, matches.iter().map(|it| it.clause), false));
                    continue;
                }
                Kind::Elimination => {
                    matches.truncate(1);
                    shape.heads.extend(heads.skip(matches[0].clause).take(1));
                    shape.atoms.push(Atom::Separable);
                }
                _ => (shape.heads, shape.absent) = (heads.collect(), Some(program.len())),
            }
            let body = |it: Match| (it.clause, program[it.clause].head, vars, it.literals);
            shape.bodies = matches.into_iter().map(body).collect();
            shapes.push(shape);
        }
        shapes
    }

    /// Adds the shape as it stands, and then some of its renamings.
    fn instantiate(&self, shape: &Shape, out: &mut Vec<Nogood>) {
        // An atom without a literal was settled by grounding, and here it holds.
        let known = |atom: Atom| self.literals.get(&atom).copied();
        let mut fixed = Nogood::new();
        for &(clause, head) in &shape.heads {
            fixed.extend(known(Atom::Head(clause, head.predicate())));
            let special = |it: Literal| known(Atom::Special(clause, Literal::new(0, it.args())));
            match head.is_plain() {
                true => {
                    let others = self.language.heads(head.predicate()).into_iter();
                    fixed.extend(others.filter_map(special).map(|literal| -literal));
                }
                false => fixed.extend(special(head)),
            }
        }
        fixed.extend(shape.atoms.iter().copied().filter_map(known));
        fixed.extend(shape.absent.map(Atom::Clause).and_then(known).map(|literal| -literal));
        let mut nogoods = vec![fixed];
        for (clause, head, vars, body) in &shape.bodies {
            let mut spellings = Vec::new();
            let kept = body.iter().fold(head.vars(), |kept, it| kept | it.unknowns());
            let mut names = std::array::from_fn(|var| (kept >> var & 1 == 1).then_some(var as u8));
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
            let args = literal.args().map(|var| names[usize::from(var)].unwrap_or(var));
            let renamed = Literal::new(literal.predicate(), args);
            if let Some(&solver_literal) = self.literals.get(&Atom::Body(clause, renamed)) {
                let (before, sign) = (so_far.len(), if literal.is_negated() { 1 } else { -1 });
                so_far.push(solver_literal);
                so_far
                    .extend(self.literals.get(&Atom::Negated(clause, renamed)).map(|it| sign * it));
                self.spell((clause, vars), rest, names, so_far, out);
                so_far.truncate(before);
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
