//! The declarations as the Popper paper prints them: `modeh(f,2).`, `modeb(p,2).`, and an argument at
//! a time, `type(p,0,list).` and `direction(p,0,in).`

use super::declarations::Declaration;
use crate::asp::Program;
use crate::asp::syntax::{Expr, Signature};
use crate::report::Report;

const BY_ARGUMENT: [Signature; 2] = [("type", 3), ("direction", 3)];

/// Those that are declarations in this bias, and no predicates of the user's own.
pub(super) fn signatures(program: &Program) -> Vec<Signature<'static>> {
    match program.has_first_syntax() {
        true => [[("modeh", 2), ("modeb", 2)], BY_ARGUMENT].concat(),
        false => BY_ARGUMENT.into_iter().filter(|&it| !program.has_own_use_for(it)).collect(),
    }
}

/// Respells them as today's.
pub(super) fn translate(all: Vec<Declaration>, report: &mut Report) -> Vec<Declaration> {
    let is_by_argument = |it: &Declaration| BY_ARGUMENT.iter().any(|kind| it.is(*kind));
    let (mut parts, mut whole): (Vec<_>, Vec<_>) = all.into_iter().partition(is_by_argument);
    for Declaration { atom, .. } in &mut whole {
        match atom {
            Expr::Fun(name, _) if &**name == "modeh" => *name = "head_pred".into(),
            Expr::Fun(name, _) if &**name == "modeb" => *name = "body_pred".into(),
            _ => {}
        }
    }
    parts.sort_by(|one, other| one.atom.cmp(&other.atom));
    let subject = |it: &Declaration| (it.is(BY_ARGUMENT[0]), it.args()[0].clone());
    for parts in parts.chunk_by(|one, other| subject(one) == subject(other)) {
        let (is_type, name) = subject(&parts[0]);
        let kind = if is_type { "type" } else { "direction" };
        let is_misplaced = |(at, it): &(usize, &Declaration)| it.args()[1] != Expr::Int(*at as i32);
        if let Some((at, part)) = parts.iter().enumerate().find(is_misplaced) {
            let message = format!(
                "`{name}` needs just one `{kind}` for each argument, counting from 0, and argument \
                 {at} comes next. So its `{kind}` is ignored."
            );
            report.warn(part.place, message);
            continue;
        }
        let tuple = Expr::Fun("".into(), parts.iter().map(|it| it.args()[2].clone()).collect());
        whole.push(Declaration {
            atom: Expr::Fun(kind.into(), vec![name, tuple]),
            place: parts[0].place,
        });
    }
    whole
}
