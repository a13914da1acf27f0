//! Gives predicates their types and directions. One without them is unconstrained.

use refute_logic::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use super::declarations::{Declaration, Declarations};
use super::predicates::Table;
use crate::asp::syntax::Expr;
use crate::asp::token::asp_name;
use crate::report::Report;
use crate::spelling::is_misspelling;
use crate::{Direction, Role};

/// The items of a tuple. Anything else stands for a tuple of one.
pub(super) fn items(tuple: &Expr) -> &[Expr] {
    tuple.args_of("").unwrap_or(std::slice::from_ref(tuple))
}

/// How the bias names a predicate, whichever way it was quoted.
pub(super) fn canonical(name: &Expr) -> String {
    name.as_name().map_or_else(|| name.to_string(), |name| asp_name(name))
}

/// The tuples given for each predicate, by index.
type Given<'a> = Vec<Vec<(&'a [Expr], &'a Declaration)>>;

impl Table {
    pub fn add_signatures(
        &mut self,
        declarations: &Declarations,
        complete: bool,
        report: &mut Report,
    ) {
        for (index, given) in
            self.match_up("type", declarations, complete, report).iter().enumerate()
        {
            let name = |item: &Expr| Name::from(canonical(item));
            self.predicates[index].types = match given[..] {
                [] => None,
                [(first, _), ..] => match given.iter().find(|other| other.0 != first) {
                    None => Some(first.iter().map(name).collect()),
                    Some((_, second)) => {
                        let message = format!(
                            "`{}` has two different types, so it is left untyped.",
                            second.args()[0]
                        );
                        report.warn(second.place, message);
                        None
                    }
                },
            };
        }
        for (index, given) in
            self.match_up("direction", declarations, complete, report).iter().enumerate()
        {
            let Some((first, declaration)) = given.first() else { continue };
            if let Some((_, second)) = given.iter().find(|other| other.0 != *first) {
                report.error(
                    second.place,
                    format!("`{}` has two different directions. Keep one.", second.args()[0]),
                );
            }
            let direction = |item: &Expr| match item.as_name().map(|name| &**name) {
                Some("in") => Ok(Direction::In),
                Some("out") => Ok(Direction::Out),
                _ => Err(format!("`{item}` is no direction. Write `in` or `out`.")),
            };
            match first.iter().map(direction).collect() {
                Ok(directions) => self.predicates[index].directions = Some(directions),
                Err(message) => report.error(declaration.place, message),
            }
        }
    }

    fn match_up<'a>(
        &self,
        kind: &'static str,
        declarations: &'a Declarations,
        complete: bool,
        report: &mut Report,
    ) -> Given<'a> {
        let mut by_name = FxHashMap::<String, Vec<usize>>::default();
        for (index, predicate) in self.predicates.iter().enumerate() {
            let plain = matches!(predicate.role, Role::Target | Role::Background);
            let name = if plain { asp_name(&predicate.name) } else { predicate.asp_name.clone() };
            // Every instance of a definition also answers to the definition's own name.
            let shared = matches!(predicate.role, Role::HigherOrder { .. })
                .then(|| asp_name(&predicate.name));
            for name in shared.filter(|it| *it != name).into_iter().chain([name]) {
                by_name.entry(name).or_default().push(index);
            }
        }
        let mut given: Given = vec![Vec::new(); self.predicates.len()];
        let mut unmatched = Vec::new();
        for declaration in declarations.named(kind, 2) {
            let (name, tuple) = (canonical(&declaration.args()[0]), items(&declaration.args()[1]));
            let namesakes = by_name.get(&name).map_or(&[][..], |it| it);
            let assigned = namesakes
                .iter()
                .filter(|&&index| self.assign(index, &name, tuple, declaration, &mut given));
            if assigned.count() == 0 {
                unmatched.push((name, namesakes, declaration));
            }
        }
        let lacking: Vec<_> = (0..given.len()).filter(|&index| given[index].is_empty()).collect();
        let mut suggested = FxHashSet::default();
        for (name, namesakes, declaration) in unmatched.into_iter().filter(|_| complete).take(1000)
        {
            let (typed, count) = (&declaration.args()[0], items(&declaration.args()[1]).len());
            let misspelt =
                |&&index: &&usize| is_misspelling(&name, &self.predicates[index].asp_name);
            if let Some(&index) = namesakes.iter().find(|index| lacking.contains(index)) {
                let predicate = &self.predicates[index];
                let whole = name == asp_name(&predicate.name);
                let declared = if whole { predicate.indicator().arity } else { predicate.arity };
                let message = match count == declared {
                    true => format!(
                        "A nested tuple in this `{kind}` does not fit how `{typed}` calls that argument."
                    ),
                    false => format!(
                        "`{typed}` has arity {declared}, but this `{kind}` is for arity {count}."
                    ),
                };
                report.error(declaration.place, message);
            } else if let Some(&index) =
                lacking.iter().find(misspelt).filter(|it| suggested.insert(**it))
            {
                let meant = &self.predicates[index].asp_name;
                report.warn(declaration.place, format!("`{typed}` is not declared, and `{meant}` has no `{kind}`. Did you mean `{meant}`?"));
            }
        }
        given
    }

    /// False when the tuple does not fit the predicate.
    fn assign<'a>(
        &self,
        index: usize,
        name: &str,
        tuple: &'a [Expr],
        declaration: &'a Declaration,
        given: &mut Given<'a>,
    ) -> bool {
        let predicate = &self.predicates[index];
        let arguments = match &predicate.role {
            Role::HigherOrder { arguments } if name == asp_name(&predicate.name) => &arguments[..],
            _ => &[],
        };
        if tuple.len() != arguments.len() + predicate.arity {
            return false;
        }
        let (nested, own) = tuple.split_at(arguments.len());
        let nested =
            arguments.iter().zip(nested).filter_map(|(&at, it)| Some((at, it.args_of("")?)));
        if nested.clone().any(|(at, tuple)| tuple.len() != self.predicates[at].arity) {
            return false;
        }
        nested.chain([(index, own)]).for_each(|(at, tuple)| given[at].push((tuple, declaration)));
        true
    }
}
