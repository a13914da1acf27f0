//! Small random tasks. Their examples are labelled by programs of the bias, with a flip now and then.

use fastrand::Rng;

use crate::oracle::plant;
use crate::world::{Constraint, Predicate, Switch, Unknowns, World};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    /// Facts of arity 0 to 3, perhaps typed and partly directed.
    Facts,
    /// Longer rules with more variables, where most of the pruning happens.
    LongRules,
    /// Facts, and the user's own constraints.
    Constrained,
    /// Recursion on a graph with cycles, with or without a table.
    Cyclic,
    Inventing,
    /// Two invented predicates, or one with two clauses.
    InventingMore,
    /// Arithmetic on values that are not all numbers.
    Throwing,
    /// Negation, cuts and other tests that depend on what is bound.
    NonLogical,
    /// Library predicates that throw or loop when they run too early.
    Lists,
    /// Recursion down a list or along the integers.
    Recursive,
    Clpfd,
    /// Constants in bodies and heads.
    Constants,
    /// Thresholds, and now and then sums.
    Numbers,
    /// Negated predicates of the BK.
    Negation,
    /// A negated invented predicate, perhaps with constants or thresholds in it.
    NegatedHelper,
    Repeats,
    /// Several of those, perhaps under a constraint of the user's.
    Mixed,
    /// Several of those, with recursion down a graph that has no cycle.
    MixedRecursive,
    /// Facts that are symmetric in two of three arguments, and many ways to repeat a value.
    Sums,
    /// Tables that imply or equal each other, some of them untyped, under each usual kind of constraint.
    Restricted,
}

impl Family {
    pub const EXTENDED: [Self; 7] = [
        Self::Constants,
        Self::Numbers,
        Self::Negation,
        Self::NegatedHelper,
        Self::Repeats,
        Self::Mixed,
        Self::MixedRecursive,
    ];
}

/// A name, its directions, its head's arguments and its body.
type Definition = (&'static str, &'static str, &'static str, &'static str);

const ARITHMETIC: &[Definition] = &[
    ("big", "i", "X", "X > 1"),
    ("even", "i", "X", "0 is X mod 2"),
    ("nonzero", "i", "X", "X =\\= 0"),
    ("num", "i", "X", "number(X)"),
    ("word", "i", "X", "atom(X)"),
    ("above", "ii", "X Y", "X > Y"),
    ("divides", "ii", "X Y", "0 is Y mod X"),
    ("next", "io", "X Y", "Y is X + 1"),
    ("share", "io", "X Y", "Y is 4 // X"),
    ("before", "io", "X Y", "succ(Y,X)"),
    ("calm", "i", "X", "( X == 2 -> spin(0) ; X \\== 3 )"),
];
const NON_LOGICAL: &[Definition] = &[
    ("differ", "ii", "X Y", "X \\= Y"),
    ("unlike", "ii", "X Y", "X \\== Y"),
    ("same", "ii", "X Y", "X == Y"),
    ("earlier", "ii", "X Y", "X @< Y"),
    ("outside", "i", "X", "\\+ member(X,[1,ten])"),
    ("unlinked", "ii", "X Y", "\\+ link(X,Y)"),
    ("first", "io", "X Y", "link(X,Y), !"),
    ("degree", "io", "X N", "findall(Y,link(X,Y),L), length(L,N)"),
    ("kind", "io", "X Y", "( integer(X) -> Y = 0 ; Y = ten )"),
    ("safe", "i", "X", "forall(link(X,Y), Y \\== 2)"),
    ("equal", "io", "X Y", "X = Y"),
    ("big", "i", "X", "X > 1"),
];
const LISTS: &[Definition] = &[
    ("head", "io", "[H|_] H", ""),
    ("tail", "io", "[_|T] T", ""),
    ("empty", "o", "[]", ""),
    ("item", "io", "L X", "member(X,L)"),
    ("len", "io", "L N", "length(L,N)"),
    ("total", "io", "L N", "is_list(L), sum_list(L,N)"),
    ("final", "io", "L X", "last(L,X)"),
    ("sorted", "io", "L S", "msort(L,S)"),
    ("zero", "i", "X", "X =:= 0"),
    ("above", "ii", "X Y", "X > Y"),
];
const STEPS: &[Definition] = &[
    ("head", "io", "[H|_] H", ""),
    ("tail", "io", "[_|T] T", ""),
    ("next", "io", "X Y", "Y is X + 1"),
    ("before", "io", "X Y", "succ(Y,X)"),
    ("half", "io", "X Y", "Y is X // 2"),
];
const STOPS: &[Definition] = &[
    ("empty", "o", "[]", ""),
    ("zero", "i", "X", "X =:= 0"),
    ("two", "o", "2", ""),
    ("big", "i", "X", "X > 2"),
];
const CLPFD: &[Definition] = &[
    ("even", "i", "X", "X mod 2 #= 0"),
    ("triple", "i", "X", "X mod 3 #= 0"),
    ("next", "io", "X Y", "Y #= X + 1"),
    ("double", "io", "X Y", "Y #= 2 * X"),
    ("square", "ii", "X Y", "X * X #= Y"),
    ("below", "ii", "X Y", "X #< Y"),
];
const LIBRARY: &str = ":- use_module(library(clpfd)).
link(0,1). link(0,2). link(1,2). link(3,ten). link(ten,0).
spin(N) :- M is N + 1, spin(M).
";

const SMALL: &[&str] = &["0", "1", "2", "3", "4"];
const SIX: &[&str] = &["0", "1", "2", "3", "4", "5"];
const TINY: &[&str] = &["0", "1", "2", "3"];
const MIXED: &[&str] = &["0", "1", "2", "3", "ten"];
const NESTED: &[&str] = &["[]", "[0,2]", "[2,0,1]", "[[0,1],2]", "[1,1]", "0", "1", "2", "3"];
const INTEGERS: &[&str] = &["0", "1", "2", "3", "4", "6", "9"];

fn sample<T>(rng: &mut Rng, items: impl IntoIterator<Item = T>, most: usize) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    rng.shuffle(&mut items);
    items.truncate(most);
    items
}

fn tuples(domain: &[&str], arity: usize) -> Vec<Vec<String>> {
    let longer = |all: Vec<Vec<String>>, _| {
        let with_each = |start: &Vec<String>| {
            Vec::from_iter(domain.iter().map(|it| [&start[..], &[it.to_string()]].concat()))
        };
        all.iter().flat_map(with_each).collect()
    };
    (0..arity).fold(vec![Vec::new()], longer)
}

pub fn declared(name: &'static str, arity: usize) -> Predicate {
    Predicate { name, arity, clauses: Vec::new(), types: None, inputs: None }
}

/// Sparse, functional, symmetric and nested relations, since each sets off its own pruning.
fn facts(
    rng: &mut Rng,
    name: &'static str,
    arity: usize,
    domain: &[&str],
    like: Option<&Predicate>,
) -> Predicate {
    let next: Vec<&str> = domain.iter().map(|_| *rng.choice(domain).unwrap()).collect();
    let leads =
        |from: &str, to: &str| next[domain.iter().position(|it| *it == from).unwrap()] == to;
    let in_other = |row: &Vec<String>| like.map(|it| it.clauses.iter().any(|it| it.0 == *row));
    let (kind, all) = (rng.u8(..6), tuples(domain, arity));
    let mut rows = all.clone();
    rows.retain(|row| match (&row[..], kind, in_other(row)) {
        ([from, to], 0, _) => leads(from, to),
        ([from, to], 1, _) => leads(from, to) || leads(to, from),
        (_, 2, Some(is_in)) => is_in && rng.f32() < 0.7,
        (_, 3, Some(is_in)) => !is_in && rng.f32() < 0.5,
        (_, 4, Some(is_in)) => is_in,
        _ => rng.f32() < [0.4, 0.4, 0.3, 0.1][arity],
    });
    rows.extend(rows.is_empty().then(|| rng.choice(all).unwrap()));
    Predicate { clauses: rows.into_iter().map(|row| (row, "")).collect(), ..declared(name, arity) }
}

/// A number, a successor that may wrap round or stay, and a commutative operation.
fn sums(rng: &mut Rng) -> Vec<Predicate> {
    let table = |name, rows: Vec<Vec<usize>>| {
        let text = |row: &Vec<usize>| (row.iter().map(usize::to_string).collect(), "");
        Predicate { clauses: rows.iter().map(text).collect(), ..declared(name, rows[0].len()) }
    };
    let (last, is_result_first, modulus) = (rng.usize(..6), rng.bool(), rng.usize(5..=9));
    let next = (0..6).map(|it| vec![it, if it == 5 { last } else { it + 1 }]);
    let pairs =
        (0..6).flat_map(|one| (0..6).map(move |other| (one, other, (one + other) % modulus)));
    let add = pairs.filter(|it| it.2 < 6).map(|(one, other, sum)| match is_result_first {
        true => vec![sum, one, other],
        false => vec![one, other, sum],
    });
    vec![
        table("a", vec![vec![rng.usize(..6)]]),
        table("p", next.collect()),
        table("r", add.collect()),
    ]
}

fn some_of(rng: &mut Rng, definitions: &[Definition], count: usize) -> Vec<Predicate> {
    let defined = |&(name, directions, head, body): &Definition| Predicate {
        clauses: vec![(head.split(' ').map(String::from).collect(), body)],
        inputs: Some(directions.chars().map(|it| it == 'i').collect()),
        ..declared(name, directions.len())
    };
    sample(rng, definitions, count).into_iter().map(defined).collect()
}

fn background(family: Family, rng: &mut Rng) -> (Vec<Predicate>, &'static [&'static str]) {
    let domain =
        if matches!(family, Family::Throwing | Family::NonLogical) { MIXED } else { SMALL };
    let (a, p) = (facts(rng, "a", 1, domain, None), facts(rng, "p", 2, domain, None));
    let (b, q) = (facts(rng, "b", 1, domain, Some(&a)), facts(rng, "q", 2, domain, Some(&p)));
    match family {
        Family::Facts if rng.f32() < 0.3 => (
            vec![a, p, facts(rng, "r", 3, domain, None), facts(rng, "on", 0, domain, None)],
            domain,
        ),
        Family::Facts | Family::LongRules | Family::Constrained | Family::Inventing => {
            (vec![a, p, b, q], domain)
        }
        Family::Restricted => {
            let mut part_of = |name, whole: &Predicate| {
                let (mut part, share) = (whole.clone(), *rng.choice(&[0.6, 1.0]).unwrap());
                part.clauses.retain(|row| *row == whole.clauses[0] || rng.f32() < share);
                Predicate { name, ..part }
            };
            (
                vec![
                    part_of("b", &a),
                    a.clone(),
                    part_of("q", &p),
                    p.clone(),
                    Predicate { name: "c", ..b },
                ],
                domain,
            )
        }
        Family::Cyclic | Family::InventingMore => (vec![a, p, b], domain),
        Family::Throwing => ([vec![p], some_of(rng, ARITHMETIC, 3)].concat(), domain),
        Family::NonLogical => ([vec![a, p], some_of(rng, NON_LOGICAL, 2)].concat(), domain),
        Family::Lists => (some_of(rng, LISTS, 3), NESTED),
        Family::Recursive => ([some_of(rng, STEPS, 2), some_of(rng, STOPS, 1)].concat(), NESTED),
        Family::Sums => (sums(rng), SIX),
        Family::Clpfd => (some_of(rng, CLPFD, 3), INTEGERS),
        _ => unreachable!("{family:?} has a world of its own"),
    }
}

fn declare(world: &mut World, family: Family, rng: &mut Rng) {
    let over_facts = world.predicates.iter().all(|it| it.inputs.is_none());
    let may_declare = !matches!(family, Family::InventingMore | Family::Sums);
    let typed = may_declare && over_facts && rng.f32() < 0.25;
    // Without directions, clpfd would leave constraints, which only Scryer can run.
    let directed = family == Family::Clpfd || may_declare && rng.f32() < 0.4;
    for (at, predicate) in world.predicates.iter_mut().enumerate() {
        let places = 0..predicate.arity;
        predicate.types =
            typed.then(|| places.clone().map(|_| u8::from(rng.f32() < 0.2)).collect());
        predicate.inputs = match predicate.inputs.take() {
            _ if !directed => None,
            None if at == 0 && !over_facts => {
                Some(places.map(|it| it == 0 || rng.bool()).collect())
            }
            None => (rng.f32() < 0.7).then(|| places.map(|_| rng.f32() < 0.4).collect()),
            own => own,
        };
    }
}

fn constrain(world: &mut World, rng: &mut Rng) {
    let names = sample(rng, world.predicates[1..].iter().map(|it| it.name), 2);
    let constraint = match rng.u8(..7) {
        0 => Constraint::Once(names[0]),
        1 => Constraint::Apart(names[0], names[1]),
        2 | 3 => Constraint::NotBoth(names[0], names[1]),
        4 => Constraint::MustCall(names[0]),
        5 => Constraint::NotFirst(names[0]),
        _ => {
            world.options.push(Switch::NonDatalog);
            Constraint::MustUse(world.predicates[0].arity - 1)
        }
    };
    world.constraints.push(constraint);
}

/// The labels come afterwards, so that a program which needs a needless literal is planted too.
fn restrict(world: &mut World, rng: &mut Rng) {
    let (name, arity) =
        (rng.choice(&world.predicates[1..]).unwrap().name, world.predicates[0].arity);
    let constraint = match rng.u8(..8) {
        0 => Constraint::NotFirst(name),
        1 => Constraint::NotSecond(name),
        2 => Constraint::FromFirst(rng.choice(["p", "q"]).unwrap()),
        3 if arity == 2 => {
            world.options.push(Switch::NonDatalog);
            Constraint::MustUse(1)
        }
        _ => {
            let (least, most) = *rng.choice(&[(1, 1), (1, 3), (2, 3), (0, 1)]).unwrap();
            for predicate in &mut world.predicates {
                let types = (0..predicate.arity).map(|_| u8::from(rng.f32() < 0.85)).collect();
                predicate.types = (rng.f32() < 0.35).then_some(types);
            }
            Constraint::Typed(least, most)
        }
    };
    world.constraints.push(constraint);
}

pub fn world(family: Family, seed: u64) -> World {
    if Family::EXTENDED.contains(&family) {
        return extended_world(family, &mut Rng::with_seed(seed * 32 + family as u64));
    }
    let rng = &mut Rng::with_seed(seed * 16 + family as u64);
    let (predicates, domain) = background(family, rng);
    let arity = match family {
        Family::Facts => *rng.choice(&[0, 1, 1, 2, 2, 2, 2, 3]).unwrap(),
        Family::Recursive | Family::Throwing | Family::NonLogical => rng.usize(1..=2),
        _ => 2 - usize::from(rng.f32() < 0.3),
    };
    let (max_vars, max_body, max_clauses) = match family {
        Family::LongRules => (3 + usize::from(seed.is_multiple_of(3)), 3, 1),
        Family::Sums => (4, 2 + usize::from(seed.is_multiple_of(3)), 1),
        Family::InventingMore => (2, 2, 3),
        Family::Restricted => *rng.choice(&[(2, 3, 1), (2, 2, 2), (3, 2, 2)]).unwrap(),
        Family::Cyclic | Family::Inventing | Family::Recursive => (arity + 1, 2, 2),
        Family::Facts | Family::Constrained => (3, 2, rng.usize(1..=2)),
        _ if rng.bool() => (3, 2, 2),
        _ => (arity + 1, 3, 1),
    };
    let options = match family {
        Family::Cyclic if rng.bool() => vec![Switch::Recursion, Switch::Tabled],
        Family::Cyclic | Family::Recursive => vec![Switch::Recursion],
        Family::Inventing | Family::InventingMore => vec![Switch::Invention],
        Family::Throwing | Family::NonLogical
            if arity == 1 && max_clauses == 2 && rng.f32() < 0.3 =>
        {
            vec![*rng.choice(&[Switch::Recursion, Switch::Invention]).unwrap()]
        }
        _ => Vec::new(),
    };
    let mut world = World {
        predicates: [vec![declared("f", arity)], predicates].concat(),
        library: LIBRARY,
        max_vars: if options.is_empty() { max_vars } else { max_vars.min(arity + 1).max(2) },
        max_body,
        max_clauses,
        options,
        budget: None,
        weights: None,
        unknowns: Unknowns::default(),
        constraints: Vec::new(),
        examples: Vec::new(),
    };
    declare(&mut world, family, rng);
    if family == Family::Restricted {
        restrict(&mut world, rng);
    }
    label(&mut world, domain, rng);
    let is_free = world.constraints.is_empty() && !world.has(Switch::Invention);
    if family == Family::Constrained || arity > 0 && is_free && rng.f32() < 0.06 {
        constrain(&mut world, rng);
    }
    world
}

/// These are smaller, since the oracle tries every value.
fn extended_world(family: Family, rng: &mut Rng) -> World {
    let is_mixed = matches!(family, Family::Mixed | Family::MixedRecursive);
    let mut has = |own: Family, chance: f32| {
        family == own || (is_mixed || family == Family::NegatedHelper) && rng.f32() < chance
    };
    let (has_constants, has_numbers) = (has(Family::Constants, 0.55), has(Family::Numbers, 0.3));
    let switches = [
        (Switch::Negation, has(Family::Negation, 0.45) || family == Family::NegatedHelper),
        (Switch::Repeats, has(Family::Repeats, 0.3)),
        (Switch::Recursion, family == Family::MixedRecursive),
        (Switch::Invention, family == Family::NegatedHelper),
    ];
    let has_calls = matches!(family, Family::MixedRecursive | Family::NegatedHelper);
    let arity = if has_calls {
        1 + usize::from(family == Family::MixedRecursive && rng.f32() < 0.3)
    } else {
        rng.usize(1..=2)
    };
    let domain = if has_calls || is_mixed { TINY } else { SMALL };
    let (a, mut p) = (facts(rng, "a", 1, domain, None), facts(rng, "p", 2, domain, None));
    let q = facts(rng, "q", 2, domain, Some(&p));
    if family == Family::MixedRecursive {
        p.clauses.retain(|(row, _)| row[0] > row[1]);
        p.clauses.push((vec!["3".into(), "2".into()], ""));
    }
    let predicates = [declared("f", arity), a, p, q][..if has_calls { 3 } else { 4 }].to_vec();
    let places = predicates.iter().flat_map(|it| (0..it.arity).map(|at| (it.name, at)));
    let places = places.filter(|&it| it != ("a", 0));
    let count =
        usize::from(has_constants) * if has_calls { rng.usize(1..=2) } else { rng.usize(1..=4) };
    let mut numerical =
        sample(rng, ["leq", "geq"], usize::from(has_numbers) * if has_calls { 1 } else { 2 });
    numerical.extend((family == Family::Numbers && rng.f32() < 0.25).then_some("add"));
    let is_long = !has_calls && arity == 1 && rng.bool();
    let mut world = World {
        unknowns: Unknowns {
            constants: sample(rng, places, count),
            max_magic: rng.usize(1..=2),
            domain,
            numerical,
        },
        predicates,
        library: "",
        max_vars: if is_long || has_calls { arity + 1 } else { 3 },
        max_body: 2 + usize::from(is_long && !is_mixed && !has_constants),
        max_clauses: if has_calls {
            2
        } else {
            rng.usize(1..=2 + usize::from(has_constants || has_numbers))
        },
        options: switches.iter().filter(|it| it.1).map(|it| it.0).collect(),
        budget: None,
        weights: None,
        constraints: Vec::new(),
        examples: Vec::new(),
    };
    declare(&mut world, family, rng);
    label(&mut world, domain, rng);
    if family == Family::Mixed && rng.f32() < 0.25 {
        world.max_clauses = 1 + usize::from(is_long);
        constrain(&mut world, rng);
    }
    world
}

pub fn label(world: &mut World, domain: &[&str], rng: &mut Rng) {
    let atoms = sample(rng, tuples(domain, world.predicates[0].arity), 60);
    let mut truth = plant(world, &atoms, rng.u32(..));
    if rng.f32() < 0.4 {
        truth |= plant(world, &atoms, rng.u32(..));
    }
    if truth == 0 || rng.f32() < 0.15 {
        truth ^= 1 << rng.usize(..atoms.len());
    }
    let (truth, share) = (truth.max(1), *rng.choice(&[0.3, 0.85, 0.85]).unwrap());
    let labelled = atoms.into_iter().zip(0..).map(|(args, at)| (args, truth >> at & 1 == 1));
    world.examples = labelled.filter(|it| it.1 || rng.f32() < share).collect();
}
