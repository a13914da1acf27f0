//! Joins over random tables, for one example and for a block of them, against trying every value.

use fastrand::Rng;
use refute_logic::{read_clauses, read_term};
use refute_prover::{Atom, Block, Condition, Prover, Spreads};
use refute_task::NoScryer;

const VALUES: usize = 3;
const VARS: u8 = 6;
const FUEL: i64 = 1_000_000;

/// The table of each arity is named after it.
struct Literal {
    vars: Vec<u8>,
    negated: bool,
}

fn tuples(arity: usize) -> impl Iterator<Item = Vec<usize>> {
    let digit = |number: usize, at| number / VALUES.pow(at as u32) % VALUES;
    (0..VALUES.pow(arity as u32)).map(move |it| (0..arity).map(|at| digit(it, at)).collect())
}

fn text(name: &str, row: &[usize]) -> String {
    format!("{name}({})", Vec::from_iter(row.iter().map(usize::to_string)).join(","))
}

fn body(rng: &mut Rng, given: u8) -> Vec<Literal> {
    let mut bound = Vec::from_iter(0..given);
    let literal = |_| {
        let negated = rng.f32() < 0.2;
        let var =
            |rng: &mut Rng| if negated { bound[rng.usize(..bound.len())] } else { rng.u8(..VARS) };
        let vars = Vec::from_iter((0..rng.usize(1..=4)).map(|_| var(rng)));
        bound.extend(&vars);
        Literal { vars, negated }
    };
    (0..=given).map(literal).collect()
}

#[test]
fn a_parallel_join_and_a_single_run_prove_what_some_values_do() {
    let (mut in_parallel, mut mixed) = (0, 0);
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let tables = Vec::from_iter((1..=4).map(|arity| {
            Vec::from_iter(
                tuples(arity).enumerate().filter(|it| it.0 == 1 || rng.f32() < 0.35).map(|it| it.1),
            )
        }));
        let facts =
            tables.iter().flatten().map(|row| text(&format!("t{}", row.len()), row) + ".\n");
        let clauses = read_clauses(&String::from_iter(facts)).unwrap();
        let mut prover = Prover::new(&clauses, &[], &[], Box::new(NoScryer));
        let given = rng.u8(1..=4);
        let examples = Vec::from_iter(tuples(given.into()));
        let queries = Vec::from_iter(
            examples.iter().map(|it| prover.query(&read_term(&text("f", it)).unwrap().term)),
        );
        let mut spreads = Spreads::new(queries.len().div_ceil(64));

        for _ in 0..20 {
            let body = body(rng, given);
            let is_true = |values: &[usize], Literal { vars, negated }: &Literal| {
                let row = Vec::from_iter(vars.iter().map(|&var| values[usize::from(var)]));
                tables[row.len() - 1].contains(&row) != *negated
            };
            let expected = Vec::from_iter(examples.iter().map(|example| {
                let mut values =
                    tuples((VARS - given).into()).map(|rest| [&example[..], &rest].concat());
                values.any(|values| body.iter().all(|it| is_true(&values, it)))
            }));
            let conditions = Vec::from_iter(body.iter().map(|Literal { vars, negated }| {
                let atom = Atom::new(
                    prover.functor(&format!("t{}", vars.len()), vars.len()),
                    vars.clone(),
                );
                if *negated { Condition::Fails(atom) } else { Condition::Holds(atom) }
            }));
            let mut join = prover.join(&conditions, given.into());
            let singly =
                Vec::from_iter(queries.iter().map(|it| join.holds(it.args(), FUEL).unwrap()));
            assert_eq!(singly, expected, "seed {seed}");
            mixed += usize::from(expected.contains(&true) && expected.contains(&false));

            let Some(parallel) = prover.parallel_join(&join, &mut spreads) else { continue };
            in_parallel += 1;
            for (number, (queries, expected)) in
                queries.chunks(64).zip(expected.chunks(64)).enumerate()
            {
                let among = (rng.u64(..) | rng.u64(..)) >> (64 - queries.len());
                let proved = expected.iter().rfold(0, |set, &it| set << 1 | u64::from(it));
                let block = Block { number, queries };
                assert_eq!(
                    join.holds_on(&parallel, block, among, FUEL),
                    Some(proved & among),
                    "seed {seed}"
                );
                // Short of fuel it may give up, but must not guess.
                let starved = join.holds_on(&parallel, block, among, rng.i64(0..20));
                assert!(starved.is_none_or(|it| it == proved & among), "seed {seed}");
            }
        }
    }
    assert!(
        in_parallel > 1_000 && mixed > 500,
        "{in_parallel} ran in parallel, and {mixed} told examples apart"
    );
}
