//! Progol ends a directive with `?`, which Prolog does not read.

/// The same text with a full stop for each such mark, or `None` if it has none.
pub fn with_full_stops(text: &str) -> Option<String> {
    let (mut bytes, mut at, mut has_one) = (text.as_bytes().to_vec(), 0, false);
    let past = |from: usize, end: &str| {
        text.get(from..).and_then(|it| it.find(end)).map_or(text.len(), |it| from + it + end.len())
    };
    while at < bytes.len() {
        at = match &bytes[at..] {
            [b'%', ..] => past(at, "\n"),
            [b'/', b'*', ..] => past(at + 2, "*/"),
            [b'0', b'\'', ..] if at == 0 || !bytes[at - 1].is_ascii_alphanumeric() => at + 3,
            [mark @ (b'\'' | b'"'), rest @ ..] => at + 1 + quoted_length(rest, *mark),
            [b'?', rest @ ..] if ends_a_directive(&bytes[..at], rest) => {
                (bytes[at], has_one) = (b'.', true);
                at + 1
            }
            _ => at + 1,
        };
    }
    String::from_utf8(bytes).ok().filter(|_| has_one)
}

/// With the closing mark.
fn quoted_length(text: &[u8], mark: u8) -> usize {
    let mut at = 0;
    while text.get(at).is_some_and(|it| *it != mark && *it != b'\n') {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    at + 1
}

/// A task may have `?` as an operator or a value, but then its line goes on.
fn ends_a_directive(before: &[u8], after: &[u8]) -> bool {
    let follows_a_term = before
        .trim_ascii_end()
        .last()
        .is_some_and(|it| it.is_ascii_alphanumeric() || b")]'".contains(it));
    let line = after.split(|it| *it == b'\n').next().unwrap_or_default().trim_ascii();
    let is_spaced = after.first().is_none_or(|it| it.is_ascii_whitespace() || *it == b'%');
    follows_a_term
        && is_spaced
        && (line.is_empty() || line.starts_with(b"%") || line.starts_with(b":-"))
}
