//! Turns the usual kinds of constraint into [`Restrictions`]. When in doubt it takes one for
//! free-form, which is always right, only slower: clingo then generates the hypotheses.

mod shapes;

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use refute_logic::asp::Clingo;

use super::limits::arrangements;
use super::signatures::canonical;
use crate::asp::syntax::{Expr, Signature, Statement};
use crate::asp::{ENCODING, Program, place};
use crate::report::Report;
use crate::{Bias, FreeForm, Restrictions, Role};
use shapes::{ANY, Count, Query, Shape};

/// How many atoms of the encoding we spell out, in judging how large a constraint grounds.
const MAX_ATOMS: u64 = 100_000;
/// No clause has more variables or literals.
const LARGEST_COUNT: usize = 255;

/// Also has clingo check the statements that speak of hypotheses.
pub(super) fn recognise(
    program: &Program,
    bias: &Bias,
    clingo: &mut dyn Clingo,
    report: &mut Report,
) -> Result<Restrictions, FreeForm> {
    let statements = Vec::from_iter(program.varying_statements());
    if statements.is_empty() {
        return Ok(Restrictions::default());
    }
    let arities: BTreeSet<_> = bias.predicates.iter().map(|it| it.arity).collect();
    let tuple_count: u64 = arities.iter().map(|&it| arrangements(bias.max_vars, it)).sum();
    let can_list_tuples = tuple_count <= MAX_ATOMS && !bias.extends_literals();
    let query = |it: &&Statement| {
        shapes::recognise(it, program).filter(|it| can_list_tuples || !reads_tuples(it))
    };
    let mut queries: Vec<Option<Query>> = statements.iter().map(query).collect();
    let restrictions = ask(&mut queries, program, bias, clingo, report);
    let first_free = queries.iter().position(Option::is_none);
    let (first_free, restrictions) = match (first_free, restrictions) {
        (None, Some(restrictions)) => return Ok(restrictions),
        (first_free, restrictions) => (first_free.unwrap_or(0), restrictions),
    };
    let line = report.line(place(statements[first_free].span()));
    // A rule for one of the encoding's own atoms could let in what the encoding keeps out.
    let only_narrows = |it: &&Statement| it.defines_and_reads().0.iter().all(|it| !is_ours(it));
    let others = restrictions.filter(|_| statements.iter().all(only_narrows)).map(Box::new);
    Err(FreeForm { line, others })
}

fn is_ours(signature: &Signature) -> bool {
    ENCODING.contains(signature) || signature.0.starts_with('_')
}

fn reads_tuples(query: &Query) -> bool {
    matches!(query.shape, Shape::BannedLiteral)
}

/// Has clingo answer the queries. One whose answers cannot be used is taken out.
fn ask(
    queries: &mut [Option<Query>],
    program: &Program,
    bias: &Bias,
    clingo: &mut dyn Clingo,
    report: &mut Report,
) -> Option<Restrictions> {
    let is_plain = |it: &Query| it.conditions.is_empty() && it.answer.iter().all(Expr::is_plain);
    if !queries.iter().all(|it| it.as_ref().is_some_and(is_plain))
        && !program.grounds_in_time(Some(possible_atoms(bias)), report)
    {
        return None;
    }
    let mut rules = String::new();
    for (number, query) in queries.iter().enumerate() {
        let Some(Query { answer, conditions, .. }) = query else { continue };
        let answer = Expr::Fun("".into(), answer.clone());
        rules += &format!("_answer({number},{answer}) :- {}.\n", conditions.join("; "));
    }
    if queries.iter().flatten().any(reads_tuples) {
        for arity in BTreeSet::from_iter(bias.predicates.iter().map(|it| it.arity)) {
            rules.extend(
                tuples(bias.max_vars, arity).iter().map(|it| format!("vars({arity},{it}). ")),
            );
        }
    }
    let mut answers = program.evaluate(&rules, &[("_answer", 2)], clingo, report)?;
    answers.sort();
    let mut restrictions = Restrictions::default();
    for answer in &answers {
        let [Expr::Int(number), values] = answer.children() else { return None };
        let query = queries.get_mut(*number as usize)?;
        query.take_if(|it| restrictions.add(&it.shape, values.children(), bias).is_none());
    }
    restrictions.banned_literals.sort();
    restrictions.banned_literals.dedup();
    if !is_symmetric(&restrictions.banned_literals, bias) {
        restrictions.banned_literals.clear();
        queries.iter_mut().for_each(|query| _ = query.take_if(|it| reads_tuples(it)));
    }
    Some(restrictions)
}

impl Restrictions {
    fn add(&mut self, shape: &Shape, values: &[Expr], bias: &Bias) -> Option<()> {
        match (shape, values) {
            (Shape::TypeCount(count), [kind, bounds @ ..]) => {
                self.type_counts.push((canonical(kind).into(), allowed(count, bounds)?));
            }
            (Shape::Uses(count), [name, arity, bounds @ ..]) => {
                let range = allowed(count, bounds).filter(|range| *range.start() == 0)?;
                let found = matching(name, arity, bias).filter(|found| found.len() <= 1)?;
                self.max_uses.extend(found.into_iter().map(|index| (index, *range.end())));
            }
            // In a head with a constant or a repeat, the number need not be an argument's.
            (Shape::UsedVariable, [Expr::Int(var)]) if !bias.extends_heads() => {
                let targets = bias.predicates.iter().filter(|it| it.role == Role::Target);
                let in_every_head =
                    |var: &u8| targets.clone().all(|it| usize::from(*var) < it.arity);
                self.used_head_vars.push(u8::try_from(*var).ok().filter(in_every_head)?);
            }
            (Shape::BannedPredicate, [clause, name, arity]) => {
                let clause = match clause {
                    Expr::Int(number) => Some(usize::try_from(*number).ok()?),
                    other => is_any(other).then_some(None)?,
                };
                self.banned_predicates
                    .extend(matching(name, arity, bias)?.into_iter().map(|it| (clause, it)));
            }
            (Shape::BannedLiteral, [name, vars]) => {
                let number = |var: &Expr| {
                    if let Expr::Int(var) = var { u8::try_from(*var).ok() } else { None }
                };
                let vars: Vec<_> = vars.args_of("")?.iter().map(number).collect::<Option<_>>()?;
                let found = matching(name, &Expr::Int(vars.len() as i32), bias)?;
                self.banned_literals.extend(found.into_iter().map(|index| (index, vars.clone())));
            }
            _ => return None,
        }
        Some(())
    }
}

fn is_any(value: &Expr) -> bool {
    value.args_of(ANY).is_some()
}

/// The predicates that fit, unless an invented one might too.
fn matching(name: &Expr, arity: &Expr, bias: &Bias) -> Option<Vec<usize>> {
    let (any_name, text) = (is_any(name), name.to_string());
    let fits = |index: &usize| {
        let predicate = &bias.predicates[*index];
        (any_name || predicate.asp_name == text)
            && (is_any(arity) || *arity == Expr::Int(predicate.arity as i32))
    };
    let found: Vec<_> = (0..bias.predicates.len()).filter(fits).collect();
    (!bias.invention || !any_name && !found.is_empty()).then_some(found)
}

/// The counts that the constraint lets through, if they make one range.
fn allowed(count: &Count, bounds: &[Expr]) -> Option<RangeInclusive<usize>> {
    let number = |bound: &Expr| if let Expr::Int(bound) = bound { Some(*bound) } else { None };
    let bounds: Vec<_> = bounds.iter().map(number).collect::<Option<_>>()?;
    let all_hold = |n: usize| {
        count.relations.iter().zip(&bounds).all(|(it, bound)| it.holds((n as i32).cmp(bound)))
    };
    let passing: Vec<_> = (0..=LARGEST_COUNT).filter(|&n| all_hold(n) == count.negated).collect();
    let (&least, &most) = (passing.first()?, passing.last()?);
    (most - least + 1 == passing.len()).then_some(least..=most)
}

/// Whether renaming the variables that some head lacks maps the sorted set to itself.
fn is_symmetric(banned: &[(usize, Vec<u8>)], bias: &Bias) -> bool {
    let heads =
        bias.predicates.iter().filter(|it| matches!(it.role, Role::Target | Role::Argument));
    let first_free = if bias.invention { 0 } else { heads.map(|it| it.arity).min().unwrap_or(0) };
    (first_free as u8 + 1..bias.max_vars as u8).all(|high| {
        let swap = |&var: &u8| if var == high { high - 1 } else { var + u8::from(var == high - 1) };
        banned.iter().all(|(index, vars)| {
            banned.binary_search(&(*index, vars.iter().map(swap).collect())).is_ok()
        })
    })
}

/// The first [`MAX_ATOMS`] tuples of distinct variable numbers.
fn tuples(vars: usize, length: usize) -> Vec<Expr> {
    let mut all = vec![Vec::new()];
    for _ in 0..length {
        let longer = all.iter().flat_map(|start: &Vec<Expr>| {
            let unused = (0..vars as i32).map(Expr::Int).filter(|var| !start.contains(var));
            unused.map(|var| [&start[..], &[var]].concat())
        });
        all = longer.take(MAX_ATOMS as usize).collect();
    }
    all.into_iter().map(|items| Expr::Fun("".into(), items)).collect()
}

/// Roughly what the encoding may make true.
fn possible_atoms(bias: &Bias) -> Vec<Expr> {
    let atom = |name: &str, args: &[&Expr]| {
        Expr::Fun(name.into(), args.iter().copied().cloned().collect())
    };
    let numbers = |count: usize| (0..count as i32).map(Expr::Int);
    let symbol = |text: &str| crate::asp::symbol(text).unwrap_or(Expr::Int(0));
    let types: BTreeSet<_> =
        bias.predicates.iter().flat_map(|it| it.types.iter().flatten()).collect();
    let arities: BTreeSet<_> = bias.predicates.iter().map(|it| it.arity).collect();
    let mut atoms = Vec::new();
    for clause in numbers(bias.max_clauses) {
        atoms.push(atom("clause", &[&clause]));
        atoms.extend(numbers(bias.max_body + 1).map(|size| atom("body_size", &[&clause, &size])));
        for var in numbers(bias.max_vars) {
            atoms.extend(["clause_var", "body_var"].map(|name| atom(name, &[&clause, &var])));
            atoms.extend(
                types
                    .iter()
                    .take(100)
                    .map(|kind| atom("var_type", &[&clause, &var, &symbol(kind)])),
            );
        }
    }
    for arity in arities {
        let (length, tuples) = (Expr::Int(arity as i32), tuples(bias.max_vars, arity));
        atoms.extend(tuples.iter().map(|tuple| atom("vars", &[&length, tuple])));
        for predicate in bias.predicates.iter().filter(|it| it.arity == arity) {
            let name = symbol(&predicate.asp_name);
            for clause in numbers(bias.max_clauses) {
                let literal = |kind, tuple| atom(kind, &[&clause, &name, &length, tuple]);
                let heads = usize::from(matches!(predicate.role, Role::Target | Role::Argument));
                let room = (MAX_ATOMS as usize).saturating_sub(atoms.len());
                atoms.extend(tuples.iter().take(heads).map(|tuple| literal("head_literal", tuple)));
                atoms.extend(tuples.iter().take(room).map(|tuple| literal("body_literal", tuple)));
            }
        }
    }
    atoms
}
