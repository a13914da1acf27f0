//! A file that bk.pl loads travels at the end of its text, after a comment that names it. So it is
//! in every link and in the editor, with no format of its own. The same goes for exs.pl and test.pl.

use std::ops::Range;

const OPENING: &str = "\n%% ==== file: ";
const CLOSING: &str = " ====\n";

pub struct Enclosed<'a> {
    /// Its path within the task's folder.
    pub name: &'a str,
    pub range: Range<usize>,
}

pub fn enclose(text: &mut String, name: &str, content: &str) {
    text.extend([OPENING, name, CLOSING, content]);
}

/// Where the text itself ends, and the files that follow it.
pub fn enclosed(text: &str) -> (usize, Vec<Enclosed<'_>>) {
    let (mut own_end, mut files) = (text.len(), Vec::<Enclosed>::new());
    for (at, _) in text.match_indices(OPENING) {
        let line = text[at + OPENING.len()..].split_inclusive('\n').next().unwrap_or_default();
        let Some(name) = line.strip_suffix(CLOSING) else { continue };
        match files.last_mut() {
            Some(Enclosed { range, .. }) => range.end = at.max(range.start),
            None => own_end = at,
        }
        files.push(Enclosed { name, range: at + OPENING.len() + line.len()..text.len() });
    }
    (own_end, files)
}

/// The paths that Prolog tries for `consult(Source)`. None if that leads out of the task's folder.
pub fn paths_for(source: &str) -> Vec<String> {
    let path = source.trim_start_matches("./");
    let is_plain = |part: &str| {
        !part.is_empty()
            && !part.ends_with('.')
            && !part.contains(|it: char| "\\:".contains(it) || it.is_control())
    };
    match path.split('/').all(is_plain) {
        false => Vec::new(),
        true if path.ends_with(".pl") => vec![path.into()],
        true => vec![format!("{path}.pl"), path.into()],
    }
}
