//! The generate stage as a program for stock clingo, and a hypothesis as one of its answer sets.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::Scope;
use super::encoding::{GENERATE, facts, tuple};
use crate::{Clause, FIRST_UNKNOWN, Language, Literal};

const SPELLINGS: &str = include_str!("../../../../../asp/spellings.lp");
const SHOWN: &str = "#show head_literal/4.\n#show body_literal/4.\n#show negated_literal/4.\n";
/// Past this many images of literals, clingo would take too long to ground [`SPELLINGS`].
const MAX_IMAGES: usize = 200_000;

/// Its answer sets are the programs of one size.
pub struct Listing {
    /// The same for every task, with its comments.
    pub encoding: &'static str,
    /// The bias as it was written, and the facts that say the same to the encoding.
    pub bias: String,
    /// What makes each program come once, if that can be done.
    pub spellings: Option<String>,
    /// Asks for the size, and says what to print.
    pub ending: String,
}

pub fn listing(language: &Language, scope: Scope, size: usize) -> Listing {
    let max_clauses = scope.max_clauses(language);
    let spellings = spellings(language, max_clauses);
    let mut facts = facts(language, max_clauses, scope);
    // That is a rougher way to the same end, and the two would each drop the other's spelling.
    facts.retain(|fact| spellings.is_none() || fact != "_any_numbering");
    Listing {
        encoding: GENERATE.split("\n#show").next().unwrap_or_default(),
        bias: format!("{}\n#program base.\n{}.\n", language.bias.asp.trim(), facts.join(".\n")),
        spellings,
        ending: format!(":- not _size({size}).\n\n{SHOWN}"),
    }
}

/// The atoms that [`Listing`] shows of a program, a clause to a list.
pub fn answer_set(language: &Language, program: &[Clause]) -> Vec<Vec<String>> {
    let atoms = |(number, clause): (usize, &Clause)| {
        let atom = |name: &str, literal: Literal| {
            let (predicate, vars) = (language.of(literal), tuple(literal.args()));
            format!("{name}({number},{},{},{vars})", predicate.asp_name, predicate.arity)
        };
        let mut atoms = vec![atom("head_literal", clause.head)];
        for &literal in &clause.body {
            atoms.push(atom("body_literal", literal));
            atoms.extend(literal.is_negated().then(|| atom("negated_literal", literal)));
        }
        atoms
    };
    program.iter().enumerate().map(atoms).collect()
}

/// `None` where the bias may give the numbers of variables or clauses a meaning.
fn spellings(language: &Language, max_clauses: usize) -> Option<String> {
    let names_clauses = language.restrictions()?.banned_predicates.iter().any(|it| it.0.is_some());
    if names_clauses && max_clauses > 1 {
        return None;
    }
    let (vars, unknowns) = (language.most_vars(), language.most_unknowns());
    let literals = language.predicates.iter().map(|it| (vars + unknowns).pow(it.arity as u32));
    let literals = max_clauses * literals.sum::<usize>();
    let defined = language.ids().filter(|&id| language.may_define(id));
    let heads = defined.flat_map(|id| language.heads(id));
    let fixed = heads.map(|head| (head.vars() & !head.unknowns()).count_ones() as usize).min()?;
    let factorial = |n: usize| (1..=n).fold(1_usize, usize::saturating_mul);
    let count = factorial(vars.saturating_sub(fixed)).saturating_mul(factorial(unknowns));
    if count.saturating_mul(literals) > MAX_IMAGES {
        return None;
    }

    let mut text = format!("{SPELLINGS}\n");
    let unknowns = Vec::from_iter((0..unknowns as u8).map(|number| FIRST_UNKNOWN - number));
    let from = [Vec::from_iter(0..vars as u8), unknowns.clone()].concat();
    let mut number = 0;
    for moved in permutations(&from[fixed.min(vars)..vars]) {
        for moved_unknowns in permutations(&unknowns) {
            let to = from[..fixed.min(vars)].iter().chain(&moved).chain(&moved_unknowns);
            let pairs = from.iter().zip(to).map(|(from, to)| format!("{number},{from},{to}"));
            _ = writeln!(text, "_renamed({number},(),()).");
            if !from.is_empty() {
                _ = writeln!(text, "_renaming({}).", Vec::from_iter(pairs).join("; "));
            }
            number += 1;
        }
    }
    let arities = BTreeSet::from_iter(language.predicates.iter().map(|it| it.arity));
    arities.into_iter().filter(|&it| it > 0).for_each(|arity| text += &renames_tuples(arity));
    Some(text)
}

fn renames_tuples(arity: usize) -> String {
    let [from, to] = ["V", "W"].map(|name| tuple((0..arity).map(|at| format!("{name}{at}"))));
    let each: String = (0..arity).map(|at| format!("_renaming(K,V{at},W{at}), ")).collect();
    format!("_renamed(K,{from},{to}) :- vars({arity},{from}), {each}vars({arity},{to}).\n")
}

fn permutations(items: &[u8]) -> Vec<Vec<u8>> {
    let Some((&first, rest)) = items.split_first() else { return vec![Vec::new()] };
    let with_first = |order: Vec<u8>| {
        (0..=order.len()).map(move |at| [&order[..at], &[first], &order[at..]].concat())
    };
    permutations(rest).into_iter().flat_map(with_first).collect()
}
