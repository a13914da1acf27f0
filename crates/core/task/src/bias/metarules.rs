//! Reads `metarule("P(A,B) :- Q(A,C), R(C,B)")`, where a capital stands for any predicate.

use super::declarations::Declarations;
use super::limits::Limits;
use crate::asp::token::{Kind, Token, asp_name, tokens};
use crate::report::Report;
use crate::{MetaLiteral, MetaPredicate, Metarule, Predicate};

const USAGE: &str =
    "Write a metarule in double quotes, as in `metarule(\"P(A,B) :- Q(A,C), R(C,B)\").`";

pub(super) fn read(
    declarations: &Declarations,
    predicates: &[Predicate],
    limits: &Limits,
    report: &mut Report,
) -> Vec<Metarule> {
    let mut all: Vec<_> =
        declarations.named("metarule", 1).chain(declarations.named("metarule", 2)).collect();
    all.sort_by_key(|it| it.place.span.start);
    let (mut metarules, repeats) = (Vec::new(), declarations.has("allow_repeated_variables"));
    for declaration in all {
        let args = declaration.args();
        let names = args[0].as_name().zip(args[args.len() - 1].as_name()).ok_or(USAGE.into());
        match names.and_then(|(name, text)| parse(name, text, predicates, limits, repeats)) {
            Ok(metarule) => metarules.push(metarule),
            Err(message) => report.error(declaration.place, message),
        }
    }
    metarules
}

fn parse(
    name: &str,
    text: &str,
    predicates: &[Predicate],
    limits: &Limits,
    repeats: bool,
) -> Result<Metarule, String> {
    let tokens: Vec<_> = tokens(text).collect();
    let mut rest =
        &tokens[..tokens.len() - usize::from(tokens.last().is_some_and(|it| it.is(".")))];
    let (mut variables, mut unknowns, mut literals) = (Vec::new(), Vec::new(), Vec::new());
    loop {
        let (name, args) = literal(&mut rest).ok_or(USAGE)?;
        let vars: Vec<_> = args.iter().map(|arg| number(&mut variables, arg)).collect();
        if variables.len() > limits.vars || literals.len() > limits.body {
            return Err("No clause fits this metarule. Raise `max_vars` or `max_body`.".into());
        }
        if !repeats && (1..vars.len()).any(|at| vars[..at].contains(&vars[at])) {
            return Err(format!(
                "`{}` repeats a variable, which needs `allow_repeated_variables.`",
                name.text
            ));
        }
        let predicate = if name.kind == Kind::Variable {
            MetaPredicate::Any(number(&mut unknowns, &name.text))
        } else {
            let fits = |it: &Predicate| {
                it.arity == vars.len()
                    && (it.asp_name == name.text || asp_name(&it.name) == name.text)
            };
            let missing = || {
                format!(
                    "`{}/{}` is neither a `head_pred` nor a `body_pred`.",
                    name.text,
                    vars.len()
                )
            };
            MetaPredicate::Named(predicates.iter().position(fits).ok_or_else(missing)?)
        };
        literals.push(MetaLiteral { predicate, vars });
        match rest.split_off_first() {
            Some(token) if token.is(if literals.len() == 1 { ":-" } else { "," }) => {}
            None if literals.len() > 1 => break,
            _ => return Err(USAGE.into()),
        }
    }
    Ok(Metarule { name: name.into(), head: literals.remove(0), body: literals })
}

/// Takes `name(A,B)` off the front.
fn literal<'t, 'a>(rest: &mut &'t [Token<'a>]) -> Option<(&'t Token<'a>, Vec<&'t str>)> {
    let name = rest
        .split_off_first()
        .filter(|it| matches!(it.kind, Kind::Name | Kind::String | Kind::Variable))?;
    let mut args = Vec::new();
    while rest.first().is_some_and(|it| it.is(if args.is_empty() { "(" } else { "," })) {
        let variable = rest.split_off(..2)?.last().filter(|it| it.kind == Kind::Variable)?;
        args.push(&*variable.text);
    }
    (args.is_empty() || rest.split_off_first()?.is(")")).then_some((name, args))
}

/// Numbers names by first occurrence. Each `_` is a new one.
fn number<'t>(seen: &mut Vec<&'t str>, name: &'t str) -> u8 {
    let known = seen.iter().position(|it| *it == name && name != "_");
    known.unwrap_or_else(|| {
        seen.push(name);
        seen.len() - 1
    }) as u8
}
