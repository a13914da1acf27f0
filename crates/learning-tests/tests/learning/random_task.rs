//! Small random tasks, each as a world for the oracle and as text for the learner.

use std::fmt::Write;

use fastrand::Rng;

use crate::oracle::{DOMAIN, Relation, Symbol, World, consequences, tuple};
use crate::support::{Setup, setup};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    /// Facts, perhaps typed and partly directed.
    Facts,
    /// Longer rules with more variables, where most of the pruning happens.
    LongRules,
    /// BK that computes, and an inequality that fails on unbound arguments.
    Computed,
    /// Every relation leads upwards, so that Prolog always ends and agrees with the least model.
    Recursive,
    Inventing,
    /// Two invented predicates, or one with two clauses.
    InventingMore,
}

fn tuples(arity: usize) -> Vec<Vec<usize>> {
    (0..DOMAIN.pow(arity as u32))
        .map(|code| [code / DOMAIN, code % DOMAIN][2 - arity..].to_vec())
        .collect()
}

fn relation(arity: usize, mut holds: impl FnMut(&[usize]) -> bool) -> Relation {
    tuples(arity).into_iter().filter(|it| holds(it)).map(tuple).sum()
}

fn symbol(name: &str, arity: usize, holds: Relation) -> Symbol {
    Symbol { name: name.into(), arity, holds, types: None, inputs: None, only_tests: false }
}

/// Sparse, functional, symmetric and nested relations, since each sets off its own pruning.
fn random_relation(rng: &mut Rng, arity: usize, upwards: bool, other: Relation) -> Relation {
    let next: Vec<usize> = (0..DOMAIN).map(|_| rng.usize(..DOMAIN)).collect();
    let kind = rng.u8(..5);
    let found = relation(arity, |it| {
        let allowed = !upwards || arity == 1 || it[0] < it[1];
        allowed
            && match (arity, kind) {
                (2, 0) => next[it[0]] == it[1] || upwards && it[0] + 1 == it[1],
                (2, 1) => next[it[0]] == it[1] || next[it[1]] == it[0],
                (_, 2) => other & tuple(it.iter().copied()) != 0 && rng.f32() < 0.7,
                (_, 3) => other & tuple(it.iter().copied()) == 0 && rng.f32() < 0.5,
                _ => rng.f32() < 0.4,
            }
    });
    if found == 0 { tuple([0, 1].into_iter().take(arity)) } else { found }
}

pub fn world(family: Family, seed: u64) -> World {
    let rng = &mut Rng::with_seed(seed);
    let upwards = family == Family::Recursive;
    let (a, p) = (random_relation(rng, 1, upwards, 0), random_relation(rng, 2, upwards, 0));
    let mut symbols = vec![
        symbol("f", if rng.f32() < 0.3 { 1 } else { 2 }, 0),
        symbol("a", 1, a),
        symbol("p", 2, p),
        symbol("b", 1, random_relation(rng, 1, upwards, a)),
        symbol("q", 2, random_relation(rng, 2, upwards, p)),
    ];
    let (max_vars, max_body, max_clauses) = match family {
        Family::Facts => (3, 2, rng.usize(1..=2)),
        Family::LongRules => (4, 3 + usize::from(seed.is_multiple_of(8)), 1),
        Family::Computed => (4, 3, 1),
        Family::Recursive => (3, 2 + usize::from(rng.bool()), 2),
        Family::Inventing => (3, 2, 2),
        Family::InventingMore => (2, 2, 3),
    };
    match family {
        Family::Computed => {
            symbols[1] = symbol("even", 1, relation(1, |it| it[0] % 2 == 0));
            symbols[3] = symbol("odd", 1, relation(1, |it| it[0] % 2 == 1));
            symbols[4] = symbol("next", 2, relation(2, |it| it[0] + 1 == it[1]));
            symbols[4].inputs = Some(vec![true, false]);
            symbols.push(symbol("differ", 2, relation(2, |it| it[0] != it[1])));
            [1, 3, 5].into_iter().for_each(|at| symbols[at].only_tests = true);
        }
        Family::InventingMore => symbols.truncate(4),
        _ if seed % 5 == 4 => symbols[4].holds = p,
        _ => {}
    }
    let declares = !matches!(family, Family::Computed | Family::InventingMore);
    let (typed, directed) = (declares && rng.f32() < 0.3, declares && rng.f32() < 0.4);
    for symbol in &mut symbols {
        if typed {
            symbol.types = Some((0..symbol.arity).map(|_| u8::from(rng.f32() < 0.2)).collect());
        }
        if upwards {
            symbol.inputs = Some([true, false][..symbol.arity].to_vec());
        } else if directed && rng.f32() < 0.8 {
            symbol.inputs = Some((0..symbol.arity).map(|_| rng.bool()).collect());
        }
    }
    let invention = matches!(family, Family::Inventing | Family::InventingMore);
    let (positives, negatives) = (0, 0);
    let mut world = World {
        symbols,
        max_vars,
        max_body,
        max_clauses,
        recursion: upwards,
        invention,
        positives,
        negatives,
    };
    label(&mut world, rng);
    world
}

/// Labels the tuples by one or two programs of the bias, and now and then flips one.
fn label(world: &mut World, rng: &mut Rng) {
    let (mut planted, mut seen) = ([0, 0], 0);
    world.each_program(&mut |world, program| {
        let calls =
            program.iter().any(|rule| rule.head != 0 || rule.body.iter().any(|atom| atom.0 == 0));
        if calls != (world.recursion || world.invention) {
            return;
        }
        seen += 1;
        for relation in &mut planted {
            if rng.usize(..seen) < 4 {
                let proved = consequences(&world.symbols, program);
                *relation = if proved == 0 { *relation } else { proved };
            }
        }
    });
    let all = tuples(world.symbols[0].arity);
    let mut truth = planted[0] | if rng.f32() < 0.4 { planted[1] } else { 0 };
    if truth == 0 || rng.f32() < 0.2 {
        truth ^= tuple(rng.choice(&all).unwrap().clone());
    }
    world.positives = truth.max(1);
    world.negatives = relation(world.symbols[0].arity, |_| rng.f32() < 0.85) & !world.positives;
}

const COMPUTED: &str = "even(X) :- integer(X), 0 is X mod 2.
odd(X) :- 1 is X mod 2.
next(X,Y) :- X < 4, Y is X + 1.
differ(X,Y) :- X \\= Y.
";

pub fn task(world: &World) -> Setup {
    let facts = |symbol: &Symbol, holds: Relation, wrap: &dyn Fn(String) -> String| -> String {
        let rows = tuples(symbol.arity).into_iter().filter(|it| holds & tuple(it.clone()) != 0);
        let args = |row: Vec<usize>| row.iter().map(usize::to_string).collect::<Vec<_>>().join(",");
        rows.map(|row| wrap(format!("{}({})", symbol.name, args(row))) + ".\n").collect()
    };
    let (mut bk, mut bias) = (COMPUTED.to_string(), String::new());
    for (at, symbol) in world.symbols.iter().enumerate() {
        let name = &symbol.name;
        if name.len() == 1 {
            bk += &facts(symbol, symbol.holds, &|fact| fact);
        }
        writeln!(bias, "{}_pred({name},{}).", if at == 0 { "head" } else { "body" }, symbol.arity)
            .unwrap();
        if let Some(types) = &symbol.types {
            writeln!(
                bias,
                "type({name},({})).",
                types.iter().map(|it| format!("t{it}")).collect::<Vec<_>>().join(",")
            )
            .unwrap();
        }
        if let Some(inputs) = &symbol.inputs {
            let words: Vec<_> = inputs.iter().map(|&it| if it { "in" } else { "out" }).collect();
            writeln!(bias, "direction({name},({})).", words.join(",")).unwrap();
        }
    }
    let World { max_vars, max_body, max_clauses, .. } = world;
    writeln!(bias, "max_vars({max_vars}). max_body({max_body}). max_clauses({max_clauses}).")
        .unwrap();
    bias += if world.recursion { "enable_recursion.\n" } else { "" };
    bias += if world.invention { "enable_pi.\n" } else { "" };
    let examples = facts(&world.symbols[0], world.positives, &|it| format!("pos({it})"))
        + &facts(&world.symbols[0], world.negatives, &|it| format!("neg({it})"));
    setup(&bk, &bias, &examples)
}
