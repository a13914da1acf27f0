//! Adds to a bias the definitions from `asp/popper.lp` that it needs.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use super::syntax::Statement;
use super::{parser, token};
use crate::bias::MAX_ARITY;

static DEFINITIONS: LazyLock<String> = LazyLock::new(|| {
    let mut text = String::from(include_str!("../../../../../asp/popper.lp"));
    // ASP cannot index a tuple, so each length and position has its rule.
    for arity in 1..=MAX_ARITY {
        let tuple: String = (0..arity).map(|at| format!("V{at},")).collect();
        let rule = |at| format!("_place(V{at},({tuple}),{at}) :- vars({arity},({tuple})).\n");
        text.extend((0..arity).map(rule));
    }
    text
});

/// Each has the place of the user's statement that first needs it.
pub(super) fn wanted_by<'a>(own: &[Statement<'a>]) -> Vec<Statement<'a>> {
    let uses = Vec::from_iter(own.iter().map(Statement::defines_and_reads));
    let mut defined = FxHashSet::from_iter(uses.iter().flat_map(|it| it.0.iter().copied()));
    defined.extend(super::ENCODING);
    let reads =
        uses.iter().zip(own).flat_map(|(uses, it)| uses.1.iter().map(|&read| (read, it.span())));
    let mut pending = Vec::from_iter(reads.filter(|it| !defined.contains(&it.0)).rev());
    if pending.is_empty() {
        return Vec::new();
    }
    let tokens = Vec::from_iter(token::tokens(&DEFINITIONS));
    let parse =
        |tokens| parser::statement(tokens, &DEFINITIONS).ok().expect("the definitions are valid");
    let offered = Vec::from_iter(tokens.split_inclusive(|it| it.is(".")).map(parse));
    let mut added = Vec::new();
    while let Some((signature, span)) = pending.pop() {
        if !defined.insert(signature) {
            continue;
        }
        for statement in &offered {
            let (defines, reads) = statement.defines_and_reads();
            if defines.contains(&signature) {
                pending.extend(reads.into_iter().map(|it| (it, span)));
                let mut statement = statement.clone();
                statement.tokens.iter_mut().for_each(|it| it.span = span);
                added.push(statement);
            }
        }
    }
    added
}
