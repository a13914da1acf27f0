//! Terms as Scryer reads them: canonical, fully quoted and in ASCII, so no operator table matters.
//!
//! Scryer has no string type, so a string travels as an atom that starts with [`STRING_MARK`].

use std::fmt::Write;

use refute_logic::Term;

/// `runtime.pl` has it too.
const STRING_MARK: char = '\u{10fffd}';

pub(crate) fn write(term: &Term, out: &mut String) {
    match term {
        Term::Var(number) => _ = write!(out, "_V{number}"),
        Term::Atom(name) => quote(name.chars(), out),
        Term::Str(text) => quote([STRING_MARK].into_iter().chain(text.chars()), out),
        Term::Float(value) if !value.is_finite() => {
            quote(value.to_string().to_lowercase().chars(), out)
        }
        Term::Int(_) | Term::Big(_) | Term::Float(_) => _ = write!(out, "{term}"),
        Term::Compound(name, args) => {
            quote(name.chars(), out);
            write_all('(', args, out);
            out.push(')');
        }
        Term::List(items, tail) => {
            write_all('[', items, out);
            if let Some(tail) = tail {
                out.push('|');
                write(tail, out);
            }
            out.push(']');
        }
    }
}

pub(crate) fn write_sentence(term: &Term, out: &mut String) {
    write(term, out);
    out.push_str(".\n");
}

fn write_all(opener: char, terms: &[Term], out: &mut String) {
    out.push(opener);
    for (index, term) in terms.iter().enumerate() {
        out.push_str(if index > 0 { "," } else { "" });
        write(term, out);
    }
}

fn quote(text: impl Iterator<Item = char>, out: &mut String) {
    out.push('\'');
    for c in text {
        match c {
            ' '..='~' if c != '\'' && c != '\\' => out.push(c),
            _ => _ = write!(out, "\\x{:x}\\", u32::from(c)),
        }
    }
    out.push('\'');
}

/// Turns marked atoms back into strings.
pub(crate) fn restore_strings(term: &mut Term) {
    match term {
        Term::Atom(name) if let Some(text) = name.strip_prefix(STRING_MARK) => {
            *term = Term::Str(text.into())
        }
        Term::Compound(_, args) => args.iter_mut().for_each(restore_strings),
        Term::List(items, tail) => {
            items.iter_mut().chain(tail.as_deref_mut()).for_each(restore_strings)
        }
        _ => {}
    }
}
