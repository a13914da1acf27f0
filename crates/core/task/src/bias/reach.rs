//! Tells whether the bias's constraints speak of one clause at a time. In doubt, it says that they
//! speak of whole programs, which is always right, only slower.

use std::collections::BTreeSet;

use crate::Bias;
use crate::asp::syntax::{Element, Expr, Literal, LiteralKind, Signature, Statement};
use crate::asp::{ENCODING, Program};

pub(super) fn constrains_whole_programs(program: &Program, bias: &Bias) -> bool {
    if let Some(restrictions) = &bias.restrictions {
        return restrictions.bear_on_whole_programs(bias.datalog);
    }
    let mut of_clauses: BTreeSet<Signature> =
        ENCODING.into_iter().filter(|it| it.0 != "vars").collect();
    loop {
        let known = of_clauses.len();
        for (defined, read) in program.varying_statements().map(Statement::defines_and_reads) {
            if read.iter().any(|it| of_clauses.contains(it)) {
                of_clauses.extend(defined);
            }
        }
        if of_clauses.len() == known {
            return !program.varying_statements().all(|it| is_about_one_clause(it, &of_clauses));
        }
    }
}

/// Whether one variable, used for nothing else, is the clause of each atom that has one.
fn is_about_one_clause(statement: &Statement, of_clauses: &BTreeSet<Signature>) -> bool {
    if !statement.head.is_empty() && statement.definite_head().is_none() {
        return false;
    }
    let literals = || statement.head.iter().chain(&statement.body);
    let has_clause = |atom: &&Expr| {
        let mut found = false;
        atom.each_signature(&mut |it| found |= of_clauses.contains(&it));
        found
    };
    let all: Vec<&Expr> = literals().flat_map(atoms).filter(has_clause).collect();
    let binder = statement.body.iter().filter_map(Literal::positive_atom).find(has_clause);
    let Some(clause @ Expr::Var(name)) = binder.and_then(|atom| atom.children().first()) else {
        return all.is_empty();
    };
    if &**name == "_" {
        return all.len() == 1;
    }
    let mut uses = 0;
    literals().for_each(|it| it.each_variable(&mut |other| uses += usize::from(other == &**name)));
    uses == all.len() && all.iter().all(|atom| atom.children().first() == Some(clause))
}

fn atoms(literal: &Literal) -> Vec<&Expr> {
    match &literal.kind {
        LiteralKind::Atom(atom) => vec![atom],
        LiteralKind::Compare(..) => Vec::new(),
        LiteralKind::Aggregate(aggregate) => {
            aggregate.elements.iter().flat_map(Element::literals).flat_map(atoms).collect()
        }
    }
}
