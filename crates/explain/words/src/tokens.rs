//! Takes a literal apart, so that its negation, variables, unknowns and constants can each be set in
//! their own way.

use refute_events::{infix, nesting};

/// Each piece with its class in the style sheet, which may be empty.
pub fn tokens(literal: &str) -> Vec<(&'static str, &str)> {
    let (sign, atom) = literal.split_at(if literal.starts_with("\\+ ") { "\\+ ".len() } else { 0 });
    let mut all = Vec::from_iter((!sign.is_empty()).then_some(("negation", sign)));
    if let Some([left, _, right]) = infix(atom) {
        all.extend([
            argument(left),
            ("", &atom[left.len()..atom.len() - right.len()]),
            argument(right),
        ]);
        return all;
    }
    // The name and each argument, with the bracket or comma that follows it.
    let mut depth = nesting();
    let mut pieces =
        atom.split_inclusive(|symbol| depth(symbol) == Some(1) && matches!(symbol, '(' | ','));
    all.extend(pieces.next().map(|name| ("", name)));
    for piece in pieces {
        let (own, rest) = piece.split_at(piece.floor_char_boundary(piece.len() - 1));
        all.extend([argument(own), ("", rest)]);
    }
    all
}

fn argument(text: &str) -> (&'static str, &str) {
    let class = match text.as_bytes() {
        [b'X', b'1'..=b'9', ..] => "unknown",
        [b'A'..=b'Z', ..] => "variable",
        _ => "constant",
    };
    (class, text)
}
